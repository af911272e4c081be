// Files that Heirloom has written into before: in release 1.1, in 1.2, and today.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bibEntries } from "../../../src/base/text/bib.ts";
import { bibtexFor } from "../../../src/paper/references/formats/bibtex.ts";
import { PROGRAMS } from "../../../src/paper/references/programs.ts";
import { openBib } from "../support/documents.js";

const PREAMBLE_1_1 = String.raw`@preamble{"\providecommand{\href}[2]{#2} \providecommand{\url}[1]{\texttt{\detokenize{#1}}} \providecommand{\path}{\url}"}`;
const PREAMBLE_1_2 = readFileSync(new URL("preamble-1.2.txt", import.meta.url), "utf8").trim();

const idOf = (pair, kind = "rev") => `swh:1:${kind}:${pair.repeat(20)}`;
const [OLD, NEW] = [idOf("5a"), idOf("7c")];
const wordsFor = (swhid) => String.raw`Archived at \url{https://archive.softwareheritage.org/${swhid}}`;
const WORDS = wordsFor(OLD);
const LINK = `https://archive.softwareheritage.org/${OLD}`;
const BROKEN = `swh:1:rev:${String.raw`\hspace{0pt}5a5a5a5a`.repeat(5)}`;
const WORDS_1_1 = String.raw`Archived\hspace{0pt plus 4em} in Software Heritage: ${BROKEN}`;
const OF_PANEL_1_1 = String.raw`Software Heritage,\hspace{0pt plus 4em} \href{https://archive.softwareheritage.org/${OLD}}{${BROKEN}}`;

const entry = (fields, swhid = OLD) =>
  `@misc{é,\n  url = {https://github.com/a/b},\n  version = {2.0},\n  ${fields.join(",\n  ")},\n  swhid = {${swhid}}\n}`;
const cited = (swhid) => ({ swhid, swhidOf: "named" });

const EARLIER = [
  [[`note = {${WORDS}}`, `publisher = {${WORDS}}`], [`note = {${WORDS}}`]],
  [
    [`institution = {${WORDS}}`, "organization = {R}", `note = {Seen. ${WORDS}. Thanks}`],
    ["organization = {R}", `note = {Seen. ${WORDS}. Thanks}`],
  ],
  [[`note = {${WORDS}}`, `publisher = {${WORDS.replace(" \\", "\n    \\")}}`], [`note = {${WORDS}}`]],
  [
    ["key = {{\\relax my\\_tool}}", `note = {${WORDS}}`],
    ["key = {my tool}", `note = {${WORDS}}`],
  ],
  [
    ["key = {{\\relax Ch}ris}", `note = {{${WORDS}}}`, `publisher = {{${WORDS}}}`],
    ["key = {{\\relax Ch}ris}", `note = {{${WORDS}}}`],
  ],
  [
    [`note = {${WORDS}}`, `publisher = {Built with {GCC}. ${WORDS}}`],
    [`note = {${WORDS}}`, "publisher = {Built with {GCC}.}"],
  ],
  [[`note = {R package. ${WORDS_1_1}}`], [`note = {R package. ${WORDS}}`]],
  [["note = {Seen}", `howpublished = {${WORDS_1_1}}`], [`note = {Seen. ${WORDS}}`]],
  [
    ["note = {Seen}", `howpublished = {Version 2.0, ${OF_PANEL_1_1}}`],
    [`note = {Seen. ${WORDS}}`, "howpublished = {Version 2.0}"],
  ],
];

test.each(EARLIER)("%j is recognised, and tidied only on request", async (before, after) => {
  const text = `${entry(before)}\n\n${PREAMBLE_1_2}\n${PREAMBLE_1_1}\n% end\n`;
  const { changes, written, tidied } = await openBib(text, cited(OLD));
  expect([changes[0].obstacle, String(written)]).toEqual(["has-swhid", text]);
  expect(String(tidied)).toBe(`${entry(after)}\n% end\n`);
  expect((await openBib(tidied)).tidied).toEqual(tidied);
});

test.each(EARLIER)("in %j, a raised version replaces what we wrote and only that", async (before, after) => {
  const { changes, written } = await openBib(Buffer.from(entry(before), "latin1"), cited(NEW));
  expect(changes).toMatchObject([{ replaces: "other-swhid", isChosen: false }]);
  expect(written.toString("latin1")).toBe(entry(after).replaceAll(OLD, NEW));
});

test.each([
  [idOf("5a", "rel"), idOf("7c", "rel"), "other-swhid"],
  [
    `${idOf("5a", "dir")};origin=https://doi.org/10.5281/zenodo.1;anchor=${idOf("11", "rel")};path=a`,
    idOf("7c", "dir"),
    "other-swhid",
  ],
  [`${idOf("5a", "dir")};anchor=${OLD}`, NEW, "other-swhid"],
  [`${idOf("5a", "dir")};anchor=${NEW}`, NEW, undefined],
  [idOf("5a", "rel"), NEW, "uncompared-swhid"],
])("%s, where %s is now cited, is %s", async (old, swhid, replaces) => {
  const { changes } = await openBib(entry([`note = {${wordsFor(old.split(";")[0])}}`], old), cited(swhid));
  expect(changes[0].replaces).toBe(replaces);
});

test.each([
  ["a SWHID that the author wrote", entry([`note = {See ${OLD}}`])],
  [
    "a link that the author put into url",
    `@misc{a, repository = {https://github.com/a/b}, version = {2.0}, url = {${LINK}}, urldate = {2020-01-01}, swhid = {${OLD}}}`,
  ],
  [
    "a reference to some lines",
    entry(
      [`note = {${wordsFor(`${idOf("5a", "cnt")};lines=2`)}}`],
      `${idOf("5a", "cnt")};anchor=${OLD};path=/é.c;lines=2`,
    ),
  ],
  [
    "a preamble that someone has added to",
    `${entry(["year = 1"])}\n${PREAMBLE_1_2.replace(/"}$/, String.raw`\def\a{}"}`)}`,
  ],
])("%s is never touched", async (_, text) => {
  const { changes, written, tidied } = await openBib(text, cited(NEW));
  expect([changes[0].obstacle, String(written), String(tidied)]).toEqual(["other-swhid", text, text]);
});

test("replacing gives the file that writing afresh would", async () => {
  const fields = fc.subarray([
    "note = {Seen.}",
    "urldate = {2019-01-01}",
    "howpublished = {GitHub.}",
    "url = {https://github.com/a/b}",
    "year = 2019",
  ]);
  const programs = fc.constantFrom(...PROGRAMS);
  const linesOf = (bytes) => String(bytes).split(/,?\n/).sort();
  await fc.assert(
    fc.asyncProperty(fields, programs, programs, fc.boolean(), async (some, first, second, wasNewest) => {
      const text = `@misc{a,\n${[...some, "repository = {https://github.com/a/b}"].join(",\n")}\n}`;
      const { written } = await openBib(text, { swhid: OLD, swhidOf: wasNewest ? "newest" : "named" }, first);
      // A link that stands in `url` stays there.
      fc.pre(!String(written).includes(`url = {${LINK}}`) || first === second);
      const [replaced, afresh] = await Promise.all([written, text].map((each) => openBib(each, cited(NEW), second)));
      expect(linesOf(replaced.written)).toEqual(linesOf(afresh.written));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("in any order and layout, tidying leaves a whole entry with all that the author wrote", async () => {
  const authors = ["title = {Café}", "url = {https://github.com/a/b}", `swhid = {${OLD}}`];
  const fields = [...authors, ...["note", "publisher", "institution"].map((name) => `${name} = {${WORDS}}`)];
  const orders = fc.shuffledSubarray(fields, { minLength: fields.length });
  const gap = fc.constantFrom(",", ", ", ",\n  ", "\n  , ", " ,\r\n", ", % mine\n  ");
  const gaps = fc.array(gap, { minLength: fields.length, maxLength: fields.length });
  await fc.assert(
    fc.asyncProperty(orders, gaps, fc.constantFrom(...PROGRAMS), async (order, before, program) => {
      const text = `@misc{a${order.map((field, at) => before[at] + field).join("")}\n}`;
      const tidied = (await openBib(Buffer.from(text, "latin1"), cited(OLD), program)).tidied.toString("latin1");
      const [{ isWhole, fields: left }] = bibEntries(tidied);
      const written = left.map(({ start, end }) => tidied.slice(start, end));
      expect([isWhole, written.length]).toEqual([true, 4]);
      expect(written).toEqual(expect.arrayContaining(authors));
      expect(tidied.match(/% mine\r?\n/g)?.length).toBe(text.match(/% mine\n/g)?.length);
      expect(tidied).not.toMatch(/,\s*,/);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(PROGRAMS)("a reference of ours for %s gets the raised version in its words too", async (program) => {
  const reference = (name, pair) => ({
    title: "tide",
    authors: [],
    version: { name },
    url: "https://github.com/a/b",
    swhid: { kind: "rev", id: pair.repeat(20) },
  });
  const raised = bibtexFor(reference("v1.0", "5a"), program).replace("{v1.0}", "{v2.0}");
  const { written } = await openBib(raised, cited(NEW), program);
  expect(String(written)).toBe(bibtexFor(reference("v2.0", "7c"), program).replace("tide-7c7c7c7", "tide-5a5a5a5"));
});

test("an old version in the author's own words stays, and is pointed out", async () => {
  const text = entry([`note = {Version 1.0. ${WORDS}}`]);
  const { changes, written } = await openBib(text, cited(NEW));
  expect([changes[0].staleVersion, String(written)]).toEqual(["1.0", text.replaceAll(OLD, NEW)]);
});

test.each([
  [`1.0. ${WORDS}`, { versions: ["1.0"] }],
  [`Version 2.0. ${WORDS} (tag v1.0)`, { versions: ["2.0"] }],
  [`Accessed. ${WORDS} (copy of 2026-01-02)`, undefined],
])("our words in the note %s are not taken for the author's", async (note, stated) => {
  const { changes } = await openBib(`@misc{a, url = {https://github.com/a/b}, note = {${note}}, swhid = {${OLD}}}`);
  expect(changes[0].row.cited).toEqual(stated);
});

test("a SWHID is not passed as right when the cited version has none", async () => {
  const unfound = { swhid: undefined, swhidOf: undefined, derivation: { from: "version" } };
  expect((await openBib(entry([`note = {${WORDS}}`]), unfound)).changes[0].obstacle).toBe("unconfirmed-swhid");
});

test.each(PROGRAMS)("for %s, a later version does not keep the link that it inherits", async (program) => {
  const byVersion = (link) => cited(link.cited?.versions?.[0] === "2.0" ? NEW : OLD);
  const first = "@software{tide, repository = {https://github.com/a/b}, version = {1.0}}";
  const parent = String((await openBib(first, byVersion, program)).written);
  const children = "@software{same, crossref = {tide}}\n@software{later, crossref = {tide}, version = {2.0}}\n";
  const { changes, written } = await openBib(children + parent, byVersion, program);
  expect(changes.map(({ obstacle }) => obstacle)).toEqual(["has-swhid", undefined, "has-swhid"]);
  const added = parent.slice(first.length - 1).replaceAll(OLD, NEW);
  expect(String(written)).toBe(children.replace("{2.0}}", `{2.0}${added}`) + parent);
});
