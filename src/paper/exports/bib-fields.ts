import { partsOfSwhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import { type BibEntry, type BibField, isDelimited } from "../../base/text/bib.ts";
import type { Insertion } from "../../base/text/splice.ts";
import { breakableSwhid, LOOSE_SPACE } from "../references/bib-entry.ts";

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

function appendTo(field: BibField, words: string): Addition {
  const last = field.pieces.at(-1) ?? "";
  const inner = last.slice(1, -1).trimEnd();
  const isBlank = inner === "" && field.pieces.length === 1;
  const value = isDelimited(last) && (isBlank || /[.!?,;]$/.test(inner)) ? ` ${words}` : `. ${words}`;
  const place = isDelimited(last) ? { at: field.end - 1, text: value } : { at: field.end, text: ` # {${value}}` };
  return { ...place, field: field.name, value, isAppended: true };
}

/**
 * Two things give an entry its SWHID: the `swhid` field, which biblatex-software prints, and words in a field that the
 * classic styles print. The words need no package, since we cannot know what the paper loads.
 */
export function additionsFor(text: string, entry: BibEntry, swhid: string): Addition[] {
  const last = entry.fields.at(-1);
  if (!last) return [];
  const find = (name: string) => entry.fields.find((field) => field.name === name);
  const added = (field: string, value: string): Addition => ({
    at: last.end,
    text: `,${gapOf(text, last)}${field} = {${value}}`,
    field,
    value,
  });

  const words = `Archived${LOOSE_SPACE}in Software Heritage: ${breakableSwhid(partsOfSwhid(swhid))}`;
  const note = find("note");
  const isRoomElsewhere = entry.type === "misc" && !find("howpublished");
  const printed = !note ? added("note", words) : isRoomElsewhere ? added("howpublished", words) : appendTo(note, words);
  return [printed, added("swhid", plainAddress(swhid))];
}
