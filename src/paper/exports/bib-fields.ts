import { partsOfSwhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import { type BibEntry, type BibField, bibEntries, isDelimited } from "../../base/text/bib.ts";
import type { Insertion } from "../../base/text/splice.ts";
import { archivedAt } from "../references/bib-entry.ts";
import { PREAMBLE_MARK, SWHID_PREAMBLE } from "../references/preamble.ts";

/** `field` and `value` are for showing the change. */
export interface Addition extends Insertion {
  field: string;
  value: string;
  /** It lengthens a field that was there. */
  isAppended?: boolean;
}

/** What goes before the entry's last field, so that ours are laid out as it is. */
function gapOf(text: string, { start }: BibField): string {
  return /(?:\r\n|\r|\n)[ \t]*$/.exec(text.slice(Math.max(start - 80, 0), start))?.[0] ?? " ";
}

const isBlank = ({ pieces }: BibField): boolean => pieces.every((piece) => /^[{"]\s*[}"]$/.test(piece));

const after = (written: string, words: string): string => (/[.!?,;]$/.test(written.trimEnd()) ? " " : ". ") + words;

function appendTo(field: BibField, words: string): Addition {
  const last = field.pieces.at(-1) ?? "";
  const value = isBlank(field) ? words : after(isDelimited(last) ? last.slice(1, -1) : "", words);
  const place = isDelimited(last) ? { at: field.end - 1, text: value } : { at: field.end, text: ` # {${value}}` };
  return { ...place, field: field.name, value, isAppended: true };
}

/** pandoc prints no note, but joins these fields into the publisher. Each type gets those that TeX passes over in it. */
function fieldsForPandoc({ type, fields }: BibEntry): string[] {
  // Nothing that pandoc prints of an article is free.
  if (type === "article") return [];
  if (/report|thesis/.test(type)) return ["howpublished"];
  // In Zotero, a publisher would displace the organisation.
  const hasOrganisation = fields.some(({ name }) => ["organization", "institution", "school"].includes(name));
  return hasOrganisation || /book$|collection|proceedings|conference/.test(type)
    ? ["institution"]
    : ["publisher", "institution"];
}

/** Printable ASCII, and not the inside of pieces that `#` joins. */
const canBeCopied = (written: string): boolean => !/[^ -~\t\r\n]|(?<!\\)#/.test(written);

/**
 * Three things give an entry its SWHID: words in the note, for TeX; the same words in a free field that pandoc prints;
 * and the `swhid` field, for biblatex-software.
 *
 * `inherited` has the values that the entry gets from a crossref parent. A field of the same name would hide them.
 */
export function additionsFor(
  text: string,
  entry: BibEntry,
  swhid: string,
  { inherited }: { inherited?: ReadonlyMap<string, string> } = {},
): Addition[] {
  const last = entry.fields.at(-1);
  if (!last) return [];
  const words = archivedAt(partsOfSwhid(swhid));
  const find = (name: string) => entry.fields.find((field) => field.name === name);
  const added = (field: string, value: string): Addition => {
    // Zotero keeps whichever of these two comes last.
    const rival = field === "institution" ? find("organization") : undefined;
    const place = rival
      ? { at: rival.start, text: `${field} = {${value}},${gapOf(text, rival)}` }
      : { at: last.end, text: `,${gapOf(text, last)}${field} = {${value}}` };
    return { ...place, field, value };
  };
  const put = (name: string): Addition => {
    const field = find(name);
    const parents = inherited?.get(name)?.trim().replace(/\s+/g, " ");
    return field ? appendTo(field, words) : added(name, parents ? parents + after(parents, words) : words);
  };
  const isFree = (name: string): boolean => {
    const field = find(name);
    return field ? isBlank(field) : !inherited?.has(name);
  };

  const canUseNote = find("note") || canBeCopied(inherited?.get("note") ?? "");
  // Every style prints a booklet's `howpublished`, and biblatex-apa its note twice. Zotero would take words after an
  // address there for a part of it.
  const isOneEnough =
    entry.type === "booklet" && (isFree("howpublished") || /^[{"][^/]*$/.test(find("howpublished")?.pieces[0] ?? ""));
  const names = isOneEnough
    ? ["howpublished"]
    : [canUseNote ? "note" : ["addendum"].find(isFree), fieldsForPandoc(entry).find(isFree)];
  const printed = names.flatMap((name) => (name ? put(name) : []));
  return [...printed, added("swhid", plainAddress(swhid))];
}

const LINE_END = /\r\n|\r|\n/;

/** It follows the last entry, so that it cannot get in the way of definitions in the file's own preamble. */
export function preambleFor(text: string): Insertion | undefined {
  if (text.includes(PREAMBLE_MARK)) return undefined;
  let [from, at] = [0, 0];
  for (const { isWhole, start, end } of bibEntries(text)) if (isWhole) [from, at] = [start, end + 1];
  const lineEnd = (LINE_END.exec(text.slice(from)) ?? LINE_END.exec(text))?.[0] ?? "\n";
  const isLineOver = at === text.length || /[\r\n]/.test(text.charAt(at));
  return { at, text: `${lineEnd}${lineEnd}${SWHID_PREAMBLE}${isLineOver ? "" : lineEnd}` };
}
