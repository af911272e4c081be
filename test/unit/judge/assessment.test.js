// Each doubt by itself, and what the row, the headline and the .bib make of it.
import { expect } from "vitest";
import { summarise } from "../../../src/paper/answers/list-words.ts";
import { assessRow, tally } from "../../../src/paper/answers/tally.ts";
import { toCsv } from "../../../src/paper/exports/csv.ts";
import { toMarkdown } from "../../../src/paper/exports/markdown.ts";
import { toNewEntries } from "../../../src/paper/exports/new-entries.ts";
import { DAY } from "../../sandbox/sandbox.js";
import { answerFor } from "../support/answers.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/tide";
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"a".repeat(64)}\nsize 12345\n`;

function addTide(sandbox) {
  const project = sandbox.addProject(URL, { createdAt: Date.parse("2000-01-01") });
  const first = project.head;
  project.tag("v1.0");
  project.push({ "weights.bin": POINTER, "big.dat": "Too large to keep" });
  project.tag("v2.0");
  project.push({ vendor: { submodule: "1".repeat(40) }, ".gitattributes": "*.bin filter=lfs\n" });
  project.tag("v2.1");
  project.tag("release-1.5", { at: first });
  project.tag("v1.5");
  sandbox.archive.visit(project);
  sandbox.archive.skipped.add(project.git.find("main:big.dat"));
  return Object.assign(project, { first });
}

test.for([
  ["conflict", "", "commit = {FIRST}, version = {2.0}", "Two different versions stated"],
  ["conflict", "/tree/v1.0", "version = {2.0}", "Two different versions stated"],
  ["wiki", "/wiki/Home", "", "The wiki is not in the copy"],
  ["version-not-found", "", "version = {9.9}", "Cited version not found"],
  ["version-not-found", "", "commit = {abcdef1}", "Cited version not found"],
  ["ambiguous", "", "version = {1.5}", "Could mean several versions"],
  ["series", "", "version = {2}", "No exact version stated"],
  ["series", "", "version = {2.x}", "No exact version stated"],
  ["series", "", "note = {R package version 2.0.0.9000}", "No exact version stated"],
  ["unused", "", "title = {Tides for Web 7.0}", "Archived, with a doubt"],
  ["unused", "", "urldate = {last spring}", "Archived, with a doubt"],
  ["other-version", "/tree/master", "", "Archived, with a doubt"],
  ["date", "", "urldate = {2001-01-01}", "No version found for that date"],
  ["attachment", "/releases/download/v1.0/weights.zip", "", "The linked file is not archived"],
  ["lfs", "/blob/v2.0/weights.bin", "", "The file’s content is not archived"],
  ["not-kept", "/blob/v2.0/big.dat", "", "The linked part is not in the copy"],
  ["not-kept", "/tree/v2.1/vendor", "", "The linked part is not in the copy"],
])("the doubt %s, of %j with %j, is told everywhere", async ([doubt, rest, fields, verdict], { world, sandbox }) => {
  const { first } = addTide(sandbox);
  const answer = await answerFor(world, URL + rest, fields.replace("FIRST", first));
  expect(answer).toMatchObject({ doubts: [doubt], group: "doubtful", verdict, needsAttention: true, isWritten: false });
  const { row, state, swhid } = answer;
  expect(assessRow({ row }).look).toBe("unverified");
  expect(summarise(tally([{ row, state }]))).toBe("1 of 1 in doubt");
  const records = answer.page.records();
  expect(toCsv(records)).toMatch(new RegExp(`,doubts\\r\\n.*,"${doubt}"\\r\\n$`));
  expect(toMarkdown(records, "").includes("(in doubt)")).toBe(swhid !== null);
  expect(toNewEntries(records)).not.toMatch(/^@misc/m);
});

test.for([
  ["/tree/v1.0", "", "archived", []],
  ["", "version = {1.0}", "archived", []],
  ["", "commit = {FIRST}, version = {1.0}", "archived", []],
  ["", "commit = {FIRST}, version = {1.0.0.9000}", "archived", []],
  ["/archive/refs/tags/v1.0.zip", "", "archived", []],
  ["/tree/v2.1", "", "archived", ["submodules", "lfs"]],
  ["", "year = 2019", "unversioned", []],
  ["/tree/main", "", "unversioned", []],
])("%j with %j is sure, in the group %s", async ([rest, fields, group, caveats], { world, sandbox }) => {
  const { first } = addTide(sandbox);
  const answer = await answerFor(world, URL + rest, fields.replace("FIRST", first));
  expect(answer).toMatchObject({ doubts: [], group, caveats, needsAttention: false, unchecked: [] });
  expect(answer.isWritten).toBe(group === "archived");
  if (group === "unversioned") expect(answer.verdict).toBe("Archived; no version stated");
});

test("a version that is not found is in doubt, even where the repository has changed or has no copy", async ({
  world,
  sandbox,
}) => {
  addTide(sandbox).push();
  sandbox.addProject(`${URL}-new`);
  for (const url of [URL, `${URL}-new`]) {
    const { group, verdict, row } = await answerFor(world, url, "version = {9.9}");
    expect([group, verdict, row.finding.save.origin]).toEqual(["doubtful", "Cited version not found", url]);
  }
});

test("a row says no more than the panel where the archive's contents were not asked about", async ({
  world,
  sandbox,
}) => {
  const project = sandbox.addProject(URL, { vcs: "git", sha256: true });
  expect((await answerFor(world, project.url)).verdict).toBe("No copy under this address");
});

test("the list's date does not make a version the cited one", async ({ world, sandbox }) => {
  addTide(sandbox);
  const day = new Date(sandbox.now() - 2 * DAY).toJSON().slice(0, 10);
  const { records } = await world.checkedDocument("a.txt", URL, day);
  expect(records()).toMatchObject([{ swhidOf: "dated", group: "unversioned" }]);
});

test.for([
  [`${URL}-old`, "gone", true],
  ["https://gitlab.example.org/lab/tide", "unchecked", true],
  ["https://ada.github.io/tide/", "doubtful", true],
])("%s counts as %s, and asks for attention until it is checked again", async ([link, group], { world, sandbox }) => {
  addTide(sandbox);
  const { row } = await answerFor(world, link);
  expect(assessRow({ row })).toMatchObject({ group, needsAttention: true });
  expect(assessRow({ row, state: "checking" })).toMatchObject({ group: "unchecked", needsAttention: false });
});

test("submodules are asked about after every verdict, and only where a version is named", async ({
  world,
  sandbox,
}) => {
  addTide(sandbox);
  sandbox.addArchived(`${URL}-2`).push();
  await world.checkLinks(`${URL}/tree/v2.1`, `${URL}-2`, URL);
  const lines = sandbox.calls(/softwareheritage/).map(({ line }) => line);
  expect(lines.filter((line) => line.includes("/directory/"))).toHaveLength(1);
  expect(lines.findLastIndex((line) => /snapshot|known|origin/.test(line))).toBeLessThan(
    lines.findIndex((line) => line.includes("/directory/")),
  );
});
