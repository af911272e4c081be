import { joinBytes } from "./bytes.ts";
import { decodeFile, type Encoding, encodingOf } from "./decode.ts";

export interface Edit {
  /** An offset into the text that `decodeAnyText` gives. */
  at: number;
  /** In ASCII, which every code page spells alike. */
  text: string;
  /** Where the text that it replaces ends. Without it, nothing is taken out. */
  end?: number;
}

function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const isWide = encoding.startsWith("utf-32");
  const units = isWide ? Array.from(text) : text.split("");
  const view = new DataView(new ArrayBuffer(units.length * (isWide ? 4 : 2)));
  for (const [index, unit] of units.entries()) {
    if (isWide) view.setUint32(index * 4, unit.codePointAt(0) ?? 0, encoding.endsWith("le"));
    else view.setUint16(index * 2, unit.charCodeAt(0), encoding.endsWith("le"));
  }
  return new Uint8Array(view.buffer);
}

/** Edits a file in the file's own encoding. Its other bytes are copied, never decoded and written anew. */
export function splice(bytes: Uint8Array, text: string, edits: Edit[]): Uint8Array<ArrayBuffer> {
  const encoding = encodingOf(bytes);
  const isCodePage = encoding === "utf-8" && decodeFile(bytes) === undefined && text.length === bytes.length;
  const mark = encode("\ufeff", encoding);
  const parts: Uint8Array[] = [];
  let [from, copied] = [0, 0];
  let offset = !isCodePage && mark.every((byte, at) => bytes[at] === byte) ? mark.length : 0;
  const bytesBetween = (start: number, end: number) =>
    isCodePage ? end - start : encode(text.slice(start, end), encoding).length;
  const endOf = ({ at, end = at }: Edit) => end;
  for (const edit of edits.toSorted((left, right) => left.at - right.at || endOf(left) - endOf(right))) {
    offset += bytesBetween(from, edit.at);
    parts.push(bytes.subarray(copied, offset), encode(edit.text, encoding));
    offset += bytesBetween(edit.at, endOf(edit));
    [from, copied] = [endOf(edit), offset];
  }
  parts.push(bytes.subarray(copied));
  return joinBytes(parts);
}
