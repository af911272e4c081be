// The edits that give one entry its SWHID, in the fewest true words that its program prints.
import { partsOfSwhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import { type BibField, isDelimited } from "../../base/text/bib.ts";
import type { Edit } from "../../base/text/splice.ts";
import { archivedAt } from "../references/bib-entry.ts";
import { printedLinkTo } from "../references/identifier-formats.ts";
import type { Program } from "../references/programs.ts";
import type { CitingEntry } from "./citing-entries.ts";

/** `field`, `value` and `way` are for showing the change. */
export interface FieldEdit extends Edit {
  field: string;
  value: string;
  way: "added" | "appended" | "replaced" | "removed";
}

export type Editable = Pick<
  CitingEntry,
  "type" | "key" | "fields" | "gap" | "inherited" | "parentsLinkField" | "earlier"
>;

const isBlank = ({ pieces }: BibField): boolean => pieces.every((piece) => /^[{"]\s*[}"]$/.test(piece));

const after = (written: string, words: string): string => (/[.!?,;]$/.test(written.trimEnd()) ? " " : ". ") + words;

function appendTo(field: BibField, words: string): FieldEdit {
  const last = field.pieces.at(-1) ?? "";
  const value = isBlank(field) ? words : after(isDelimited(last) ? last.slice(1, -1) : "", words);
  const place = isDelimited(last) ? { at: field.end - 1, text: value } : { at: field.end, text: ` # {${value}}` };
  return { ...place, field: field.name, value, way: "appended" };
}

/** Printable ASCII, and not the inside of pieces that `#` joins. */
const canBeCopied = (written: string): boolean => !/[^ -~\t\r\n]|(?<!\\)#/.test(written);

/** The entry's fields, without those that hold nothing but our earlier words. */
const authorsFields = ({ fields, earlier }: Editable): BibField[] =>
  fields.filter(({ name }) => !earlier?.words.some(({ field, isWholeField }) => isWholeField && field === name));

/** An author's own address is never displaced, and their access date would be printed as that of our link. */
function isAddressFree(entry: Editable): boolean {
  const isTaken = (name: string) =>
    entry.inherited.has(name) || authorsFields(entry).some((field) => field.name === name && !isBlank(field));
  return !["url", "urldate"].some(isTaken);
}

/** Reference managers would take any words after it for a part of the address. */
function isPublishedAtAddress(entry: Editable): boolean {
  const own = authorsFields(entry).find(({ name }) => name === "howpublished");
  return /^[{"\s]*(?:\\url\b|\\href\b|https?:|www\.)/.test(own?.pieces[0] ?? entry.inherited.get("howpublished") ?? "");
}

/** Typst prints no link but `url`. pandoc prints `howpublished` too, except in an article. */
function linkFieldOf(entry: Editable, program: Program, remark?: string): string {
  if (entry.earlier?.words.some(({ field }) => field === "url")) return "url";
  // The parent's link is to another version, and only a field of the same name hides it.
  if (entry.parentsLinkField) return entry.parentsLinkField;
  const isForHowpublished =
    program === "pandoc" && entry.type !== "article" && (remark !== undefined || !isPublishedAtAddress(entry));
  if (program !== "latex" && !isForHowpublished && isAddressFree(entry)) return "url";
  const usual = isForHowpublished ? "howpublished" : "note";
  // A field of its own hides the one that the entry gets from its crossref parent, so that has to be copied.
  const isHidden = !entry.fields.some(({ name }) => name === usual) && !canBeCopied(entry.inherited.get(usual) ?? "");
  return isHidden ? "addendum" : usual;
}

/** What will be in the file, but in a field that the program is known not to print. */
export function unprintedIn(entry: Editable, program: Program, remark?: string): "link" | "remark" | undefined {
  const field = linkFieldOf(entry, program, remark);
  if (program === "latex" || (program === "pandoc" && field === "howpublished")) return undefined;
  if (field !== "url") return "link";
  return remark ? "remark" : undefined;
}

/** Each field that gets words, with those words. */
function printedWords(entry: Editable, swhid: string, program: Program, remark?: string): Map<string, string> {
  const parts = partsOfSwhid(swhid);
  const field = linkFieldOf(entry, program, remark);
  if (field !== "url") return new Map([[field, archivedAt(parts, program) + (remark ? ` (${remark})` : "")]]);
  const words = new Map([[field, printedLinkTo(parts)]]);
  return remark ? words.set("note", `The link is to the archived code (${remark})`) : words;
}

const replaced = (field: string, at: number, end: number, value: string): FieldEdit => ({
  at,
  end,
  text: value,
  field,
  value,
  way: "replaced",
});

/** Only in a reference that we wrote whole, as its key shows, is the version before our link ours to change. */
export function versionEditFor({ key, earlier }: Editable): FieldEdit | undefined {
  const stale = earlier?.staleVersion;
  const isOurs = stale && /-[0-9a-f]{7}$/.test(key) && canBeCopied(stale.now);
  return isOurs
    ? { ...replaced(stale.field, stale.at, stale.end, stale.now), value: `Version ${stale.now}…` }
    : undefined;
}

/** What we wrote earlier is replaced where it stands, or taken out if its field gets no words now. */
export function editsFor(entry: Editable, swhid: string, program: Program, remark?: string): FieldEdit[] {
  const { gap, inherited, earlier } = entry;
  const fields = authorsFields(entry);
  const last = fields.at(-1);
  if (!last) return [];
  const added = (field: string, value: string): FieldEdit => ({
    at: last.end,
    text: `,${gap}${field} = {${value}}`,
    field,
    value,
    way: "added",
  });

  const printed = printedWords(entry, swhid, program, remark);
  const edits = Array.from(printed, ([name, words]): FieldEdit => {
    const old = earlier?.words.find(({ field }) => field === name);
    if (old) return { ...replaced(name, old.at, old.end, words), way: old.isWholeField ? "replaced" : "appended" };
    const field = fields.find((each) => each.name === name);
    const parents = inherited.get(name)?.trim().replace(/\s+/g, " ");
    return field ? appendTo(field, words) : added(name, parents ? parents + after(parents, words) : words);
  });
  const removals = (earlier?.words ?? [])
    .filter(({ field }) => !printed.has(field))
    .map(({ field, removal }): FieldEdit => ({ ...removal, text: "", field, value: "", way: "removed" }));
  const own = fields.find(({ name }) => name === "swhid");
  const value = plainAddress(swhid);
  return [
    ...edits,
    ...removals,
    ...(earlier?.key ? [replaced("key", earlier.key.at, earlier.key.end, earlier.key.words)] : []),
    own ? replaced("swhid", own.valueStart + 1, own.end - 1, value) : added("swhid", value),
  ];
}
