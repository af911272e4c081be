import { expect } from "vitest";
import { searchOwner } from "../../../src/engine/judge/lost-owner.ts";
import { matchOwner } from "../../../src/forges/owners.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { historyOf, isRescuable } from "../../../src/paper/checking/rescues.ts";
import { gatherOwned, takeInOwner } from "../../../src/paper/intake/take-in-owner.ts";
import { explainFinding } from "../../../src/words/findings.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall, json } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const LAB = "https://github.com/tide-lab";
const place = matchOwner(LAB, builtInSites);

function addCopies(sandbox, ...origins) {
  const project = sandbox.addProject("https://codeberg.org/some/where");
  const visit = sandbox.archive.visit(project);
  for (const origin of origins) sandbox.archive.recordVisit({ ...visit, origin });
}

const numbered = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}/r${index}`);

async function search(world, page) {
  const listing = await searchOwner(world.services.clientsFor(true).archive, place);
  takeInOwner(page.list, place, listing, await gatherOwned(listing, builtInSites), true);
  return page.list.sources.at(-1);
}

test("an owner that the forge does not show awaits a search, and the archive hears nothing", async ({
  world,
  sandbox,
}) => {
  const page = await world.openList();
  const listing = await page.owner(place);
  takeInOwner(page.list, place, listing, await gatherOwned(listing, builtInSites));
  expect([page.list.sources, sandbox.calls(ARCHIVE_CALLS)]).toMatchObject([[{ lost: place }], []]);
});

test("exactly its repositories become rows, once each, gone and with their copies", async ({ world, sandbox }) => {
  addCopies(
    sandbox,
    ...[`${LAB}/solver`, `${LAB}/solver.git`, "https://github.com/Tide-Lab/Mesh", "git://github.com/tide-lab/old.git"],
    ...[`${LAB}-2/solver`, "https://github.com/lab-tide/solver", "https://github.com/ada/tide-lab", LAB],
    ...[
      "https://example.org/github.com/tide-lab/mirror",
      "https://gist.github.com/tide-lab/1",
      `${LAB}/x/archive/v1.zip`,
    ],
  );
  const page = await world.openList();
  expect(await search(world, page)).toMatchObject({ lost: undefined, problem: undefined });
  await page.run("rescue");
  expect(page.list.rows.map((row) => [row.finding.state, row.finding.rescue, historyOf(row).address])).toEqual([
    ["gone", "exact", "https://github.com/Tide-Lab/Mesh"],
    ["gone", "exact", "git://github.com/tide-lab/old.git"],
    ["gone", "exact", `${LAB}/solver`],
  ]);
  expect(sandbox.calls(/api\.github\.com/)).toEqual([]);
});

test("one that has only moved is not called gone", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(`${LAB}/solver`);
  project.site.rename(project, "coast/solver");
  const page = await world.openList();
  await search(world, page);
  expect(await page.run("rescue")).toMatchObject([
    { state: "elsewhere", repository: "https://github.com/coast/solver", save: expect.anything() },
  ]);
});

test("one that git would not speak of is not fully checked, until it does", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(`${LAB}/solver`);
  project.site.rename(project, "coast/solver");
  const mend = sandbox.intercept(/info\/refs/, () => json({}, 503));
  const page = await world.openList();
  await search(world, page);
  expect(await page.run("rescue")).toMatchObject([{ state: "gone", open: [{ about: "refs" }] }]);
  mend();
  expect(await page.run("rescue")).toMatchObject([{ state: "elsewhere", open: [] }]);
});

test("of two letter cases the newer copy counts, and a user's name in an origin is passed over", async ({
  world,
  sandbox,
  archive,
}) => {
  addCopies(sandbox, "https://ada@github.com/tide-lab/mesh.git");
  const project = sandbox.addProject("https://codeberg.org/else/where");
  archive.visit(project, { origin: `${LAB}/solver`, date: Date.parse("2018-01-01") });
  project.push();
  const { snapshot } = archive.visit(project, { origin: "https://github.com/Tide-Lab/Solver" });
  const page = await world.openList();
  await search(world, page);
  await page.run("rescue");
  expect(page.list.rows.map(historyOf)).toMatchObject([{ address: expect.stringContaining("mesh") }, { id: snapshot }]);
});

test("a rescue that a quota cut short says so once, and stays open through a later check", async ({
  world,
  sandbox,
  archive,
}) => {
  addCopies(sandbox, `${LAB}/solver`);
  archive.bucket("general").leave(0);
  const page = await world.openList();
  await search(world, page);
  const [cut] = await page.run("rescue");
  expect(explainFinding(cut).join(" ").match(/quota/g)).toHaveLength(1);
  page.dispatcher.stop();
  sandbox.skip(DAY);
  expect(await page.run()).toMatchObject([{ state: "gone", open: [{ about: "contents" }] }]);
  expect(await page.run("rescue")).toMatchObject([{ swhid: expect.stringMatching(/^swh:1:rev/), open: [] }]);
});

test.for([
  [1100, 1, false],
  [5100, 0, true],
])(
  "a lost subgroup behind %i namesakes is found, or the search is said to be cut",
  async ([count, groups, isCut], { world, sandbox }) => {
    addCopies(sandbox, ...numbered(count, "https://gitlab.com/lab/sub-2"), "https://gitlab.com/lab/sub/solver.git");
    const page = await world.checkedList(["https://gitlab.com/lab/sub"]);
    const [finding] = await page.run("rescue");
    expect([page.groups.length, explainFinding(finding).join().includes("cut short")]).toEqual([groups, isCut]);
  },
);

test("the search goes on to later pages", async ({ world, sandbox }) => {
  addCopies(sandbox, ...numbered(2100, `${LAB}-2`), `${LAB}/last`);
  const page = await world.openList();
  expect([(await search(world, page)).problem, page.list.rows.length]).toEqual([undefined, 1]);
});

test("a search with too many pages says that it was cut short", async ({ world, sandbox }) => {
  addCopies(sandbox, `${LAB}/first`, ...numbered(5100, `${LAB}-2`), `${LAB}/last`);
  const page = await world.openList();
  expect(await search(world, page)).toMatchObject({ problem: expect.stringContaining("cut short"), lost: undefined });
  expect([page.list.rows.length, sandbox.calls(/search/).length]).toEqual([1, 5]);
});

test("so does one that ends before the archive's own count, or is sent to another host", async ({ world, sandbox }) => {
  const headers = { "x-total-count": "9", link: '<https://gitea.com/next>; rel="next"' };
  sandbox.intercept(/search/, () => json([{ url: `${LAB}/solver` }], 200, headers));
  expect((await search(world, await world.openList())).problem).toContain("cut short");
  expect(sandbox.calls()).toHaveLength(1);
});

test("a search that breaks off keeps what it found, names the cause, and can be repeated", async ({
  world,
  sandbox,
}) => {
  addCopies(sandbox, `${LAB}/first`, ...numbered(1100, `${LAB}-2`), `${LAB}/last`);
  const mend = sandbox.intercept(/page_token/, botWall);
  const page = await world.openList();
  expect(await search(world, page)).toMatchObject({
    problem: expect.stringMatching(/cut short.*bot filter/),
    lost: place,
  });
  expect(page.list.rows).toHaveLength(1);
  mend();
  expect([(await search(world, page)).lost, page.list.rows.length]).toEqual([undefined, 2]);
});

test("a search that finds nothing says so", async ({ world }) => {
  expect((await search(world, await world.openList())).problem).toContain("finds no repository");
});

test("a lost GitLab subgroup is told from a lost project by what the archive has below it", async ({
  world,
  sandbox,
}) => {
  addCopies(sandbox, "https://gitlab.com/lab/sub/solver.git");
  const page = await world.checkedList(["https://gitlab.com/lab/sub", "https://gitlab.com/lab/su"]);
  expect(page.list.rows.map(isRescuable)).toEqual([true, true]);
  await page.run("rescue");
  expect([page.groups, page.list.rows[1].finding.rescue]).toMatchObject([[{ path: "lab/sub" }], "none"]);
});
