import { exactAddress } from "../../../base/text/addresses.ts";
import { escapeTex, wholeLetters } from "../../../base/text/tex.ts";
import { archivedAt, BIB_FILE, bibAuthors, bibEntry, sortKeyOf, swhidField } from "../bib-entry.ts";
import type { ReferenceFormat } from "../format.ts";
import { doiLink, printedLinkTo } from "../identifier-formats.ts";
import type { Program } from "../programs.ts";
import { fullTitle, type Reference, versionWords } from "../reference.ts";

/** The classic styles know no version or SWHID, and print both from the `note`. pandoc prints `howpublished`, and Typst only `url`. */
function printedFields(reference: Reference, address: string | undefined, program: Program) {
  const { date, isAccessDate, swhid } = reference;
  const details = [versionWords(reference), isAccessDate && `Accessed ${date}`].flatMap((words) =>
    words ? escapeTex(words) : [],
  );
  if (program === "typst")
    // Typst reads a `$` as the start of a formula in any field but `url`.
    return { note: details.join(". "), url: printedLinkTo(swhid), repository: address?.replaceAll("$", "%24") };
  const words = [...details, archivedAt(swhid)].join(". ");
  return { [program === "latex" ? "note" : "howpublished"]: words, url: address };
}

export function bibtexFor(reference: Reference, program: Program): string {
  const { authors, title, version, date, doi, url, swhid } = reference;
  // Some styles print a DOI as ordinary text, where `_` is an error. In an address it is safe.
  const isPlainDoi = /^[a-z0-9./-]*$/i.test(doi ?? "");
  const address = doi && !isPlainDoi ? doiLink(doi) : url && exactAddress(url);
  return bibEntry(reference, {
    author: bibAuthors(reference, (name) => wholeLetters(escapeTex(name))),
    key: authors.length === 0 && program === "latex" ? sortKeyOf(title) : undefined,
    title: `{${escapeTex(fullTitle(reference))}}`,
    year: date?.slice(0, 4),
    version: version && escapeTex(version.name),
    ...printedFields(reference, address, program),
    doi: isPlainDoi ? doi : undefined,
    swhid: swhidField(swhid),
  });
}

export const bibtex: ReferenceFormat = {
  file: BIB_FILE,
  write: (reference) => bibtexFor(reference, "latex"),
  examples: [
    "@software{",
    String.raw`van der Waals, Jr., {\'{E}}mile and {R\&D, Inc.}`,
    "year = {2024}",
    String.raw`{Version v1\_0. Archived at \url{`,
  ],
};
