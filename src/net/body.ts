/** Feeds a body to `take`, up to `maxBytes` of it, and tells whether that was all. `take` returns false to stop. */
export async function readChunks(
  response: Response,
  maxBytes: number,
  take: (chunk: Uint8Array) => boolean,
): Promise<"whole" | "cut"> {
  const reader = response.body?.getReader();
  let room = maxBytes;
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    const wantsMore = take(value.subarray(0, room));
    room -= value.length;
    if (room < 0 || !wantsMore) {
      reader.cancel().catch(() => undefined);
      return "cut";
    }
  }
  return "whole";
}

/** The body as text, or nothing when it is longer than `maxBytes`. */
export async function readText(response: Response, maxBytes: number): Promise<string | undefined> {
  if (Number(response.headers.get("content-length")) > maxBytes) return undefined;
  const decoder = new TextDecoder();
  let text = "";
  const extent = await readChunks(response, maxBytes, (chunk) => {
    text += decoder.decode(chunk, { stream: true });
    return true;
  });
  return extent === "whole" ? text + decoder.decode() : undefined;
}
