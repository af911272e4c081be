// Finds what Heirloom itself has written into a bibliography, in this release or an earlier one.
import { findSwhids } from "../../archive/find-swhids.ts";
import { partsOfSwhid } from "../../archive/swhid.ts";
import { versionKey } from "../../base/git/version-tags.ts";
import type { BibEntry, BibField } from "../../base/text/bib.ts";
import { sortKeyOf } from "../references/bib-entry.ts";
import { printedLinkTo } from "../references/identifier-formats.ts";
import { OUR_ADDRESS, OUR_REMARK, OUR_WORDS } from "../references/our-words.ts";

export interface Span {
  at: number;
  end: number;
}

/** One place where an entry has our words. */
export interface Words extends Span {
  field: string;
  /** What takes them out without a trace: with the space before them, or with their field if it has no others. */
  removal: Span;
  isWholeField: boolean;
  /** What they say in brackets of which version this is. */
  remark?: string;
}

export interface EarlierWriting {
  swhid: string;
  words: Words[];
  /** The value of the `key` that an earlier release gave a reference without an author, and its words without TeX. */
  key?: Span & { words: string };
  /** The "Version 1.0" before our words, where the `version` field has since been changed to `now`. */
  staleVersion?: Span & { field: string; name: string; now: string };
}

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

/** With the space before it and the comma after it, so that neighbours never overlap. */
function wholeField(text: string, { start, fields }: BibEntry, field: BibField): Span {
  const gap = text.slice(fields[fields.indexOf(field) - 1]?.end ?? start, field.start);
  const end = field.end + (/^\s*,/.exec(text.slice(field.end, field.end + 80))?.[0].length ?? 0);
  // The line break that ends a comment has to stay.
  return { at: gap.includes("%") ? field.start : field.start - (gap.length - gap.trimEnd().length), end };
}

function wordsIn(text: string, entry: BibEntry, field: BibField, pattern: RegExp): Words | [] {
  const value = text.slice(field.valueStart, field.end);
  const found = pattern.exec(value);
  if (!found) return [];
  const at = field.valueStart + found.index;
  const end = at + found[0].length;
  const [before, after] = [value.slice(0, found.index), text.slice(end, field.end)];
  const isWholeField = /^[{"][{\s]*$/.test(before) && /^[\s}]*[}"]$/.test(after);
  // The words were joined to a macro as a piece of their own.
  const piece = after === "}" ? /\s*#\s*\{\.\s+$/.exec(before.slice(-80))?.[0] : undefined;
  // Punctuation before them may be the author's, except for the comma in a reference from release 1.1.
  const joint = (found[0].startsWith("Software") ? /,?\s*$/ : /\s*$/).exec(before.slice(-80))?.[0] ?? "";
  const removal = isWholeField
    ? wholeField(text, entry, field)
    : piece
      ? { at: at - piece.length, end: field.end }
      : { at: at - joint.length, end };
  return { field: field.name, at, end, removal, isWholeField, remark: found.groups?.remark?.replace(/\s+/g, " ") };
}

const fieldOf = ({ fields }: BibEntry, name: string) => fields.find((field) => field.name === name);
const textOf = (entry: BibEntry, name: string) => fieldOf(entry, name)?.pieces.join("").slice(1, -1).trim();

function oldKeyIn(entry: BibEntry): EarlierWriting["key"] {
  const key = fieldOf(entry, "author") ? undefined : fieldOf(entry, "key");
  const title = /^\{\\relax (.*)\}$/s.exec(textOf(entry, "key") ?? "")?.[1];
  const words = title && sortKeyOf(title);
  return key && words ? { at: key.valueStart + 1, end: key.end - 1, words } : undefined;
}

function staleVersionIn(text: string, entry: BibEntry, words: Words[]): EarlierWriting["staleVersion"] {
  const now = textOf(entry, "version");
  const field = entry.fields.find(
    ({ name, valueStart }) =>
      (name === "note" || words.some((each) => each.field === name)) && text.startsWith("Version ", valueStart + 1),
  );
  if (!now || !field) return undefined;
  const at = field.valueStart + "{Version ".length;
  const name = /^[\w.+/\\-]*\w(?=[.,]?(?:\s|[}"]$))/.exec(text.slice(at, field.end))?.[0];
  if (!name || versionKey(name) === versionKey(now)) return undefined;
  return { at, end: at + name.length, field: field.name, name, now };
}

/** Nothing unless the entry has both a `swhid` field and our words for that same SWHID. */
export function earlierWritingIn(text: string, entry: BibEntry): EarlierWriting | undefined {
  const written = entry.isWhole ? textOf(entry, "swhid") : undefined;
  const swhid = written && findSwhids(written)[0]?.swhid;
  if (!written || !swhid) return undefined;
  const parts = partsOfSwhid(swhid);
  // People put the archive's links into `url` by hand too.
  const isOurAddress = textOf(entry, "url") === printedLinkTo(parts) && !textOf(entry, "urldate");
  const words = entry.fields
    .filter(({ name }) => name !== "url" || isOurAddress)
    .flatMap((field) => wordsIn(text, entry, field, field.name === "url" ? OUR_ADDRESS : OUR_WORDS))
    .filter(({ at, end }) => text.slice(at, end).replaceAll("\\hspace{0pt}", "").includes(parts.id));
  if (words.length === 0) return undefined;
  const note = fieldOf(entry, "note");
  const remark = note && isOurAddress ? wordsIn(text, entry, note, OUR_REMARK) : [];
  return {
    swhid: written,
    words: words.concat(remark),
    key: oldKeyIn(entry),
    staleVersion: staleVersionIn(text, entry, words),
  };
}
