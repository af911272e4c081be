// A row's version, from what is said beside its link.
import { describe, expect } from "vitest";
import { json } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const TIDE = "https://github.com/ada/tide";
const FORGES = [TIDE, "https://gitlab.com/ada/tide", "https://codeberg.org/ada/tide"];

/** On 3 May 2019 the main line was at `april`. `side` is newer than that, and was merged only in June. */
function addTide(sandbox, url = TIDE) {
  const project = sandbox.addProject(url, { files: null });
  const { git } = project;
  const on = (date, branch, merges) =>
    git.commit({ [`${branch ?? "main"}.txt`]: url + date }, branch, { date, merges });
  const first = on("2018-01-10");
  git.tag("v1.2.0");
  const april = on("2019-04-20");
  git.tag("v1.2.1", { annotated: false });
  const side = on("2019-05-01", "fix");
  const june = on("2019-06-01", undefined, side);
  git.tag("v1.20");
  project.head = on("2021-01-01");
  return Object.assign(project, { first, april, side, june });
}

function archivedTide(sandbox, url) {
  const tide = addTide(sandbox, url);
  sandbox.archive.visit(tide);
  return tide;
}

const entry = (fields, url = TIDE) => `@misc{a, url = {${url}}, ${fields}}`;
const recordFor = async (world, fields, url, date) =>
  (await world.checkedDocument("a.bib", entry(fields, url), date)).records()[0];
const commitOf = ({ swhid }) => swhid?.slice("swh:1:rev:".length, 50) ?? null;
const brief = (record) => [commitOf(record), record.swhidOf, record.versionFrom];
const choicesOf = ({ finding }) => finding.derivation.choices.map(({ kind, name, day }) => name ?? day ?? kind);

test("the best thing said gives the version", async ({ world, sandbox }) => {
  const tide = archivedTide(sandbox);
  const all = `commit = {${tide.side.slice(0, 7)}}, version = {1.2}, urldate = {2019-05-03}`;
  const bib = [
    entry(all, `${TIDE}/tree/v1.20`),
    entry(all),
    entry("version = {1.2}, urldate = {2019-05-03}"),
    entry("urldate = {2019-05-03}"),
    entry("year = 2018"),
  ];
  const { records, list, run } = await world.checkedDocument("a.bib", bib.join("\n"), "2020-01-01");
  expect(records().map(brief)).toEqual([
    [tide.june, "named", "address"],
    [tide.side, "named", "commit"],
    [tide.first, "named", "version"],
    [tide.april, "dated", "access-date"],
    [tide.june, "dated", "list-date"],
  ]);
  expect(records().map(({ state, swhid }) => [state, swhid.includes(`;origin=${TIDE}`)])).toEqual(
    Array(5).fill(["current", true]),
  );
  expect(records()[0].notes[0]).toMatch(/also states commit \w{7}, but its address counts first/);
  expect(records()[3].notes.join(" ")).toMatch(
    /the last commit dated before May 3, 2019 on the main line.*may not be what the authors used/,
  );
  list.setDate(undefined);
  await run();
  expect(brief(records()[4])).toEqual([tide.head, "newest", "newest"]);
});

test("a version that is not the address's or the commit's is said to be passed over", async ({ world, sandbox }) => {
  const tide = archivedTide(sandbox);
  const notes = async (fields, url) => (await recordFor(world, fields, url)).notes.join(" ");
  expect(await notes("version = {1.2}", `${TIDE}/commit/${tide.april}`)).toContain("also states version 1.2");
  expect(await notes(`version = {1.2}, commit = {${tide.april}}`)).toContain("also states version 1.2");
  expect(await notes(`version = {1.2}, commit = {${tide.first}}`)).not.toContain("also states");
});

describe("a stated commit", () => {
  test.for(FORGES)("counts once %s shows it", async (url, { world, sandbox }) => {
    const tide = archivedTide(sandbox, url);
    const template = sandbox.addArchived("https://github.com/bob/template").head;
    const older = tide.git.commit({ a: "a" });
    tide.push();
    sandbox.archive.visit(tide);
    expect(commitOf(await recordFor(world, `commit = {${older}}`, url))).toBe(older);
    const { list, records } = await world.checkedDocument(
      "a.bib",
      entry(`commit = {${template}}, version = {1.2}`, url),
    );
    expect(records()[0]).toMatchObject({ swhid: null, state: "unverified", verdict: "Cited version not found" });
    expect(records()[0].notes[0]).toContain("template");
    expect(choicesOf(list.rows[0])).toEqual(["v1.2.0", "newest"]);
  });

  test("that a forced push took away is shown by the repository's copy", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    const lost = tide.head;
    tide.git.setRef("refs/heads/main", tide.june);
    sandbox.intercept(/api\.github.*commits\/\w+$/, () => json({ message: "No commit found for SHA" }, 422));
    expect(commitOf(await recordFor(world, `commit = {${lost}}`))).toBe(lost);
  });

  test("that nobody can place is the user's to vouch for", async ({ world, sandbox }) => {
    const url = "https://git.sr.ht/~ada/tide";
    archivedTide(sandbox, url);
    const id = sandbox.addArchived("https://github.com/bob/other").head;
    const { list, run, records } = await world.checkedDocument("a.bib", entry(`commit = {${id}}`, url));
    expect([records()[0].swhid, choicesOf(list.rows[0])]).toEqual([null, ["commit", "newest"]]);
    list.update([list.rows[0].id], { choice: { kind: "commit", id } });
    await run();
    expect(records()[0]).toMatchObject({ swhid: `swh:1:rev:${id}`, versionFrom: "choice" });
  });
});

describe("a stated version", () => {
  test("that has no tag stays unfound, whatever else is said, until the user chooses", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    const { list, run, records } = await world.checkedDocument(
      "a.bib",
      entry("version = {1.3}, urldate = {2019-05-03}"),
      "2020-01-01",
    );
    expect(brief(records()[0])).toEqual([null, null, "version"]);
    expect(choicesOf(list.rows[0])).toEqual(["v1.2.0", "v1.2.1", "v1.20", "2019-05-03", "newest"]);
    const outcomes = [];
    for (const choice of list.rows[0].finding.derivation.choices.slice(2)) {
      list.update([list.rows[0].id], { choice });
      await run();
      outcomes.push(brief(records()[0]));
    }
    expect(outcomes).toEqual([
      [tide.june, "named", "choice"],
      [tide.april, "dated", "choice"],
      [tide.head, "newest", "choice"],
    ]);
    expect(records()[0].notes[0]).toBe("You chose this version in the place of the cited one (version 1.3).");
  });

  test("that two tags could mean needs them to be at one commit", async ({ world, sandbox }) => {
    const tide = addTide(sandbox);
    tide.git.tag("tide-1.2", { at: tide.april });
    tide.git.tag("1.20.0", { at: tide.june });
    sandbox.archive.visit(tide);
    const record = await recordFor(world, "version = {1.2}");
    expect([record.swhid, record.notes]).toEqual([
      null,
      ["Version 1.2 could mean v1.2.0 or tide-1.2, which are not the same."],
    ]);
    expect(commitOf(await recordFor(world, "version = {1.20}"))).toBe(tide.june);
  });

  test("is found in the last copy once its tag is deleted, and keeps the address's path", async ({
    world,
    sandbox,
  }) => {
    const tide = archivedTide(sandbox);
    tide.git.deleteRef("refs/tags/v1.2.0");
    expect(await recordFor(world, "version = {1.2}", `${TIDE}/blob/main/main.txt`)).toMatchObject({
      state: "current",
      tag: "v1.2.0",
    });
    expect((await recordFor(world, "version = {1.2}", `${TIDE}/blob/main/fix.txt`)).state).toBe("gone");
  });

  test("that is newer than the copy is one to save", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    tide.push();
    tide.tag("v3");
    const { list } = await world.checkedDocument("a.bib", entry("version = {3.0}"));
    expect(list.rows[0].finding).toMatchObject({ state: "outdated", save: { origin: TIDE } });
    expect(list.rows[0].finding.swhid).toBeUndefined();
  });

  test("in prose counts only if the repository has it", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    const text = [
      `Version 1.2 (${TIDE}).`,
      `Version 7.7 (${TIDE}).`,
      `Commit 1a2b3c4 of ${TIDE}, accessed 3 May 2019.`,
    ];
    const { records } = await world.checkedDocument("", text.join("\n\n"));
    expect(records().map(brief)).toEqual([
      [tide.first, "named", "version"],
      [tide.head, "newest", "newest"],
      [tide.april, "dated", "access-date"],
    ]);
    expect(records()[1].notes[0]).toMatch(/^Version 7.7 stands near the link, but/);
  });

  test("holds in a rescue too", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    tide.site.remove(tide);
    const fields = ["version = {1.2}", "version = {7}", "urldate = {2019-05-03}", `commit = {${tide.side}}`];
    const { run, records } = await world.checkedDocument("a.bib", fields.map((each) => entry(each)).join("\n"));
    expect((await run("rescue")).map(({ rescue }) => rescue)).toEqual(["exact", "near", "exact", "exact"]);
    expect(records().map(commitOf)).toEqual([tide.first, null, tide.april, tide.side]);
    expect(records()[2].swhidOf).toBe("dated");
  });
});

describe("a date", () => {
  const MAY = "urldate = {2019-05-03}";

  test.for([...FORGES, "https://bitbucket.org/ada/tide", "https://git.sr.ht/~ada/tide"])(
    "gives the main line's commit on %s, and never a side branch's",
    async (url, { world, sandbox }) => {
      const tide = archivedTide(sandbox, url);
      expect(await recordFor(world, MAY, url)).toMatchObject({
        state: "current",
        swhid: expect.stringContaining(`${tide.april};origin=${tide.origin}`),
        dated: { before: "2019-05-03", by: "history", at: "2019-04-20T00:00:00.000Z" },
      });
    },
  );

  test.for(FORGES)("is put to %s where the copy is too old", async (url, { world, sandbox }) => {
    const tide = addTide(sandbox, url);
    sandbox.archive.visit(tide, { date: Date.parse("2021-02-01") });
    const later = tide.git.commit({ a: "a" }, "main", { date: "2022-01-01" });
    tide.git.commitMany(120, "2023-01-01");
    const record = await recordFor(world, "urldate = {2022-06-01}", url);
    expect([record.state, record.swhid, record.notes.at(-1)]).toEqual([
      "outdated",
      null,
      `Commit ${later.slice(0, 7)} is not in the archive.`,
    ]);
  });

  test("follows the branch in the address", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    expect(commitOf(await recordFor(world, MAY, `${TIDE}/tree/fix`))).toBe(tide.side);
  });

  test("is not believed of a forge that ignores it", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox, FORGES[1]);
    sandbox.intercept(/until=/, () => json([{ id: tide.head, committed_date: "2021-01-01T00:00:00Z" }]));
    expect(commitOf(await recordFor(world, MAY, tide.url))).toBe(tide.april);
  });

  test("before the first commit gives nothing", async ({ world, sandbox }) => {
    archivedTide(sandbox);
    const record = await recordFor(world, "", TIDE, "2015-01-01");
    expect([record.swhid, record.notes[0]]).toEqual([
      null,
      expect.stringContaining("no commit dated before Jan 1, 2015"),
    ]);
  });

  test("that is ambiguous is said to be, and will do only if both readings agree", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    const [same, other] = [
      await recordFor(world, "note = {Accessed 04-05-2018}"),
      await recordFor(world, "note = {Accessed 04-05-2019}"),
    ];
    expect([commitOf(same), commitOf(other)]).toEqual([tide.first, null]);
    for (const { notes } of [same, other])
      expect(notes[0]).toMatch(/is ambiguous: it can mean Apr 5, 201. or May 4, 201./);
  });

  test.for([
    ["2019-04-25", "visit", undefined],
    ["2018-02-01", "history", "side-line"],
  ])("beyond a long history, with a visit on %s, goes by the %s", async ([visited, by, doubt], { world, sandbox }) => {
    const tide = addTide(sandbox);
    tide.git.setRef("refs/heads/main", by === "visit" ? tide.april : tide.first);
    sandbox.archive.visit(tide, { date: Date.parse(visited) });
    tide.git.setRef("refs/heads/main", tide.head);
    tide.git.commitMany(1100, "2022-01-01");
    sandbox.archive.visit(tide);
    const { list, records } = await world.checkedDocument("a.bib", entry(MAY));
    expect(commitOf(records()[0])).toBe(tide.april);
    expect(list.rows[0].finding.derivation.dating).toMatchObject({ by, doubt });
    expect(records()[0].notes.join(" ")).toContain(
      by === "visit" ? "as archived on Apr 25, 2019" : "may be from a side branch",
    );
  });

  test("waits for a spent quota, and takes no other version meanwhile", async ({ world, sandbox, archive }) => {
    const tide = archivedTide(sandbox);
    archive.bucket("general").leave(0);
    const { records, waitOut } = await world.checkedDocument("a.bib", entry(MAY));
    expect(records()[0]).toMatchObject({ swhid: null, unchecked: ["contents"] });
    await waitOut();
    expect(commitOf(records()[0])).toBe(tide.april);
  });

  test("that changes while its row is under way is the one that counts", async ({ world, sandbox }) => {
    const tide = archivedTide(sandbox);
    const { add, list, run } = await world.openList();
    await add("", TIDE);
    const running = run();
    list.setDate("2019-05-03");
    expect((await running).map(commitOf)).toEqual([tide.april]);
  });
});
