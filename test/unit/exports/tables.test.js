import { parse } from "@retorquere/bibtex-parser";
import fc from "fast-check";
import { expect } from "vitest";
import { partsOfSwhid, qualifiedSwhid } from "../../../src/archive/swhid.ts";
import { toCsv } from "../../../src/paper/exports/csv.ts";
import { toJson } from "../../../src/paper/exports/json.ts";
import { toMarkdown } from "../../../src/paper/exports/markdown.ts";
import { toNewEntries } from "../../../src/paper/exports/new-entries.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { test } from "../support/world.js";
import version1 from "./version-1.json" with { type: "json" };

const SAMPLE = { ...version1.rows[0], doubts: [] };

test("a checked list is exported with what it knows, and asks nobody", async ({ world, sandbox }) => {
  const project = sandbox.addProject("https://github.com/ada/engine");
  project.git.tag("v1");
  const { snapshot } = sandbox.archive.visit(project);
  const page = await world.openList();
  await page.add("paper.txt", `${project.url}\n${project.url}/tree/v1\ngithub.com/ada/lost`);
  await page.run();
  sandbox.log.length = 0;
  const records = page.list.rows.map((row) => recordOf({ row, state: row.finding.state }, page.list.sources));

  const swhid = `swh:1:rev:${project.git.find("main")};origin=${project.url};visit=swh:1:snp:${snapshot}`;
  const permalink = `https://archive.softwareheritage.org/${swhid}`;
  const exported = JSON.parse(toJson(records, 0));
  expect(exported.rows).toMatchObject([
    { link: project.url, places: ["paper.txt: line 1"], state: "current", swhid, swhidOf: "newest", permalink },
    { version: "v1", swhid, swhidOf: "named", archivedAt: expect.stringMatching(/^\d{4}-.*Z$/) },
    { state: "gone", swhid: null, swhidOf: null, permalink: null },
  ]);
  expect([exported, exported.rows[0]].map(Object.keys)).toEqual(
    [version1, SAMPLE].map((each) => expect.arrayContaining(Object.keys(each))),
  );
  for (const text of [toCsv(records), toMarkdown(records, "")])
    for (const wanted of [permalink, "paper.txt: line 2", "newest", records[1].archivedAt.slice(0, 10)])
      expect(text).toContain(wanted);

  const bib = toNewEntries(records);
  const { entries, errors } = parse(bib, { unsupported: "ignore" });
  expect([errors, new Set(entries.map(({ key }) => key)).size]).toEqual([[], 2]);
  expect(bib).toMatch(
    /^% The link names no version.*\n@software\{ada-engine-.*% No entry for https:\/\/github.com\/ada\/lost: Not found/s,
  );
  expect(sandbox.log).toEqual([]);
});

const hostile = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n",;|`[]()<>\\#{}a＝') });
const holding = (text) => ({
  ...SAMPLE,
  unchecked: [],
  places: [text],
  notes: [text],
  verdict: text,
  link: `${SAMPLE.link}/${text}`,
});

test("no cell of the CSV can be a formula, whether it is split at commas or at semicolons", () => {
  fc.assert(
    fc.property(hostile, (text) => {
      const [head, line, ...rest] = toCsv([holding(text)]).split("\r\n");
      const cells = line.match(/"(?:[^"]|"")*"/g);
      expect([head[0], cells.join(), cells.length, rest]).toEqual(["\ufeff", line, head.split(",").length, [""]]);
      for (const cell of [...cells, ...line.split(";")]) expect(cell).not.toMatch(/^[\s"]*[=+\-@＝]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("text stays text in Markdown and in BibTeX", () => {
  fc.assert(
    fc.property(hostile, (text) => {
      const [, , , , line, ...rest] = toMarkdown([holding(text)], "").split("\n");
      const unescaped = line.replace(/\\./g, "").replace(/\]\(https:[^\s()]*\)/g, "");
      expect([unescaped.split("|").length, unescaped.split("[").length, rest]).toEqual([9, 3, [""]]);
      expect(unescaped).not.toMatch(/[<\]]|[@#]\w/);
      const bib = toNewEntries([holding(text), { ...holding(text), swhid: null }]);
      expect(bib.replace(/url = .*/, "").match(/@/g)).toHaveLength(1);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("an address is exported as the same address", () => {
  const link = "https://openreview.net/forum?id=abc&noteId=def#!/a";
  const others = [{ link, places: [], notes: [] }];
  expect(toMarkdown([], "", others)).toContain(`](${link})`);
  expect(toNewEntries([], others)).toContain(`% ${link}\n`);
  expect(toNewEntries([{ ...holding(""), link }])).toContain(`url = {${link}}`);
  expect(toMarkdown([], "", [{ ...others[0], link: "https://a.org/b(c)?d&copy;" }])).toContain(
    String.raw`(https://a.org/b\(c\)?d\&copy;)`,
  );
});

test("a SWHID is taken apart as it was put together", () => {
  const id = "c".repeat(40);
  const swhid = {
    kind: "cnt",
    id,
    origin: "https://a.org/b?c=d&e+f;g",
    visit: id,
    anchor: id,
    path: "é/5% a;b",
    lines: "2-4",
  };
  expect(partsOfSwhid(qualifiedSwhid(swhid))).toEqual(swhid);
});
