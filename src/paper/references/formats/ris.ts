import { qualifiedSwhid } from "../../../archive/swhid.ts";
import { oneLine } from "../../../base/text/one-line.ts";
import type { ReferenceFormat } from "../format.ts";
import { linkTo } from "../identifier-formats.ts";
import { type Author, fullTitle, surnameOf } from "../reference.ts";

/** RIS has no way to escape the comma that parts a name. */
function risName(author: Author): string {
  const parts = "literal" in author ? [author.literal] : [surnameOf(author), author.given, author.suffix];
  return parts
    .map((part) => part?.replace(/\s*,\s*/g, " ") ?? "")
    .join(", ")
    .replace(/(?:, )+$/, "");
}

export const ris: ReferenceFormat = {
  file: { extension: "ris", type: "application/x-research-info-systems" },
  write(reference) {
    const { authors, version, date, licences, doi, url, swhid } = reference;
    const fields = [
      ["TY", "COMP"],
      ["TI", fullTitle(reference)],
      ...authors.map((author) => ["AU", risName(author)]),
      ["PY", date?.slice(0, 4)],
      ["DA", date && `${date.replaceAll("-", "/")}/`],
      ["ET", version?.name],
      ["DO", doi],
      ["UR", linkTo(swhid)],
      [
        "N1",
        [
          `SWHID: ${qualifiedSwhid(swhid)}`,
          url && `Repository: ${url}`,
          licences[0] && `Licence: ${licences.join(", ")}`,
        ]
          .filter(Boolean)
          .join(" | "),
      ],
    ];
    const lines = fields.flatMap(([tag, value]) => (value ? [`${tag}  - ${oneLine(value)}`] : []));
    return [...lines, "ER  - ", ""].join("\n");
  },
  examples: [
    "TY  - COMP\n",
    "AU  - van der Waals, Émile, Jr.\nAU  - R&D Inc.\n",
    "DA  - 2024/05/06/\n",
    "ET  - v1_0\n",
  ],
};
