export interface BibField {
  /** In lower case. */
  name: string;
  /** Where its name starts, and where its value starts and ends, delimiters and `#` included. */
  start: number;
  valueStart: number;
  end: number;
  /** What `#` joins, each with its delimiters. One that has none is a number or a macro. */
  pieces: string[];
}

export interface BibEntry {
  /** In lower case. A `string` has one field, and no key. */
  type: string;
  key: string;
  start: number;
  end: number;
  fields: BibField[];
  /** False if it breaks off, or has something that is not a field. */
  isWhole: boolean;
}

/** Reads a `.bib` file for where things are, and changes nothing. Text between entries is a comment. */
class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** As `take`, without the cost of a match. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  /** Goes past the `closer` at this depth. As in BibTeX, an escaped brace counts too. */
  skipTo(closer: string): boolean {
    let depth = 0;
    // An entry that starts a line while a value is still open shows that a brace is missing.
    for (let mark = this.take(MARKS); mark; mark = this.take(MARKS)) {
      if (mark[0].length > 1) {
        this.at = mark.index;
        return false;
      }
      if (depth === 0 && mark[0] === closer) return true;
      depth += mark[0] === "{" ? 1 : mark[0] === "}" ? -1 : 0;
    }
    this.at = this.text.length;
    return false;
  }

  nextName(): RegExpExecArray | null {
    while (this.skip(GAP));
    return this.take(NAME);
  }

  /** Its pieces, or nothing if it breaks off. */
  readValue(): string[] | undefined {
    const first = this.#readPiece();
    if (first === undefined) return undefined;
    // An array that starts empty reserves room for many, and nearly every value has one piece.
    const pieces = [first];
    while (this.skip(JOIN)) {
      const piece = this.#readPiece();
      if (piece === undefined) return undefined;
      pieces.push(piece);
    }
    return pieces;
  }

  #readPiece(): string | undefined {
    const start = this.at;
    const opener = this.text[start];
    const isWhole = this.skip(PIECE) && (opener === "{" ? this.skipTo("}") : opener !== '"' || this.skipTo('"'));
    return isWhole ? this.text.slice(start, this.at) : undefined;
  }
}

const MARKS = /[{}"]|[\r\n]@[a-z]+[ \t]*\{[^\s,{}]*,/gi;
const OPENING = /@[ \t]*([a-z]+)\s*([{(])/gi;
/** It holds no opening of another entry, or a run of those would be read once for each. */
const KEY = /\s*(?!\s)((?:(?!@[a-z]+\()[^\s,{}]){0,1000})(?=\s*[,}])/iy;
/** Biber takes comments between fields. */
const GAP = /[\s,]+|%.*/y;
const NAME = /([^\s=,{}"#%()]+)\s*=\s*/y;
const PIECE = /[{"]|[^\s,{}"#%()]+/y;
const JOIN = /\s*#\s*/y;

/** A brace too many has closed the entry early. */
const FIELD_AFTER_THE_END = /.\s*,(?=\s*[a-z]{1,30}\s*=)/iy;
/** A broken entry reaches to a line that closes it, or else to the next entry. */
const CLOSING_LINE = /(?<=[\r\n][ \t]{0,8})[})](?!,)|$/;
const NEXT_ENTRY = new RegExp(`(?=${OPENING.source})|$`, "gi");
const LIKE_A_FIELD = /(?<=^|[,\r\n])[ \t]{0,40}([a-z][\w-]{0,30})\s{0,40}=\s*|^/gi;

/** Parts a broken entry wherever a field seems to begin, so that one slip does not hide its version. */
function salvage(text: string, from: number, to: number): BibField[] {
  const marks = [...text.slice(from, to).matchAll(LIKE_A_FIELD)];
  return marks.map(({ 0: lead, 1: name = "", index }, at) => {
    const [valueStart, end] = [from + index + lead.length, from + (marks[at + 1]?.index ?? to - from)];
    const value = new Scanner(text.slice(valueStart, end));
    const pieces = value.readValue();
    const isSound = pieces && /^[\s,})]*(?:%|$)/.test(value.text.slice(value.at));
    const unsound = value.text.trimEnd().replace(/^"|,$/g, "");
    return {
      name: name.toLowerCase(),
      start: from + index,
      valueStart,
      end,
      pieces: isSound ? pieces : [`{${unsound}}`],
    };
  });
}

export const isDelimited = (piece: string): boolean => piece[0] === "{" || piece[0] === '"';

export function* bibEntries(text: string): Generator<BibEntry> {
  const scanner = new Scanner(text);
  for (let opening = scanner.take(OPENING); opening; opening = scanner.take(OPENING)) {
    const type = opening[1]?.toLowerCase() ?? "";
    if (type === "comment" || type === "preamble") {
      if (opening[2] === "{") scanner.skipTo("}");
      continue;
    }
    const key = type === "string" ? "" : (scanner.take(KEY)?.[1] ?? "");
    const body = scanner.at;
    const fields: BibField[] = [];
    let isWhole = true;
    for (let name = scanner.nextName(); name && isWhole; name = scanner.nextName()) {
      const valueStart = scanner.at;
      const pieces = scanner.readValue();
      if (!pieces) isWhole = false;
      else fields.push({ name: name[1]?.toLowerCase() ?? "", start: name.index, valueStart, end: scanner.at, pieces });
    }
    isWhole &&= text[scanner.at] === (opening[2] === "{" ? "}" : ")") && !scanner.skip(FIELD_AFTER_THE_END);
    if (isWhole) yield { type, key, start: opening.index, end: scanner.at, fields, isWhole };
    else {
      // Without a key, it is more likely an at sign in a comment.
      if (key) scanner.skip(NEXT_ENTRY);
      const end = body + text.slice(body, scanner.at).search(CLOSING_LINE);
      yield { type, key, start: opening.index, end, fields: salvage(text, body, end), isWhole };
    }
  }
}
