import { badgeImage, permalink } from "../archive/links.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../archive/swhid.ts";

function percentEncode(text: string, unsafe: RegExp): string {
  const encodeByte = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(unsafe, (character) => Array.from(new TextEncoder().encode(character), encodeByte).join(""));
}

/** Leaves only characters that mean nothing to Markdown, HTML, TeX or BibTeX inside a link, apart from `%` and `_`. */
export const plainAddress = (address: string): string => percentEncode(address, /[^\w:/;=%.,@+?#-]/gu);

const linkTo = (swhid: Swhid): string => plainAddress(permalink(qualifiedSwhid(swhid)));

export const textFormats = {
  swhid: qualifiedSwhid,
  permalink: linkTo,
  markdown: (swhid) => `[${coreSwhid(swhid)}](${linkTo(swhid)})`,
  latex: (swhid) => `\\href{${linkTo(swhid).replaceAll("%", "\\%")}}{\\texttt{${coreSwhid(swhid)}}}`,
  badge: (swhid) => `[![Software Heritage](${badgeImage(coreSwhid(swhid))})](${linkTo(swhid)})`,
} satisfies Record<string, (swhid: Swhid) => string>;

export const COPY_FORMATS = ["swhid", "permalink", "markdown", "latex", "badge", "bibtex"] as const;
export type CopyFormat = (typeof COPY_FORMATS)[number];
