import { coreSwhid, qualifiedSwhid } from "../../../archive/swhid.ts";
import type { ReferenceFormat } from "../format.ts";
import { linkTo } from "../identifier-formats.ts";
import { type Author, archivedAs, fullTitle, keyOf } from "../reference.ts";

/** CSL reads a few HTML tags as markup, and has no escape. A word joiner, which is not seen, keeps them text. */
const asText = (_: string, value: unknown): unknown =>
  typeof value === "string" ? value.replace(/<(?=\/?(?:i|b|sc|sub|sup|span)\b)/gi, "<\u2060") : value;

function cslName(author: Author): object {
  if ("literal" in author) return author;
  const { family, given, particle, suffix } = author;
  return { family, given, "non-dropping-particle": particle, suffix };
}

export const csl: ReferenceFormat = {
  file: { extension: "json", type: "application/vnd.citationstyles.csl+json" },
  write(reference) {
    const { authors, version, date, licences, doi, url, swhid } = reference;
    const item = {
      id: keyOf(reference),
      type: "software",
      title: fullTitle(reference),
      author: authors.length > 0 ? authors.map(cslName) : undefined,
      issued: date && { "date-parts": [date.split("-").map(Number)] },
      version: version?.name,
      // Styles print a DOI in place of the address, and few print the note or the version. All print the publisher.
      publisher: `${archivedAs(reference)}, ${coreSwhid(swhid)}`,
      DOI: doi,
      URL: linkTo(swhid),
      source: url,
      note: [`SWHID: ${qualifiedSwhid(swhid)}`, ...licences.map((licence) => `License: ${licence}`)].join("\n"),
    };
    return `${JSON.stringify([item], asText, 2)}\n`;
  },
  examples: ['"type": "software"', '"non-dropping-particle": "van der"', '"literal": "R&D, Inc."', '"version": "v1_0"'],
};
