// Tar files and gzip, as arXiv hands out a paper's source.
import { Gunzip } from "fflate";
import { joinBytes } from "../../base/text/bytes.ts";
import { damagedBy, type ReadingProblem } from "./reader.ts";
import { MAX_EXPANDED_BYTES } from "./zip.ts";

const BLOCK = 512;
/** Deflate expands a thousandfold at most, so the limit is never passed by much. */
const PIECE = 16_384;

const decoder = new TextDecoder();
const textAt = (bytes: Uint8Array, start: number, length: number): string =>
  decoder
    .decode(bytes.subarray(start, start + length))
    .split("\0", 1)
    .join("");

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The oldest format has no mark but its checksum, which counts its own field as spaces. */
export function isTar(bytes: Uint8Array): boolean {
  const sum = bytes.subarray(0, BLOCK).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return bytes.length >= BLOCK && Number.parseInt(textAt(bytes, 148, 8), 8) === sum;
}

/** A download that broke off still gives its beginning. */
export function gunzip(bytes: Uint8Array): { bytes: Uint8Array; problem?: ReadingProblem } {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((piece) => {
    pieces.push(piece);
    length += piece.length;
  });
  try {
    for (let at = 0; at < bytes.length; at += PIECE) {
      stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
      if (length > MAX_EXPANDED_BYTES) return { bytes: new Uint8Array(), problem: { problem: "expands" } };
    }
    return { bytes: joinBytes(pieces) };
  } catch (error) {
    return { bytes: joinBytes(pieces), problem: damagedBy(error) };
  }
}

export function untar(bytes: Uint8Array): { files: Map<string, Uint8Array>; problem?: ReadingProblem } {
  const files = new Map<string, Uint8Array>();
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0; ) {
    const header = bytes.subarray(at, at + BLOCK);
    const size = Number.parseInt(textAt(header, 124, 12), 8);
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size);
    const prefix = textAt(header, 257, 6) === "ustar" ? textAt(header, 345, 155) : "";
    const name = longName ?? [prefix, textAt(header, 0, 100)].filter(Boolean).join("/");
    if (!isTar(header) || content.length !== size) return { files, problem: { problem: "damaged", detail: name } };

    // A name that is too long comes in a record of its own, in GNU's form or in POSIX's.
    const type = textAt(header, 156, 1);
    const record = type === "L" || type === "x" ? textAt(content, 0, 4096) : "";
    longName = type === "L" ? record : /^\d+ path=(.*)/m.exec(record)?.[1];
    if (type === "" || type === "0") files.set(name, content);
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return { files };
}
