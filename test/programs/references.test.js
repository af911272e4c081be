// References are built by real TeX, Biber and pandoc, and what they print is read back from the PDF.

import Cite from "citation-js";
import { describe, expect, test } from "vitest";
import { coreSwhid, qualifiedSwhid } from "../../src/archive/swhid.ts";
import { bibtexFor } from "../../src/paper/references/formats/bibtex.ts";
import { linkTo, printedLinkTo } from "../../src/paper/references/identifier-formats.ts";
import { keyOf } from "../../src/paper/references/reference.ts";
import { referenceFormats } from "../../src/paper/references/table.ts";
import { readAsArchive } from "../sandbox/permalinks.js";
import { CSL_STYLES, READERS, withPandoc, withTypst } from "./readers.js";
import { BIBLATEX, CLASSIC, squeeze, timesIn, typeset } from "./tex.js";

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

const CORES = REFERENCES.map(({ swhid }) => coreSwhid(swhid));
const PRINTED_LINKS = REFERENCES.map(({ swhid }) => printedLinkTo(swhid));
const archiveLinks = (links) => new Set(links.filter((link) => link.includes("softwareheritage")));
const expectEachOnce = (text) => expect(CORES.map((core) => timesIn(text, core))).toEqual(CORES.map(() => 1));

describe.concurrent.each(Object.entries(CLASSIC))("BibTeX under %s", (name, setUp) => {
  test.each([true, false])("prints every reference inside the margins (hyperref: %s)", async (hasLinks) => {
    const { text, links, strays, errors, complaints } = await typeset({
      ...setUp,
      hasLinks,
      breaksLinks: true,
      name: hasLinks && `panel ${name}`,
      bib: written("bibtex").join("\n"),
    });
    expectAllPrinted(text);
    expectEachOnce(text);
    // Few styles know `@software`. ACM's and Vancouver's want an organisation or a publisher, and we invent none.
    const unexpected = complaints.filter(
      (line) =>
        !/isn't style-file defined|empty organization|missing publisher|empty author and editor|(?:author|key).* in tide-models/.test(
          line,
        ),
    );
    expect([strays, errors, unexpected]).toEqual([[], [], []]);
    if (hasLinks) expect(archiveLinks(links)).toEqual(new Set(PRINTED_LINKS));
  });
});

describe.concurrent.each(Object.entries(BIBLATEX))("under %s", (name, setUp) => {
  test.each(["biblatex", "bibtex"])("the %s format prints every reference inside the margins", async (format) => {
    const { text, links, strays, errors } = await typeset({
      ...setUp,
      breaksLinks: true,
      name: `panel ${format} ${name}`,
      bib: written(format).join("\n"),
    });
    expectAllPrinted(text);
    expect([strays, errors]).toEqual([[], []]);
    expect(links).toContain("https://doi.org/10.5281/zenodo_1");
    if (name === "biblatex-software")
      expect([...archiveLinks(links)].map(readAsArchive)).toEqual(
        expect.arrayContaining(REFERENCES.map(({ swhid }) => readAsArchive(linkTo(swhid)))),
      );
    else {
      expectEachOnce(text);
      expect(archiveLinks(links)).toEqual(new Set(PRINTED_LINKS));
    }
  });
});

test.each(Object.keys(CSL_STYLES))(
  "pandoc with %s reads each format, and prints CSL-JSON's link unless a DOI displaces it",
  async (style) => {
    const text = await withPandoc(
      JSON.stringify(written("csl").flatMap((entry) => JSON.parse(entry))),
      style,
      "refs.json",
    );
    expect(CORES.map((core) => timesIn(text, core))).toEqual([style === "Vancouver" ? 1 : 0, 1, 1, 1]);
    if (style === "APA") expect(text).toContain("(Version v4.0) [Computer software]");
    for (const format of ["bibtex", "biblatex"])
      expect(await withPandoc(written(format).join("\n"), style)).toContain("Waves");
  },
);

test.each([
  ["pandoc", (bib) => withPandoc(bib, "APA")],
  ["typst", (bib) => withTypst(bib, "ieee")],
])("a list's new entries for %s print their SWHIDs", async (program, print) => {
  expectEachOnce(await print(REFERENCES.map((each) => bibtexFor({ ...each, doi: undefined }, program)).join("\n")));
});

describe.each(Object.entries(READERS))("%s", (_, swhidsIn) => {
  test.each(["bibtex", "biblatex"])("reads a valid SWHID from each entry in the %s format", async (format) => {
    const read = await swhidsIn(written(format).join("\n"));
    expect(REFERENCES.map((reference) => read.get(keyOf(reference)))).toEqual(
      REFERENCES.map(({ swhid }) => printedLinkTo(swhid).match(/swh:1:[^;]*/g)),
    );
  });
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
    expect(JSON.stringify(item)).toContain(format === "bibtex" ? coreSwhid(swhid) : qualifiedSwhid(swhid));
  }
});
