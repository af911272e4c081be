import { badgeImage, permalink } from "../../archive/links.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { plainAddress } from "../../base/text/addresses.ts";

export const linkTo = (swhid: Swhid): string => plainAddress(permalink(qualifiedSwhid(swhid)));

export const doiLink = (doi: string): string =>
  plainAddress(`https://doi.org/${doi.replace(/[%?#]/g, encodeURIComponent)}`);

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
