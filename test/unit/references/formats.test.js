import { parse } from "@retorquere/bibtex-parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { keyOf } from "../../../src/paper/references/reference.ts";
import { referenceFormats } from "../../../src/paper/references/table.ts";
import { readAsArchive } from "../../sandbox/permalinks.js";
import { check } from "../support/seed.js";

const ID = "0123456789abcdef0123456789abcdef01234567";
const SAMPLE = {
  title: "Tides",
  authors: [{ family: "Waals", given: "Émile", particle: "van der", suffix: "Jr." }, { literal: "R&D, Inc." }],
  version: { name: "v1_0", isCommit: false },
  date: "2024-05-06",
  licences: ["MIT"],
  doi: "10.1234/a_b",
  url: "https://git.sr.ht/~ada/tides",
  swhid: { kind: "dir", id: ID },
};
const write = (format, changes) => referenceFormats[format].write({ ...SAMPLE, ...changes });

test.each(Object.entries(referenceFormats))(
  "%s has examples, writes them, and names the SWHID",
  (_, { write, examples }) => {
    expect(examples.length).toBeGreaterThan(0);
    for (const piece of [...examples, `swh:1:dir:${ID}`]) expect(write(SAMPLE)).toContain(piece);
  },
);

// Zotero is not run. These are its import rules, as docs/references.md gives them.
test.each(["rev", "dir", "cnt", "snp"])("Zotero's rules make software of a %s, with its version and SWHID", (kind) => {
  const changes = { swhid: { kind, id: ID, path: "src" } };
  const core = `swh:1:${kind}:${ID}`;
  for (const format of ["bibtex", "biblatex"]) {
    const [{ type, fields }] = parse(write(format, changes), { raw: true, verbatimFields: [/./] }).entries;
    expect([type, fields.version]).toEqual(["software", String.raw`v1\_0`]);
    expect(String(fields.note)).toContain(`Archived at \\url{https://archive.softwareheritage.org/${core}}`);
  }
  const [item] = JSON.parse(write("csl", changes));
  expect(item).toMatchObject({ type: "book", version: "v1_0", URL: expect.stringContaining(core) });
  expect(item.author[0]).toEqual({ family: "van der Waals", given: "Émile", suffix: "Jr." });
  expect(write("ris", changes)).toMatch(new RegExp(`ET  - v1_0\n.*UR  - \\S+${core}`, "s"));
  expect(write("ris", changes)).not.toContain("AN  - ");
});

test.each(Object.keys(referenceFormats))("%s names no publisher, and has no code", (format) => {
  expect(write(format, { authors: [] })).not.toMatch(/publisher|institution|^PB|@preamble|\\relax/m);
});

test.each([
  ["src/a_b.c", { path: "/src/a_b.c", lines: "2-4" }],
  ["é/5% a.c", { lines: "2-4" }],
])("the printed link of lines in %j opens that file and those lines", (path, opened) => {
  const swhid = { kind: "cnt", id: ID, origin: SAMPLE.url, anchor: ID, path, lines: "2-4" };
  for (const format of ["bibtex", "biblatex"]) {
    const [, link] = /\\url\{([^%}]*)\}/.exec(write(format, { swhid }));
    expect(readAsArchive(link)).toMatchObject({ core: `swh:1:cnt:${ID}`, ...opened });
  }
});

test("CSL-JSON always has a version, or it would be a book", () => {
  expect(JSON.parse(write("csl", { version: undefined }))[0].version).toBe("0123456");
});

test("keys differ for two ranges of one file", () => {
  const keys = ["1-2", "12", undefined].map((lines) =>
    keyOf({ title: "Marée 潮", swhid: { kind: "cnt", id: ID, lines } }),
  );
  expect(keys).toEqual(["Maree-0123456-L1-2", "Maree-0123456-L12", "Maree-0123456"]);
});

test("APA puts the title first without an author, and cuts a long list", () => {
  const bare = { authors: [], doi: undefined, version: { name: "0123456", isCommit: true } };
  expect(write("apa", bare)).toMatch(
    /^Tides \(Commit 0123456\) \[Computer software\]\. \(2024\)\. Software Heritage\. https:/,
  );
  const authors = Array.from({ length: 21 }, (_, index) => ({ family: `N${index + 1}`, given: "Jean-Luc M." }));
  expect(write("apa", { authors })).toContain("N19, J.-L. M., . . . N21, J.-L. M. (2024).");
});

test("no title, name, tag or path can add an entry, a field, an author or a command", () => {
  const pieces = [...",;%#\\{}$&_^~<>\"'@= \né😀", " and ", "\nER  - \n", "a"];
  const hostile = fc.string({ unit: fc.constantFrom(...pieces) }).map((text) => `x${text}x`);
  check(
    fc.property(hostile, (words) => {
      const changes = {
        title: words,
        authors: [{ family: words, given: words }, { literal: words }],
        version: { name: words },
        licences: [words],
        swhid: { kind: "cnt", id: ID, path: words },
      };
      for (const format of ["bibtex", "biblatex"]) {
        const [text, plain] = [write(format, changes), write(format, { swhid: { ...changes.swhid, path: "a" } })];
        const { entries, errors } = parse(text, { unsupported: "ignore" });
        expect([errors, entries.length, entries[0].fields.author.length]).toEqual([[], 1, 2]);
        expect(Object.keys(entries[0].fields)).toEqual(Object.keys(parse(plain).entries[0].fields));
        expect(text.replace(/\\(?:text\w+\{\}|url|['#$%&_{}])/g, "")).not.toContain("\\");
      }
      expect(write("ris", changes).match(/^\w\w(?= {2}- )/gm)).toEqual(write("ris").match(/^\w\w(?= {2}- )/gm));
      expect(JSON.parse(write("csl", changes))[0].version).toBe(words);
    }),
    60,
  );
});
