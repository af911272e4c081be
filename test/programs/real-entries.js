import { createHash } from "node:crypto";
import { bibEntries } from "../../src/base/text/bib.ts";
import { splice } from "../../src/base/text/splice.ts";
import { additionsFor, preambleFor } from "../../src/paper/exports/bib-fields.ts";
import { readText } from "../corpus/corpus.js";

const KINDS = ["rev", "snp", "rel", "dir"];
export const QUALIFIERS = ";origin=https://example.org/~a/b_c%20d/package=e";

/** Gives each entry that `isChosen` a SWHID of its own. */
export function withSwhids(text, isChosen = () => true) {
  const entries = [...bibEntries(text)].filter(isChosen).map((entry, index) => {
    const swhid = `swh:1:${KINDS[index % KINDS.length]}:${createHash("sha1").update(entry.key).digest("hex")}`;
    return { ...entry, swhid, additions: additionsFor(text, entry, swhid + QUALIFIERS) };
  });
  const insertions = [...entries.flatMap(({ additions }) => additions), preambleFor(text)];
  return { entries, bib: Buffer.from(splice(Buffer.from(text), text, insertions)).toString() };
}

/** The corpus's entries that link to a forge, as one file, with keys made unique. */
export function realEntries() {
  const rows = readText("bibliographies/expected.tsv").trim().split("\n").slice(1);
  const entries = rows.map((row, index) => {
    const [file, key] = row.split("\t");
    const text = readText(`bibliographies/${file}`);
    const { start, end } = [...bibEntries(text)].find((entry) => entry.key === key);
    return text.slice(start, end + 1).replace(key, `entry${index}`);
  });
  // Two entries use commands from their own theses.
  return `@preamble{"\\providecommand{\\Cpp}{C++}\\providecommand{\\nth}[1]{#1th}"}\n\n${entries.join("\n\n")}\n`;
}
