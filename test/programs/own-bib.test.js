// Real entries are given SWHIDs, and then read by the programs that their authors use.
import { describe, expect, test } from "vitest";
import { CSL_STYLES, READERS, withPandoc } from "./readers.js";
import { realEntries, withSwhids } from "./real-entries.js";
import { BIBLATEX, CLASSIC, squeeze, timesIn, typeset } from "./tex.js";

const original = realEntries();
const { bib, entries } = withSwhids(original);
const keysOf = (some) => some.map(({ key }) => key);

test("the corpus is whole", () => {
  expect(new Set(entries.map(({ swhid }) => swhid)).size).toBe(56);
});

/** Without hyperref, these two cannot print the `_` in a real DOI. */
const NEED_HYPERREF = ["apacite", "elsarticle-num"];

describe.concurrent.each(Object.entries({ ...CLASSIC, ...BIBLATEX }))("under %s", (name, setUp) => {
  const cases = NEED_HYPERREF.includes(name) ? [true] : [true, false];
  test.each(cases)("every SWHID prints once, in one piece, inside its column (hyperref: %s)", async (hasLinks) => {
    const { text, links, strays, errors } = await typeset({ ...setUp, hasLinks, bib, name: hasLinks && name });
    // biblatex-software prints the `swhid` field itself, and breaks it anywhere.
    const isPrinted = ({ type, swhid }) =>
      name === "biblatex-software" && type === "software" ? squeeze(text).includes(swhid) : timesIn(text, swhid) === 1;
    expect(keysOf(entries.filter((entry) => !isPrinted(entry)))).toEqual([]);
    expect(strays).toEqual([]);
    const isLinked = ({ swhid }) => links.some((link) => link.includes(`://archive.softwareheritage.org/${swhid}`));
    expect(keysOf(entries.filter(isLinked))).toEqual(hasLinks ? keysOf(entries) : []);
    if (errors.length > 0)
      expect((await typeset({ ...setUp, hasLinks, bib: original })).errors).toEqual(expect.arrayContaining(errors));
  });
});

test.each(Object.keys(CSL_STYLES))("pandoc with %s prints at least 90%%, and none twice", async (style) => {
  const text = await withPandoc(bib, style);
  const missing = entries.filter(({ swhid }) => timesIn(text, swhid) === 0);
  expect(missing.map(({ type }) => type)).toEqual([
    "article",
    ...(style === "APA" ? ["inproceedings"] : []),
    "article",
  ]);
  expect(keysOf(entries.filter(({ swhid }) => timesIn(text, swhid) > 1))).toEqual([]);
  expect(text).not.toContain("\\url");
});

test.each(Object.entries(READERS))("%s reads every one back as a valid SWHID", async (_, swhidsIn) => {
  const read = await swhidsIn(bib);
  expect(entries.map(({ key }) => read.get(key))).toEqual(entries.map(({ swhid }) => [swhid]));
});
