// The preamble runs inside papers that are not ours.
import { describe, expect, test } from "vitest";
import { preambleFor } from "../../src/paper/exports/bib-fields.ts";
import { withSwhids } from "./real-entries.js";
import { timesIn, typeset } from "./tex.js";

const entry = (type, key, fields = "") =>
  `@${type}{${key}, author = {Ada ${key}}, title = {Engine}, year = 2020, ${fields} url = {https://example.org/${key}}}\n`;

const ARCHIVED = `https://archive.softwareheritage.org/swh:1:dir:${"5f".repeat(20)}`;
const OTHERS = [
  entry("misc", "Qualified", String.raw`note = {\url{${ARCHIVED};origin=https://example.org/a}},`),
  entry("book", "Escaped", String.raw`publisher = {Tides}, note = {\url{https://example.org/~a/b_c?d=e&f}},`),
].join("");

const PAPERS = {
  url: { style: "plainnat", packages: String.raw`\usepackage{natbib}\usepackage[hyphens]{url}`, hasLinks: false },
  xurl: { style: "plain", packages: String.raw`\usepackage{xurl}` },
  "its own brackets": { style: "plain", packages: String.raw`\usepackage{url}\def\UrlLeft{<}\def\UrlRight{>}` },
  apacite: { style: "apacite", packages: String.raw`\usepackage{apacite}` },
  biblatex: { packages: String.raw`\usepackage{biblatex}` },
};

describe.concurrent.each(Object.entries(PAPERS))("a paper with %s", (_, setUp) => {
  test("keeps every word of its text and of its other entries in its place", async () => {
    const paper = { ...setUp, body: String.raw`See \url{${ARCHIVED}} and \url{https://example.org/a%20b}.` };
    const before = await typeset({ ...paper, bib: OTHERS });
    const after = await typeset({ ...paper, bib: OTHERS + preambleFor(OTHERS).text });
    expect(before.text).toContain("Escaped");
    expect([after.errors, after.boxes]).toEqual([[], before.boxes]);
  });
});

const TYPES = "misc software online manual booklet unpublished book incollection techreport phdthesis".split(" ");
const EVERY_TYPE = TYPES.map((type) =>
  entry(type, type, /book$|collection/.test(type) ? "publisher = {Tides}," : ""),
).join("");

/** As version 1.1.0 wrote it after the panel's references. */
const OLD_PREAMBLE = String.raw`@preamble{"\providecommand{\href}[2]{#2} \providecommand{\url}[1]{\texttt{\detokenize{#1}}} \providecommand{\path}{\url}"}`;

test.concurrent.each([
  ["with the preamble of 1.1.0", { style: "plain", hasLinks: false }, OLD_PREAMBLE],
  ["that defines \\url itself", { style: "plain", hasLinks: false }, String.raw`@preamble{"\newcommand{\url}[1]{#1}"}`],
  ["under xurl", PAPERS.xurl],
  ["in Computer Modern", { style: "plain", opening: String.raw`\documentclass[twocolumn]{article}` }],
  ["under biblatex", PAPERS.biblatex],
  ["with an active colon, as in French", { style: "plain", body: String.raw`\catcode58=13 \edef:{\string:}` }],
])("a file %s prints the SWHID of every type of entry", async (_, setUp, own = "") => {
  const { bib, entries } = withSwhids(`${own}\n${EVERY_TYPE}`);
  const { text, strays, errors } = await typeset({ ...setUp, bib });
  expect(entries.map(({ swhid }) => timesIn(text, swhid))).toEqual(TYPES.map(() => 1));
  expect([strays, errors]).toEqual([[], []]);
});

test("an address escaped for a paper without the url package prints as it did", async () => {
  const { bib } = withSwhids(String.raw`@misc{a, title = {A}, howpublished = {\url{http://a.org/b\_c}}}`);
  expect((await typeset({ style: "plain", hasLinks: false, bib })).text).toContain("a.org/b_c");
});

test.concurrent.each([
  ["twice, the first time in a group", String.raw`{\small\IfFileExists{paper.bbl}{\input{paper.bbl}}{}}`],
  [
    "in a group, and then writes a list by hand",
    String.raw`\AtEndDocument{\egroup\begin{thebibliography}{9}\bibitem{z}\url{https://example.org/z}\end{thebibliography}}\bgroup`,
  ],
])("a paper that reads its bibliography %s is built", async (_, body) => {
  const { bib, entries } = withSwhids(entry("misc", "a", String.raw`howpublished = {\url{https://example.org/b}},`));
  const { text, errors } = await typeset({ style: "plain", body, bib });
  expect([errors, timesIn(text, entries[0].swhid) > 0]).toEqual([[], true]);
});
