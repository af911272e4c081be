import { qualifiedSwhid } from "../../../archive/swhid.ts";
import type { ReferenceFormat } from "../format.ts";
import { linkTo } from "../identifier-formats.ts";
import { type Author, fullTitle, keyOf, surnameOf } from "../reference.ts";

/** CSL reads a few HTML tags as markup, and has no escape. A word joiner, which is not seen, keeps them text. */
const asText = (_: string, value: unknown): unknown =>
  typeof value === "string" ? value.replace(/<(?=\/?(?:i|b|sc|sub|sup|span)\b)/gi, "<\u2060") : value;

function cslName(author: Author): object {
  if ("literal" in author) return author;
  // Zotero drops a particle that stands apart. Citation processors find it in the family name.
  return { family: surnameOf(author), given: author.given, suffix: author.suffix };
}

export const csl: ReferenceFormat = {
  file: { extension: "json", type: "application/vnd.citationstyles.csl+json" },
  write(reference) {
    const { authors, version, date, licences, doi, url, swhid } = reference;
    const item = {
      id: keyOf(reference),
      // Zotero refuses a file with the type `software`. To it and to APA, a book that has a version is software.
      type: "book",
      title: fullTitle(reference),
      author: authors.length > 0 ? authors.map(cslName) : undefined,
      issued: date && { "date-parts": [date.split("-").map(Number)] },
      version: version?.name ?? swhid.id.slice(0, 7),
      DOI: doi,
      URL: linkTo(swhid),
      source: url,
      note: [`SWHID: ${qualifiedSwhid(swhid)}`, ...licences.map((licence) => `License: ${licence}`)].join("\n"),
    };
    return `${JSON.stringify([item], asText, 2)}\n`;
  },
  examples: ['"type": "book"', '"family": "van der Waals"', '"literal": "R&D, Inc."', '"version": "v1_0"'],
};
