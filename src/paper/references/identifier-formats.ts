import { badgeImage, permalink } from "../../archive/links.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { exactAddress, plainAddress } from "../../base/text/addresses.ts";

export const linkTo = (swhid: Swhid): string => plainAddress(permalink(qualifiedSwhid(swhid)));

/** It needs no escape in an address, and TeX can take it inside any command. */
const isPlain = (value = ""): boolean => /^[\w:/.=+-]+$/.test(value);

/**
 * The link that is printed on a page. A whole version needs no qualifiers, which would take five lines of a column.
 * A part has those that open it in its place. Without an odd origin or path, it still opens that file and those lines.
 */
export function printedLinkTo({ kind, id, origin, anchor, path, lines }: Swhid): string {
  if (!anchor || !isPlain(path)) return linkTo({ kind, id, lines });
  return linkTo({ kind, id, origin: isPlain(origin) ? origin : undefined, anchor, path, lines });
}

export const doiLink = (doi: string): string =>
  exactAddress(`https://doi.org/${doi.replace(/[%?#]/g, encodeURIComponent)}`);

export const texLinkTo = (swhid: Swhid, label: string): string =>
  `\\href{${linkTo(swhid).replaceAll("%", "\\%")}}{${label}}`;

/** The formats that need nothing but the identifier. */
export const identifierFormats = {
  swhid: qualifiedSwhid,
  core: coreSwhid,
  // The CFF schema takes a core SWHID only.
  cff: (swhid) => `identifiers:\n  - type: swh\n    value: "${coreSwhid(swhid)}"\n`,
  permalink: linkTo,
  markdown: (swhid) => `[${coreSwhid(swhid)}](${linkTo(swhid)})`,
  latex: (swhid) => texLinkTo(swhid, `\\texttt{${coreSwhid(swhid)}}`),
  badge: (swhid) => `[![Software Heritage](${badgeImage(coreSwhid(swhid))})](${linkTo(swhid)})`,
} satisfies Record<string, (swhid: Swhid) => string>;
