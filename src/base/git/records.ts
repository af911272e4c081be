const NEWLINE = 0x0a;
const LENGTH_DIGITS = 4;
/** The longest packet that git's protocol allows. No ref's line is longer. */
const LONGEST_RECORD = 65_520;

/** One line without its newline, or the packet that ends a section. */
export type GitRecord = Uint8Array | "flush";

export type Framing = "packets" | "lines";

interface Cut {
  record?: GitRecord;
  end: number;
}

function cutPacket(bytes: Uint8Array, start: number): Cut | "incomplete" | "garbage" {
  if (bytes.length < start + LENGTH_DIGITS) return "incomplete";
  const digits = String.fromCharCode(...bytes.subarray(start, start + LENGTH_DIGITS));
  const length = /^[0-9a-f]{4}$/i.test(digits) ? Number.parseInt(digits, 16) : Number.NaN;
  if (length === 0) return { record: "flush", end: start + LENGTH_DIGITS };
  if (!(length >= LENGTH_DIGITS && length <= LONGEST_RECORD)) return "garbage";
  const end = start + length;
  if (bytes.length < end) return "incomplete";
  return { record: bytes.subarray(start + LENGTH_DIGITS, bytes[end - 1] === NEWLINE ? end - 1 : end), end };
}

function cutLine(bytes: Uint8Array, start: number): Cut | "incomplete" | "garbage" {
  const newline = bytes.indexOf(NEWLINE, start);
  if (newline >= 0) return { record: bytes.subarray(start, newline), end: newline + 1 };
  return bytes.length - start > LONGEST_RECORD ? "garbage" : "incomplete";
}

/** Splits a stream into git's packets, or into the plain lines of its dumb protocol, however it is chunked. */
export class RecordSplitter {
  #held = new Uint8Array();
  #framing: Framing | undefined;

  get framing(): Framing | undefined {
    return this.#framing;
  }

  get isMidRecord(): boolean {
    return this.#held.length > 0;
  }

  /** Returns false at the first thing that is not git's, or when `take` does. */
  push(chunk: Uint8Array, take: (record: GitRecord) => boolean): boolean {
    const bytes = new Uint8Array(this.#held.length + chunk.length);
    bytes.set(this.#held);
    bytes.set(chunk, this.#held.length);
    this.#framing ??= detectFraming(bytes);
    let start = 0;
    while (this.#framing) {
      const cut = this.#framing === "packets" ? cutPacket(bytes, start) : cutLine(bytes, start);
      if (cut === "incomplete") break;
      if (cut === "garbage" || (cut.record && !take(cut.record))) return false;
      start = cut.end;
    }
    this.#held = bytes.subarray(start);
    return true;
  }
}

/** Both framings start with hex digits. Only a dumb line has a tab straight after them. */
function detectFraming(bytes: Uint8Array): Framing | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 72));
  const afterDigits = /[^0-9a-f]/i.exec(opening)?.[0];
  if (afterDigits === undefined) return opening.length < 72 ? undefined : "packets";
  return afterDigits === "\t" ? "lines" : "packets";
}
