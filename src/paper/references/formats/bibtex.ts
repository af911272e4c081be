import { escapeTex, wholeLetters } from "../../../base/text/tex.ts";
import { archivedAt, BIB_FILE, bibAuthors, bibEntry, swhidField, urlField } from "../bib-entry.ts";
import type { ReferenceFormat } from "../format.ts";
import { doiLink } from "../identifier-formats.ts";
import { fullTitle, versionWords } from "../reference.ts";

/** The classic styles know no version or SWHID, but print the `note`. pandoc and Zotero print the `publisher`. */
export const bibtex: ReferenceFormat = {
  file: BIB_FILE,
  write(reference) {
    const { authors, title, version, date, isAccessDate, doi, url, swhid } = reference;
    const details = [versionWords(reference), isAccessDate && `Accessed ${date}`].flatMap((words) => words || []);
    // Some styles print a DOI as ordinary text, where `_` is an error. In an address it is safe.
    const isPlainDoi = /^[a-z0-9./-]*$/i.test(doi ?? "");
    return bibEntry(reference, {
      author: bibAuthors(reference, (name) => wholeLetters(escapeTex(name))),
      // Without an author, styles sort and label by this. The group keeps them from cutting it to three letters.
      key: authors.length === 0 ? `{\\relax ${escapeTex(title)}}` : undefined,
      title: `{${escapeTex(fullTitle(reference))}}`,
      year: date?.slice(0, 4),
      version: version && escapeTex(version.name),
      note: [...details.map(escapeTex), archivedAt(swhid)].join(". "),
      publisher: archivedAt(swhid),
      doi: isPlainDoi ? doi : undefined,
      url: urlField(doi && !isPlainDoi ? doiLink(doi) : url),
      swhid: swhidField(swhid),
    });
  },
  examples: [
    "@software{",
    String.raw`van der Waals, Jr., {\'{E}}mile and {R\&D, Inc.}`,
    "year = {2024}",
    String.raw`{Version v1\_0. Archived at \url{`,
  ],
};
