// Files that Heirloom has written into before: in release 1.1, in 1.2, and today.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PROGRAMS } from "../../../src/paper/references/programs.ts";
import { openBib } from "../support/documents.js";

const PREAMBLE_1_1 = String.raw`@preamble{"\providecommand{\href}[2]{#2} \providecommand{\url}[1]{\texttt{\detokenize{#1}}} \providecommand{\path}{\url}"}`;
const PREAMBLE_1_2 = readFileSync(new URL("preamble-1.2.txt", import.meta.url), "utf8").trim();

const idOf = (pair, kind = "rev") => `swh:1:${kind}:${pair.repeat(20)}`;
const [OLD, NEW] = [idOf("5a"), idOf("7c")];
const wordsFor = (swhid) => String.raw`Archived at \url{https://archive.softwareheritage.org/${swhid}}`;
const WORDS = wordsFor(OLD);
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
    ["key = {{\\relax b}}", `note = {${WORDS}}`],
    ["key = {{b}}", `note = {${WORDS}}`],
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

test.each(EARLIER.filter(([[first]]) => !first.startsWith("key")))(
  "in %j, a raised version replaces what we wrote and only that",
  async (before, after) => {
    const { changes, written } = await openBib(Buffer.from(entry(before), "latin1"), cited(NEW));
    expect(changes).toMatchObject([{ replaces: "other-swhid", isChosen: false }]);
    expect(written.toString("latin1")).toBe(entry(after).replaceAll(OLD, NEW));
  },
);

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
      const [replaced, afresh] = await Promise.all([written, text].map((each) => openBib(each, cited(NEW), second)));
      expect(linesOf(replaced.written)).toEqual(linesOf(afresh.written));
    }),
    { seed: 1, numRuns: 200 },
  );
});
