import { qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import { escapeTex } from "../../base/text/tex.ts";
import { printedLinkTo } from "./identifier-formats.ts";
import type { Program } from "./programs.ts";
import { type Author, keyOf, type Reference } from "./reference.ts";

export const BIB_FILE = { extension: "bib", type: "application/x-bibtex" };

/** A comma or an `and` inside a name would split it. */
function bibName(author: Author, tex: (text: string) => string): string {
  if ("literal" in author) return `{${tex(author.literal)}}`;
  const part = (text: string) => (/,|\band\b/i.test(text) ? `{${tex(text)}}` : tex(text));
  const { family, given, particle, suffix } = author;
  const surname = [
    particle && part(particle),
    /[ ,]/.test(family) && !/^\p{Ll}/u.test(family) ? `{${tex(family)}}` : part(family),
  ];
  const last = surname.filter(Boolean).join(" ");
  if (!given) return `{${[last, suffix && tex(suffix)].filter(Boolean).join(" ")}}`;
  return [last, suffix && part(suffix), part(given)].filter(Boolean).join(", ");
}

export const bibAuthors = ({ authors }: Reference, tex = escapeTex): string =>
  authors.map((author) => bibName(author, tex)).join(" and ");

/** Without an author, BibTeX's styles sort and label by the `key` field. They may cut it short, so it has no escapes. */
export const sortKeyOf = (title: string): string | undefined => title.match(/[a-z\d]+/gi)?.join(" ");

/** Typst would print `\url` as it stands. */
export const archivedAt = (swhid: Swhid, program: Program = "latex"): string =>
  program === "typst" ? `Archived at ${printedLinkTo(swhid)}` : `Archived at \\url{${printedLinkTo(swhid)}}`;

export const swhidField = (swhid: Swhid): string => plainAddress(qualifiedSwhid(swhid));

/** Always `@software`: Zotero takes `@misc` for a document, and discards biblatex-software's other types. */
export function bibEntry(reference: Reference, fields: Record<string, string | undefined>): string {
  const lines = Object.entries(fields).flatMap(([field, value]) => (value ? [`  ${field} = {${value}},`] : []));
  return [`@software{${keyOf(reference)},`, ...lines, "}", ""].join("\n");
}
