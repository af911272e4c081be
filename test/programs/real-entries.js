import { createHash } from "node:crypto";
import { bibEntries } from "../../src/base/text/bib.ts";
import { decodeAnyText } from "../../src/base/text/decode.ts";
import { splice } from "../../src/base/text/splice.ts";
import { editsFor } from "../../src/paper/own-bib/bib-fields.ts";
import { readText } from "../corpus/corpus.js";

const KINDS = ["rev", "snp", "rel", "dir"];
const QUALIFIERS = ";origin=https://example.org/~a/b_c%20d/package=e";

/** Gives a SWHID of its own to each entry that has an address. `content` is text or bytes. */
export function withSwhids(content, program = "latex") {
  const bytes = Buffer.from(content);
  const text = decodeAnyText(bytes);
  const isChosen = ({ type, start, end, fields, isWhole }) =>
    isWhole &&
    type !== "string" &&
    !fields.some(({ name }) => name === "swhid") &&
    /https?:/.test(text.slice(start, end));
  const entries = [...bibEntries(text)].filter(isChosen).map((entry, index) => {
    const swhid = `swh:1:${KINDS[index % KINDS.length]}:${createHash("sha1").update(entry.key).digest("hex")}`;
    const editable = { ...entry, gap: "\n  ", inherited: new Map() };
    const remark = index % 2 === 1 ? "copy of 2026-01-02" : undefined;
    return { ...entry, swhid, additions: editsFor(editable, swhid + QUALIFIERS, program, remark) };
  });
  const insertions = entries.flatMap(({ additions }) => additions);
  return { entries, insertions, bib: Buffer.from(splice(bytes, text, insertions)) };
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
