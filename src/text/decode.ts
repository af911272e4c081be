/** The text of a file in UTF-8, or in UTF-16 with or without its mark. Nothing for any other encoding. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away.
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  try {
    const text = new TextDecoder(isBigEndian ? "utf-16be" : isLittleEndian ? "utf-16le" : "utf-8", {
      fatal: true,
    }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}
