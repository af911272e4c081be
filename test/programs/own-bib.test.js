// Real entries are given SWHIDs, and then read by the programs that their authors use. docs/references.md has the counts.
import { describe, expect, test } from "vitest";
import { PROGRAMS } from "../../src/paper/references/programs.ts";
import { CSL_STYLES, READERS, TYPST_STYLES, withPandoc, withTypst } from "./readers.js";
import { realEntries, withSwhids } from "./real-entries.js";
import { BIBLATEX, CLASSIC, timesIn, typeset } from "./tex.js";

const original = realEntries();
const written = Object.fromEntries(PROGRAMS.map((program) => [program, withSwhids(original, program)]));
const { entries } = written.latex;

function expectNoneTwice(reader, text, repeated = []) {
  const printed = (times) => entries.filter(({ swhid }) => timesIn(text, swhid) >= times).map(({ key }) => key);
  console.log(`${reader} prints ${printed(1).length} of ${entries.length}.`);
  expect(printed(2)).toEqual(repeated.map(({ key }) => key));
  expect(printed(1)).not.toEqual([]);
}

test("the corpus is whole", () => {
  expect(new Set(entries.map(({ swhid }) => swhid)).size).toBe(56);
});

describe.concurrent.each(Object.entries({ ...CLASSIC, ...BIBLATEX }))("under %s", (name, setUp) => {
  test.each([true, false])("there is no new error, and no SWHID prints twice (hyperref: %s)", async (hasLinks) => {
    const paper = { ...setUp, hasLinks, breaksLinks: hasLinks };
    const { text, strays, errors } = await typeset({ ...paper, bib: written.latex.bib, name: hasLinks && name });
    if (errors.length > 0) expect(errors).toEqual((await typeset({ ...paper, bib: original })).errors);
    // Without xurl, a link can run off the page, where it is not read back.
    if (!hasLinks) return;
    // This style prints any note of a booklet twice, the author's own too.
    expectNoneTwice(name, text, name === "biblatex-apa" ? entries.filter(({ type }) => type === "booklet") : []);
    expect(strays).toEqual([]);
  });
});

test("biblatex-apa repeats a booklet's note whoever wrote it", async () => {
  const bib = "@booklet{a, author = {Ada Byron}, title = {Tides}, year = 2020, note = {zebra}}";
  expect(timesIn((await typeset({ ...BIBLATEX["biblatex-apa"], bib })).text, "zebra")).toBe(2);
});

test.each(Object.keys(CSL_STYLES))("pandoc with %s reads its file, and prints no SWHID twice", async (style) => {
  const text = await withPandoc(written.pandoc.bib, style);
  expectNoneTwice(`pandoc with ${style}`, text);
  expect(text).not.toContain("\\url");
});

test.each(TYPST_STYLES)("Typst with %s reads its file, and prints no SWHID twice", async (style) => {
  expect(written.typst.insertions.filter(({ text }) => text.includes("\\"))).toEqual([]);
  expectNoneTwice(`Typst with ${style}`, await withTypst(written.typst.bib, style));
});

describe.each(PROGRAMS)("in the file for %s", (program) => {
  test.each(Object.entries(READERS))("%s reads every entry back, with a valid SWHID", async (reader, swhidsIn) => {
    const read = await swhidsIn(written[program].bib);
    // bibutils takes `howpublished` for the publisher, and keeps only one. That of a conference paper counts as its volume's.
    const isDropped = ({ type, fields, additions }) =>
      reader === "bibutils" &&
      type !== "inproceedings" &&
      additions[0].field === "howpublished" &&
      fields.some(({ name }) => name === "publisher");
    expect(entries.map(({ key }) => read.get(key))).toEqual(
      written[program].entries.map((entry) => (isDropped(entry) ? [] : [entry.swhid])),
    );
  });
});
