import { exactAddress } from "../../../base/text/addresses.ts";
import { escapeTex } from "../../../base/text/tex.ts";
import { archivedAt, BIB_FILE, bibAuthors, bibEntry, swhidField } from "../bib-entry.ts";
import type { ReferenceFormat } from "../format.ts";
import { fullTitle } from "../reference.ts";

/** biblatex-software prints `swhid`, and other styles `note`. */
export const biblatex: ReferenceFormat = {
  file: BIB_FILE,
  write(reference) {
    const { version, date, licences, doi, url, swhid } = reference;
    return bibEntry(reference, {
      author: bibAuthors(reference),
      title: `{${escapeTex(fullTitle(reference))}}`,
      version: version && escapeTex(version.name),
      date,
      license: licences.map((licence) => `{${escapeTex(licence)}}`).join(" and "),
      note: archivedAt(swhid),
      doi: doi && exactAddress(doi),
      url: url && exactAddress(url),
      swhid: swhidField(swhid),
    });
  },
  examples: [
    "@software{",
    String.raw`van der Waals, Jr., Émile and {R\&D, Inc.}`,
    "date = {2024-05-06}",
    "license = {{MIT}}",
  ],
};
