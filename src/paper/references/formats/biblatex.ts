import type { Swhid } from "../../../archive/swhid.ts";
import { plainAddress } from "../../../base/text/addresses.ts";
import { escapeTex } from "../../../base/text/tex.ts";
import { BIB_FILE, bibAuthors, bibEntry, printedSwhid, swhidField, urlField } from "../bib-entry.ts";
import type { ReferenceFormat } from "../format.ts";
import { archivedAs, partOf } from "../reference.ts";

function typeOf({ kind, path }: Swhid): string {
  if (kind === "cnt") return "codefragment";
  if (kind === "snp") return "software";
  return path ? "softwaremodule" : "softwareversion";
}

/** biblatex-software prints `swhid` and not `howpublished`. Plain biblatex and pandoc do the reverse. */
export const biblatex: ReferenceFormat = {
  file: BIB_FILE,
  write(reference) {
    const { title, version, date, licences, doi, url, swhid } = reference;
    const part = partOf(reference);
    return bibEntry(typeOf(swhid), reference, {
      author: bibAuthors(reference),
      title: `{${escapeTex(title)}}`,
      subtitle: part && `{${escapeTex(part)}}`,
      version: version && escapeTex(version.name),
      date,
      license: licences.map((licence) => `{${escapeTex(licence)}}`).join(" and "),
      howpublished: `${escapeTex(archivedAs(reference))},${printedSwhid(swhid)}`,
      doi: doi && plainAddress(doi),
      url: urlField(url),
      swhid: swhidField(swhid),
    });
  },
  examples: [
    "@softwareversion{",
    String.raw`van der Waals, Jr., Émile and {R\&D, Inc.}`,
    "date = {2024-05-06}",
    "license = {{MIT}}",
  ],
};
