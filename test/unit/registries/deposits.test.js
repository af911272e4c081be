import { expect } from "vitest";
import { isSetAside } from "../../../src/paper/list/row.ts";
import { readAsArchive } from "../../sandbox/permalinks.js";
import { json, text } from "../../sandbox/replies.js";
import { changesIn } from "../support/answers.js";
import { test } from "../support/world.js";

const TIDE = "https://github.com/ada/tide";
const entry = (id, fields = "") => `@software{a, doi = {10.5281/zenodo.${id}}, ${fields}}`;
const check = (world, id, fields, date) => world.checkedDocument("a.bib", entry(id, fields), date);
const recordFor = async (...words) => (await check(...words)).records()[0];
const brief = ({ state, swhid, swhidOf }) => [state, swhid?.slice(6, 50) ?? null, swhidOf];

/** Records 101 and 102 are two releases of concept 100. */
function addTide({ sandbox, sandbox: { registries } }, { isArchived = true } = {}) {
  const tide = sandbox.addProject(TIDE);
  const commits = ["1.0", "2.0"].map((version) => {
    tide.push();
    tide.tag(`v${version}`);
    return `rev:${tide.head}`;
  });
  tide.push();
  if (isArchived) sandbox.archive.visit(tide);
  const records = ["1.0", "2.0"].map((version, index) =>
    registries.addRecord(101 + index, { concept: 100, version, related: `${TIDE}/tree/v${version}` }),
  );
  return { tide, commits, records };
}

test("a version's DOI gets its tag, and a concept's names no version", async ({ world }) => {
  const { tide, commits } = addTide(world);
  expect(await recordFor(world, 101, "", "2010-01-01")).toMatchObject({
    doi: "10.5281/zenodo.101",
    repository: TIDE,
    versionFrom: "address",
  });
  expect(brief(await recordFor(world, 101))).toEqual(["current", commits[0], "named"]);
  expect(brief(await recordFor(world, 100))).toEqual(["current", `rev:${tide.head}`, "newest"]);
  expect(brief(await recordFor(world, 100, "version = {1.0}"))).toEqual(["current", commits[0], "named"]);
  expect(brief(await recordFor(world, 100, "version = {7}"))).toEqual(["unverified", null, null]);
});

test("a record with no tag has its own version looked for", async ({ world, registries }) => {
  const { commits } = addTide(world);
  registries.addRecord(201, { repository: TIDE, version: "2.0" });
  registries.addRecord(301, { repository: TIDE, version: "3.0" });
  expect(brief(await recordFor(world, 201))).toEqual(["current", commits[1], "named"]);
  const unfound = await recordFor(world, 301);
  expect([unfound.swhid, unfound.notes.at(-1)]).toEqual([null, expect.stringContaining("version 3.0")]);
});

test("its repository can be saved, and its own SWHID counts once the archive confirms it", async ({
  world,
  registries,
}) => {
  const { records } = addTide(world, { isArchived: false });
  records[0].swhid = `swh:1:dir:${"1".repeat(40)}`;
  const { list, records: rows } = await check(world, 101);
  expect([...brief(rows()[0]), list.rows[0].finding.save.origin]).toEqual(["absent", null, null, TIDE]);
  expect(rows()[0].notes).toContain("The record gives a SWHID that the archive does not confirm.");

  const { swhid } = registries.deposit(records[1]);
  const held = await check(world, 102);
  expect([held.records()[0].state, held.records()[0].swhid, held.list.rows[0].finding.save.origin]).toEqual([
    "current",
    swhid,
    TIDE,
  ]);
  expect((await recordFor(world, 100)).swhidOf).toBe("newest");
  expect((await recordFor(world, 100, "version = {v2.0}")).swhidOf).toBe("named");
  for (const fields of ["version = {1.0}", "urldate = {2019-05-03}"])
    expect((await recordFor(world, 100, fields)).swhid).toBeNull();

  records[0].swhid = swhid.replace("zenodo.100", "zenodo.5");
  expect((await recordFor(world, 101)).swhid).toBe(swhid.split(";")[0]);
});

test("only what is no software and names no code is set aside", async ({ world, registries }) => {
  const { commits } = addTide(world);
  registries.addRecord(201, { type: "dataset", related: "https://arxiv.org/abs/2004.03688" });
  registries.addRecord(301, { type: "dataset", related: `${TIDE}/tree/v1.0` });
  registries.addRecord(401);
  registries.addRecord(501, { isDeleted: true });
  registries.addRecord(601, { concept: 600 });
  registries.deposit(registries.addRecord(602, { concept: 600 }));
  const { list, records } = await world.checkedDocument(
    "",
    [201, 301, 401, 501, 601, 999].map((id) => `10.5281/zenodo.${id}`).join("\n"),
  );
  expect(list.rows.map(isSetAside)).toEqual([true, false, false, false, false, false]);
  expect(
    records()
      .slice(1)
      .map(({ verdict, swhid }) => [verdict, swhid?.slice(6, 50)]),
  ).toEqual([
    ["Archived", commits[0]],
    ["Not in the archive", undefined],
    ["Record deleted", undefined],
    ["Another version may be archived", undefined],
    ["No such record", undefined],
  ]);
});

test("the archive does not hear of a repository that a record names and its forge hides", async ({
  world,
  sandbox,
  registries,
}) => {
  const { tide, commits } = addTide(world);
  tide.isPublic = false;
  const { run, records } = await check(world, 101);
  expect([records()[0].state, sandbox.calls(/softwareheritage/)]).toEqual(["gone", []]);
  await run("rescue");
  expect(brief(records()[0])).toEqual(["gone", commits[0], "named"]);
  registries.addRecord(201, { repository: "javascript:alert(1)", related: "http://localhost/a/b" });
  expect([(await recordFor(world, 201)).state, sandbox.strays]).toEqual(["absent", []]);
});

test.for([
  ["an error", () => text("Bad Gateway", 502), "unreachable"],
  ["a page", () => text("<html>"), "unreachable"],
  ["another shape", () => json({ id: 101 }), "unreachable"],
  ["a refusal", () => json({ message: "Sign in" }, 401), "unreachable"],
  ["a spent quota", () => json({}, 429, { "retry-after": "600" }), "limited"],
])("%s from Zenodo is no verdict", async ([, reply, state], { world, sandbox }) => {
  sandbox.intercept(/zenodo\.org/, reply);
  expect(await recordFor(world, 101)).toMatchObject({
    state,
    swhid: null,
    notes: expect.arrayContaining([expect.stringContaining("zenodo.org")]),
  });
});

test("an entry gets the SWHID of whichever of its links comes nearest to what it cites", async ({
  world,
  registries,
}) => {
  const { tide, commits } = addTide(world);
  const ids = registries.load(registries.addPackage("cran", "tide", { 1.5: {} }));
  registries.addRecord(301, { type: "dataset", related: `${TIDE}/tree/v1.0` });
  registries.addRecord(401, { related: `${world.sandbox.addArchived("https://github.com/ada/wave").url}` });
  const bib = [
    entry(101, `url = {${TIDE}}`),
    entry(100, `url = {${TIDE}}`),
    `@manual{a, url = {${TIDE}}, note = {R package version 1.5}, doi = {10.32614/CRAN.package.tide}}`,
    entry(301),
    entry(401, `url = {${TIDE}}`),
  ].join("\n");
  const { list } = await world.checkedDocument("a.bib", bib);
  const changes = await changesIn(bib, list);
  expect(changes.map(({ row, isChosen, doubt }) => [row.finding.swhid.slice(6, 50), isChosen, doubt])).toEqual([
    [commits[0], true, undefined],
    [`rev:${tide.head}`, false, "newest"],
    [`rel:${ids["1.5"]}`, true, undefined],
    [commits[0], false, "publication"],
    [`rev:${tide.head}`, false, "several"],
  ]);
});

async function changesOf(world, entries) {
  const bib = entries.join("\n");
  const { list, records } = await world.checkedDocument("a.bib", bib);
  const changes = await changesIn(bib, list);
  return { doubts: changes.map(({ doubt }) => doubt), changes, notes: records().map(({ notes }) => notes.join(" ")) };
}

test("an entry whose links name different versions starts unticked", async ({ world, registries }) => {
  addTide(world);
  registries.addRecord(401, { repository: TIDE });
  registries.deposit(registries.addRecord(501, { version: "1.0", title: "Tide" }));
  registries.load(registries.addPackage("pypi", "tide", { "1.0": {}, "2.0": {} }));
  const release = (version) => `note = {https://pypi.org/project/tide/${version}/}`;
  const { doubts } = await changesOf(world, [
    entry(401, `url = {${TIDE}}`),
    entry(101, `url = {${TIDE}}, version = {2.0}`),
    entry(101, `url = {${TIDE}/tree/v2.0}`),
    entry(501, `url = {${TIDE}/tree/v2.0}`),
    `@software{a, url = {${TIDE}/tree/v2.0}, ${release("1.0")}}`,
    entry(102, `url = {${TIDE}/tree/v2.0}, ${release("2.0")}`),
    entry(401, `url = {${TIDE}/tree/v2.0}`),
  ]);
  expect(doubts).toEqual([...Array(5).fill("at-odds"), undefined, undefined]);
});

test("a DOI that is broken in its number names its other reading", async ({ world, registries }) => {
  registries.deposit(registries.addRecord(10123456));
  const { records } = await world.checkedDocument("a.txt", "See 10.5281/zenodo.101234\n56 (2024).");
  expect(records()).toMatchObject([
    { doi: "10.5281/zenodo.10123456", notes: expect.arrayContaining([expect.stringMatching(/read as .*101234\.$/)]) },
  ]);
});

test("an entry at odds with its record, or a record that names no version, starts unticked and says why", async ({
  world,
  registries,
}) => {
  const { tide } = addTide(world);
  registries.addRecord(201, { repository: TIDE, version: "2.0" });
  registries.deposit(registries.addRecord(301, { version: "2.0", concept: 300 }));
  registries.addRecord(401, { repository: TIDE });
  const { doubts, notes } = await changesOf(world, [
    entry(201, "version = {1.0}"),
    entry(201, `commit = {${tide.head}}`),
    entry(301, "version = {1.0}"),
    entry(401),
    entry(201, "version = {v2}"),
  ]);
  expect(doubts).toEqual(["version", "version", "version", "version", undefined]);
  expect(notes.slice(0, 4)).toEqual(
    [
      "also states version 1.0",
      "also states commit",
      "also states version 1.0",
      "may not be the one that was deposited",
    ].map((words) => expect.stringContaining(words)),
  );
  const { records } = await world.checkedDocument("", "We used tide version 1.0 (doi:10.5281/zenodo.300).");
  expect(records()[0].notes.join(" ")).toContain("Version 1.0 stands near the link");
});

test("a dependency, a second deposit and a guess never pass for the entry's own", async ({ world, registries }) => {
  const { tide } = addTide(world);
  registries.load(registries.addPackage("pypi", "numpy", { "1.26.0": {} }));
  for (const id of [201, 301]) registries.deposit(registries.addRecord(id, { title: `Solver ${id}` }));
  const { doubts, changes } = await changesOf(world, [
    `@software{a, url = {${TIDE}}, note = {Requires https://pypi.org/project/numpy/1.26.0/}}`,
    entry(201, "note = {https://doi.org/10.5281/zenodo.301}"),
    "@software{a, url = {https://ada.github.io/tide/}}",
    `@software{a, url = {https://ada.github.io/tide/}, repository = {${TIDE}}}`,
  ]);
  expect([doubts, changes[0].row.finding.swhid.slice(10, 50)]).toEqual([
    ["several", "several", "guess", "newest"],
    tide.head,
  ]);
});

test.for(["My Code v1", "a;b", "100%25 (final).", "é#1?"])(
  "the permalink of a deposit opens its folder %j",
  async (folder, { world, registries }) => {
    registries.deposit(registries.addRecord(11), folder);
    const [{ permalink }] = (await world.checkedDocument("a.bib", entry(11))).records();
    expect(readAsArchive(permalink).path).toBe(folder);
  },
);
