export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** By its byte-order mark, or else by where the zero bytes of its Latin letters fall. `utf-8` stands for any 8-bit one. */
export function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0 && bytes.length % 4 === 0) return "utf-32be";
  if (third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) return "utf-32le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  const opening = bytes.subarray(0, 2000);
  const zerosAt = (parity: number) => opening.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(0) + zerosAt(1) <= opening.length / 20) return "utf-8";
  return zerosAt(0) > zerosAt(1) ? "utf-16be" : "utf-16le";
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, isLittleEndian));
  return text.replace(/^\ufeff/, "");
}

function decode(bytes: Uint8Array, fatal: boolean): string | undefined {
  const encoding = encodingOf(bytes);
  try {
    return encoding.startsWith("utf-32")
      ? decodeUtf32(bytes, encoding.endsWith("le"))
      : new TextDecoder(encoding, { fatal }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a file in a Unicode encoding, with or without its mark. Nothing for any other. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  const text = decode(bytes, true);
  return text?.includes("\0") ? undefined : text;
}

/** For finding links, which are the same in every code page. Nothing for a file that is not text. */
export function decodeAnyText(bytes: Uint8Array): string | undefined {
  const text =
    decode(bytes, true) ??
    (encodingOf(bytes) === "utf-8" ? new TextDecoder("windows-1252").decode(bytes) : decode(bytes, false));
  const opening = text?.slice(0, 4000) ?? "";
  const controls = opening.match(/(?![\t\n\r\f\x80-\x9f])[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0;
  return controls > 2 + opening.length / 50 ? undefined : text;
}
