const strict = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
const encoder = new TextEncoder();

function decoded(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Git's names need not be UTF-8. As the archive does, this writes each other byte as `\xe9`. No ref has a backslash. */
export function decodeName(bytes: Uint8Array): string {
  const whole = decoded(bytes);
  if (whole !== undefined) return whole;
  let name = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] ?? 0;
    const length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const character = decoded(bytes.subarray(at, at + length));
    name += character ?? `\\x${lead.toString(16)}`;
    at += character === undefined ? 1 : length;
  }
  return name;
}

export function encodeName(name: string): Uint8Array {
  if (!name.includes("\\")) return encoder.encode(name);
  const parts = name.split(/\\x([0-9a-f]{2})/);
  return Uint8Array.from(
    parts.flatMap((part, index) => (index % 2 ? [Number.parseInt(part, 16)] : [...encoder.encode(part)])),
  );
}
