// References are built by real TeX, Biber and pandoc, and what they print is read back from the PDF.
import Cite from "citation-js";
import { describe, expect, test } from "vitest";
import { coreSwhid, qualifiedSwhid } from "../../src/archive/swhid.ts";
import { linkTo } from "../../src/paper/references/identifier-formats.ts";
import { keyOf } from "../../src/paper/references/reference.ts";
import { referenceFormats } from "../../src/paper/references/table.ts";
import { readAsArchive } from "../sandbox/permalinks.js";
import { openBib, SAMPLE_SWHID } from "../unit/support/documents.js";
import { BIBLATEX, CLASSIC, inFolder, squeeze, typeset } from "./tex.js";

const ORIGIN = "https://git.sr.ht/~ada/tide_models";
const hash = (seed) => `${seed}0d9c8b5a6e4d0b8c9d2a6b8e0d4c9a8b6d0e2a9`;
const within = (seed) => ({ id: hash(seed), origin: ORIGIN, visit: hash("e"), anchor: hash("f") });
const AUTHORS = [
  { family: "Waals", given: "Émile Łukasz", particle: "van der", suffix: "Jr." },
  { family: "Ørsted Müller", given: "Zoë" },
  { literal: "R&D_Lab, Tides and Waves #1" },
];
const BASE = { authors: AUTHORS, licences: ["MIT"], url: ORIGIN };
const REFERENCES = [
  {
    ...BASE,
    title: "Marée_100% #1 & ~{Co}",
    version: { name: "v1_0#2" },
    date: "2021-05-06",
    doi: "10.5281/zenodo_1",
    swhid: { kind: "dir", ...within("a") },
  },
  {
    ...BASE,
    title: "tide_models",
    authors: [],
    version: { name: "f0d9c8b", isCommit: true },
    date: "2022-01-02",
    swhid: { kind: "rev", id: hash("b"), origin: ORIGIN },
  },
  {
    ...BASE,
    title: "Tides",
    version: { name: "3.1" },
    date: "2023-01-02",
    swhid: { kind: "cnt", ...within("c"), path: "é/a_b 5% #&~{x}.c", lines: "2-4" },
  },
  {
    ...BASE,
    title: "Waves",
    version: { name: "v4.0" },
    date: "2024-01-02",
    swhid: { kind: "dir", ...within("d"), path: "src" },
  },
];

const written = (format) => REFERENCES.map((reference) => referenceFormats[format].write(reference));

function expectAllPrinted(text) {
  for (const { title, version, date, swhid } of REFERENCES)
    for (const wanted of [title, version.name, date.slice(0, 4), coreSwhid(swhid)])
      expect(squeeze(text)).toContain(squeeze(wanted));
  expect(squeeze(text)).toContain("ørstedmüller");
}

const archiveLinks = (links) => new Set(links.filter((link) => link.includes("softwareheritage")));

describe.concurrent.each(Object.entries(CLASSIC))("BibTeX under %s", (_, setUp) => {
  test.each([true, false])("prints every reference inside the margins (hyperref: %s)", async (hasLinks) => {
    const { text, links, overfull, complaints } = await typeset({
      ...setUp,
      hasLinks,
      bib: written("bibtex").join("\n"),
      keys: REFERENCES.map(keyOf),
    });
    expectAllPrinted(text);
    // ACM's style wants an author, and we invent none.
    expect([overfull, complaints.filter((line) => !line.includes("empty author in tide-models"))]).toEqual([[], []]);
    if (hasLinks) expect(archiveLinks(links)).toEqual(new Set(REFERENCES.map(({ swhid }) => linkTo(swhid))));
  });
});

describe.concurrent.each(Object.entries(BIBLATEX))("under %s", (name, setUp) => {
  test.each(["biblatex", "bibtex"])("the %s format prints every reference inside the margins", async (format) => {
    const { text, links, overfull } = await typeset({
      ...setUp,
      bib: written(format).join("\n"),
      keys: REFERENCES.map(keyOf),
    });
    expectAllPrinted(text);
    expect(overfull).toEqual([]);
    expect([...archiveLinks(links)].map(readAsArchive)).toEqual(
      expect.arrayContaining(REFERENCES.map(({ swhid }) => readAsArchive(linkTo(swhid)))),
    );
    expect(links).toContain("https://doi.org/10.5281/zenodo_1");
    if (name === "biblatex-software" && format === "biblatex")
      expect(text).toMatch(/\[SW Rel\.\].*\[SW (?:exc|Mod)\.\]|\[SW (?:exc|Mod)\.\].*\[SW Rel\.\]/s);
  });
});

test.each([
  ["bibtex", "refs.bibtex"],
  ["bibtex", "refs.bib"],
  ["biblatex", "refs.bib"],
  ["csl", "refs.json"],
])("pandoc's citeproc prints the %s format as %s", async (format, file) => {
  const entries = written(format);
  const bibliography =
    format === "csl" ? JSON.stringify(entries.flatMap((entry) => JSON.parse(entry))) : entries.join("\n");
  const files = {
    [file]: bibliography,
    "paper.md": REFERENCES.map((reference) => `[@${keyOf(reference)}]`).join("\n"),
  };
  const text = await inFolder(files, (run) =>
    run("pandoc", "--citeproc", "--fail-if-warnings", `--bibliography=${file}`, "--to=plain", "paper.md"),
  );
  expectAllPrinted(text);
});

test.each(["bibtex", "ris", "csl"])("citation-js reads %s back with the SWHID intact", (format) => {
  for (const [index, entry] of written(format).entries()) {
    const { title, authors, date, swhid } = REFERENCES[index];
    const [item, ...others] = new Cite(entry, { generateGraph: false }).data;
    expect(others).toEqual([]);
    expect([item.author?.length ?? 0, item.issued["date-parts"][0][0]]).toEqual([
      authors.length,
      Number(date.slice(0, 4)),
    ]);
    expect(item.title.replace(/<\/?span[^>]*>/g, "")).toContain(title);
    expect(JSON.stringify(item)).toContain(format === "bibtex" ? linkTo(swhid) : qualifiedSwhid(swhid));
  }
});

describe.concurrent.each(Object.entries({ ...CLASSIC, ...BIBLATEX }))(
  "a user's own bibliography under %s",
  (_, setUp) => {
    test("prints the SWHID that was added, in every kind of entry", async () => {
      const kinds = [
        ["misc", ""],
        ["misc", "note = {Accessed in May},"],
        ["misc", "howpublished = {On the web}, note = {Accessed in May},"],
        ["article", "journal = {Tides}, volume = 1, pages = {1--2},"],
        ["manual", 'note = "R package version 1.0",'],
        ["software", "version = {1.0},"],
      ];
      const entries = kinds.map(
        ([type, fields], index) =>
          `@${type}{k${index}, author = {Ada L${"ove".repeat(index)}}, title = {Engine}, year = 2020, ${fields} url = {https://github.com/a/b}}`,
      );
      const { written } = await openBib(entries.join("\n"));
      const { text, overfull } = await typeset({ ...setUp, bib: written, keys: kinds.map((_, index) => `k${index}`) });
      expect(squeeze(text).split(SAMPLE_SWHID.split(";")[0]).length - 1).toBeGreaterThanOrEqual(kinds.length);
      expect(overfull).toEqual([]);
    });
  },
);
