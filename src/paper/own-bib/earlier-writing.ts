// Finds what Heirloom itself has written into a bibliography, in this release or an earlier one.
import { findSwhids } from "../../archive/find-swhids.ts";
import type { BibEntry, BibField } from "../../base/text/bib.ts";

export interface Span {
  at: number;
  end: number;
}

/** One place where an entry has our words. */
export interface Words extends Span {
  field: string;
  /** What takes them out without a trace: with the punctuation that joined them, or with their field if it has no others. */
  removal: Span;
  isWholeField: boolean;
  /** What they say in brackets of which version this is. */
  remark?: string;
}

export interface EarlierWriting {
  swhid: string;
  words: Words[];
  /** The command that began the `key` of a reference without an author. */
  relax?: Span;
}

const LINK = String.raw`https://archive\.softwareheritage\.org/swh:1:\w{3}:[0-9a-f]{40}[^\s{}"]{0,1000}`;
const REMARK = String.raw`(?:copy|commit|release)\s+of\s+\d{4}-\d\d-\d\d(?:,\s+the\s+last\s+before\s+[\d-]{7,10})?|as\s+it\s+stood\s+on\s+[\d-]{10}|tag\s+[\w.+/-]{1,100}`;
const BROKEN_SWHID = String.raw`swh:1:\w{3}:(?:\\hspace\{0pt\}[0-9a-f]{8}){5}`;
const LOOSE_SPACE = String.raw`\\hspace\{0pt\s+plus\s+4em\}\s+`;

/** Today's and release 1.2's; release 1.1's in a user's own file; and its in a reference. Editors may wrap them at any space. */
const OUR_WORDS = new RegExp(
  [
    String.raw`Archived\s+at\s+(?:\\url\{${LINK}\}|${LINK})(?:\s+\((?<remark>${REMARK})\))?`,
    String.raw`Archived${LOOSE_SPACE}in\s+Software\s+Heritage:\s+${BROKEN_SWHID}`,
    String.raw`Software\s+Heritage(?:\s+archive\s+of\s+\S{1,100})?,${LOOSE_SPACE}\\href\{${LINK}\}\{${BROKEN_SWHID}\}`,
  ].join("|"),
);
/** For Typst, the link is a field by itself, and any remark goes into the note. */
const OUR_ADDRESS = new RegExp(`(?<=^[{"])${LINK}(?=[}"]$)`);
const OUR_REMARK = new RegExp(String.raw`Archived\s+code\s+\((?<remark>${REMARK})\)`);

/** Only a preamble that is ours from end to end. One that someone has added to is theirs. */
const OUR_PREAMBLE = new RegExp(
  String.raw`(?:\r\n|\r|\n){0,2}@preamble\s*\{\s*"(?:${[
    String.raw`(?:\\providecommand\{\\href\}\[2\]\{#2\})?\\ifdefined\\Url[^"]{0,400}\\swhPrint[^"]{0,2000}\\fi\\fi`,
    String.raw`\\providecommand\{\\href\}\[2\]\{#2\}\s+\\providecommand\{\\url\}\[1\]\{\\texttt\{\\detokenize\{#1\}\}\}\s+\\providecommand\{\\path\}\{\\url\}`,
  ].join("|")})"\s*\}`,
  "gi",
);

export const ourPreambles = (text: string): Span[] =>
  /@preamble/i.test(text)
    ? Array.from(text.matchAll(OUR_PREAMBLE), ({ 0: whole, index }) => ({ at: index, end: index + whole.length }))
    : [];

/** With the comma and the space before it. Where a comment stands there, or it is the first, with those after it. */
function wholeField(text: string, { fields }: BibEntry, field: BibField): Span {
  const before = fields[fields.indexOf(field) - 1];
  if (before && /^\s*,\s*$/.test(text.slice(before.end, field.start))) return { at: before.end, end: field.end };
  return { at: field.start, end: field.end + (/^\s*,/.exec(text.slice(field.end, field.end + 80))?.[0].length ?? 0) };
}

function wordsIn(text: string, entry: BibEntry, field: BibField, pattern: RegExp): Words | [] {
  const value = text.slice(field.valueStart, field.end);
  const found = pattern.exec(value);
  if (!found) return [];
  const at = field.valueStart + found.index;
  const end = at + found[0].length;
  const [before, after] = [value.slice(0, found.index), text.slice(end, field.end)];
  const isWholeField = /^[{"]\s*$/.test(before) && /^\s*[}"]$/.test(after);
  // The words were joined to a macro as a piece of their own.
  const piece = after === "}" ? /\s*#\s*\{\.\s+$/.exec(before.slice(-80))?.[0] : undefined;
  // A full stop before them may be the author's, so it stays unless it follows an address or a macro.
  const joint = /(?:,|(?<=\})\.)?\s*$/.exec(before.slice(-80))?.[0] ?? "";
  const removal = isWholeField
    ? wholeField(text, entry, field)
    : piece
      ? { at: at - piece.length, end: field.end }
      : { at: at - joint.length, end };
  return { field: field.name, at, end, removal, isWholeField, remark: found.groups?.remark?.replace(/\s+/g, " ") };
}

/** Nothing unless the entry has both a `swhid` field and our words for that same SWHID. */
export function earlierWritingIn(text: string, entry: BibEntry): EarlierWriting | undefined {
  const find = (name: string) => entry.fields.find((field) => field.name === name);
  const written = entry.isWhole ? find("swhid")?.pieces.join("").slice(1, -1).trim() : undefined;
  const [id] = (written && findSwhids(written)[0]?.swhid.match(/[0-9a-f]{40}/)) || [];
  if (!written || !id) return undefined;
  const words = entry.fields
    .flatMap((field) => wordsIn(text, entry, field, field.name === "url" ? OUR_ADDRESS : OUR_WORDS))
    .filter(({ at, end }) => text.slice(at, end).replaceAll("\\hspace{0pt}", "").includes(id));
  if (words.length === 0) return undefined;
  const [note, key] = [find("note"), find("key")];
  const remark = note && words.some(({ field }) => field === "url") ? wordsIn(text, entry, note, OUR_REMARK) : [];
  const relaxAt = key && text.startsWith("{{\\relax ", key.valueStart) ? key.valueStart + 2 : undefined;
  return {
    swhid: written,
    words: words.concat(remark),
    relax: relaxAt === undefined ? undefined : { at: relaxAt, end: relaxAt + "\\relax ".length },
  };
}
