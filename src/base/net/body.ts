import { joinBytes } from "../text/bytes.ts";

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

/** The whole body, or nothing when it is longer than `maxBytes`. */
export async function readBytes(response: Response, maxBytes: number): Promise<Uint8Array | undefined> {
  if (Number(response.headers.get("content-length")) > maxBytes) return undefined;
  const chunks: Uint8Array[] = [];
  if ((await readChunks(response, maxBytes, (chunk) => chunks.push(chunk) > 0)) === "cut") return undefined;
  return joinBytes(chunks);
}
