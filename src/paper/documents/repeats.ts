const ALWAYS_ALLOWED = 100_000;

/**
 * A file can hold a text once and use it anywhere, so a small file can stand for a huge one. This lets each text
 * through the first time, and again while all the repeats are no longer than the file.
 */
export function repeatsWithin(fileLength: number): (text: string) => string | undefined {
  const seen = new Set<string>();
  let left = Math.max(fileLength, ALWAYS_ALLOWED);
  return (text) => {
    if (seen.has(text) && text.length > left) return undefined;
    if (seen.has(text)) left -= text.length;
    seen.add(text);
    return text;
  };
}
