import { oneLine } from "../../../base/text/one-line.ts";
import type { ReferenceFormat } from "../format.ts";
import { doiLink, linkTo } from "../identifier-formats.ts";
import { type Author, fullTitle, surnameOf, versionWords } from "../reference.ts";

/** Past this many, APA's seventh edition names the first 19 and the last. */
const MOST_AUTHORS = 20;

function initials(given: string): string {
  const ofName = (name: string) =>
    name
      .split("-")
      .flatMap((part) => /\p{L}\p{M}*/u.exec(part)?.[0].concat(".") ?? [])
      .join("-");
  return given
    .split(/[\s.]+(?!-)/)
    .map(ofName)
    .filter(Boolean)
    .join(" ");
}

function apaName(author: Author): string {
  if ("literal" in author) return author.literal;
  return [surnameOf(author), author.given && initials(author.given), author.suffix].filter(Boolean).join(", ");
}

function listOf(names: string[]): string {
  if (names.length < 2) return names.join("");
  if (names.length > MOST_AUTHORS) return `${names.slice(0, MOST_AUTHORS - 1).join(", ")}, . . . ${names.at(-1)}`;
  return `${names.slice(0, -1).join(", ")}, & ${names.at(-1)}`;
}

export const apa: ReferenceFormat = {
  write(reference) {
    const { authors, date, doi, swhid } = reference;
    const version = versionWords(reference);
    const work = `${fullTitle(reference)}${version ? ` (${version})` : ""} [Computer software].`;
    const year = `(${date?.slice(0, 4) ?? "n.d."}).`;
    // Without an author, the title takes that place.
    const opening = authors.length > 0 ? [listOf(authors.map(apaName)).replace(/\.?$/, "."), year, work] : [work, year];
    const source = doi ? `${doiLink(doi)} Archived in Software Heritage:` : "Software Heritage.";
    return oneLine([...opening, source, linkTo(swhid)].join(" "));
  },
  examples: [
    "van der Waals, É., Jr., & R&D, Inc. (2024). Tides (Version v1_0) [Computer software]. https://doi.org/10.1234/a_b ",
  ],
};
