import { coreSwhid, qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import { escapeTex } from "../../base/text/tex.ts";
import { texLinkTo } from "./identifier-formats.ts";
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

/** TeX cannot break a hash, and would let it run into the margin. */
export const breakableSwhid = (swhid: Pick<Swhid, "kind" | "id">): string =>
  coreSwhid(swhid).replace(/[0-9a-f]{8}/g, "\\hspace{0pt}$&");

/** A space that stretches enough for the line to end at any of a SWHID's breaks. */
export const LOOSE_SPACE = String.raw`\hspace{0pt plus 4em} `;

export const printedSwhid = (swhid: Swhid): string => LOOSE_SPACE + texLinkTo(swhid, breakableSwhid(swhid));

/** An escaped tilde would be a comment to the styles that read an address as ordinary text. */
export const urlField = (url: string | undefined): string | undefined =>
  url && plainAddress(url).replaceAll("%7E", "~");

export const swhidField = (swhid: Swhid): string => plainAddress(qualifiedSwhid(swhid));

/** Lets an entry compile in a document that loads neither hyperref nor url. */
export const PREAMBLE = String.raw`@preamble{"\providecommand{\href}[2]{#2} \providecommand{\url}[1]{\texttt{\detokenize{#1}}} \providecommand{\path}{\url}"}`;

export function bibEntry(type: string, reference: Reference, fields: Record<string, string | undefined>): string {
  const lines = Object.entries(fields).flatMap(([field, value]) => (value ? [`  ${field} = {${value}},`] : []));
  return [`@${type}{${keyOf(reference)},`, ...lines, "}", PREAMBLE, ""].join("\n");
}
