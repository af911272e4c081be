// An address that has passed from one repository to another.

import { expect } from "vitest";
import { json } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { answerFor } from "../support/answers.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/tide";

function addBoth(sandbox, url = URL, { isOriginalVisited = true, isStrangerVisited = true } = {}) {
  const original = sandbox.addProject(url, { files: { "tide.c": "The original" } });
  original.tag("v1.0");
  const copy = isOriginalVisited && sandbox.archive.visit(original, { date: Date.parse("2024-03-01") });
  original.site.remove(original);
  const stranger = sandbox.addProject(url, { files: { "ad.html": "Buy" }, createdAt: Date.parse("2025-06-01") });
  stranger.tag("v1.0");
  if (isStrangerVisited) sandbox.archive.visit(stranger);
  return { original, stranger, copy };
}

test.for([URL, "https://gitlab.com/ada/tide", "https://codeberg.org/ada/tide", "https://bitbucket.org/ada/tide"])(
  "at %s the row gives the original's last copy, and the panel offers it",
  async (url, { world, sandbox }) => {
    const { original, copy } = addBoth(sandbox, url);
    for (const fields of ["", "version = {1.0}", `commit = {${original.head}}`, "urldate = {2024-04-01}"])
      expect(await answerFor(world, url, fields)).toMatchObject({
        commit: original.head,
        doubts: ["replaced"],
        isWritten: false,
      });
    expect((await world.cite(url)).caveats).toMatchObject([
      { kind: "replaced", original: { snapshot: copy.snapshot } },
    ]);
  },
);

test("the stranger's code is not saved for a link to the original", async ({ world, sandbox }) => {
  const { original } = addBoth(sandbox, URL, { isStrangerVisited: false });
  const { commit, row } = await answerFor(world, URL);
  expect([commit, row.finding.save]).toEqual([original.head, undefined]);
});

test("a later access date, a commit of its own, or the user's choice means the present one", async ({
  world,
  sandbox,
}) => {
  const { stranger } = addBoth(sandbox);
  const sure = { commit: stranger.head, doubts: [] };
  expect(await answerFor(world, URL, "urldate = {2025-08-01}")).toMatchObject(sure);
  expect(await answerFor(world, `${URL}/commit/${stranger.head}`)).toMatchObject(sure);
  const { page, row, now } = await answerFor(world, URL, "version = {1.0}");
  page.list.update([row.id], { choice: { kind: "present" } });
  await page.run("settle");
  expect(now()).toMatchObject(sure);
});

test("an access date from before the repository was made is enough", async ({ world, sandbox }) => {
  addBoth(sandbox, URL, { isOriginalVisited: false });
  expect((await answerFor(world, URL, "urldate = {2024-04-01}")).doubts).toEqual(["replaced"]);
});

test("a repository that was made anew with the same history is the same", async ({ world, sandbox }) => {
  const first = sandbox.addProject(URL);
  sandbox.archive.visit(first, { date: sandbox.now() - 400 * DAY });
  first.site.remove(first);
  const again = Object.assign(sandbox.addFork(first, URL), { createdAt: sandbox.now() - 100 * DAY });
  again.push();
  sandbox.archive.visit(again);
  expect(await answerFor(world, URL)).toMatchObject({ commit: again.head, caveats: [] });
  expect((await world.cite(URL)).caveats).toEqual([]);
});

test.for([
  ["the original is archived only with .git", `${URL}.git`, "ada/tide"],
  ["the stranger spells it otherwise", URL, "ada/Tide"],
  ["the stranger has moved on", URL, "eve/ads"],
])("it is noticed where %s", async ([, origin, path], { world, sandbox, archive }) => {
  const { original, stranger } = addBoth(sandbox, URL, { isOriginalVisited: false, isStrangerVisited: false });
  archive.visit(original, { origin, date: Date.parse("2024-03-01") });
  if (path !== stranger.path) stranger.site.rename(stranger, path);
  archive.visit(stranger);
  expect(await answerFor(world, URL, "version = {1.0}")).toMatchObject({ commit: original.head, doubts: ["replaced"] });
});

test("whoever had a renamed repository's new name before is of no concern", async ({ world, sandbox, archive }) => {
  const old = sandbox.addProject(`${URL}-2`);
  archive.visit(old, { date: Date.parse("2024-03-01") });
  old.site.remove(old);
  const project = sandbox.addProject(URL, { createdAt: Date.parse("2025-06-01") });
  project.tag("v1.0");
  project.site.rename(project, "ada/tide-2");
  archive.visit(project);
  expect(await answerFor(world, URL, "version = {1.0}")).toMatchObject({ commit: project.head, doubts: [] });
});

test("a deposit from before the repository was made is enough", async ({ world, sandbox, registries }) => {
  addBoth(sandbox, URL, { isOriginalVisited: false });
  registries.addRecord(11, { related: `${URL}/tree/v1.0`, date: "2024-01-15" });
  expect((await answerFor(world, "https://doi.org/10.5281/zenodo.11")).doubts).toEqual(["replaced"]);
});

test.for([
  [/api\.github/, 403],
  [/api\.github/, 500],
  [/\/visits\//, 500],
])("the answer outlasts a second check in which %s fails with %i", async ([pattern, status], { world, sandbox }) => {
  const { original } = addBoth(sandbox);
  const { page, now } = await answerFor(world, URL, "version = {1.0}");
  sandbox.skip(DAY);
  sandbox.intercept(pattern, () => json({ message: "No" }, status));
  await page.run();
  expect(now()).toMatchObject({ commit: original.head, doubts: ["replaced"] });
});

test("the panel lists a repository's earlier visits once, however often it cites", async ({
  world,
  sandbox,
  archive,
}) => {
  archive.visit(sandbox.addArchived(URL));
  for (const rest of ["", "/blob/main/README.md"]) await world.cite(URL + rest);
  expect(sandbox.calls(/\/visits\//)).toHaveLength(1);
});

test("a version's other spelling is asked about once, and without waiting for the forge's record", async ({
  world,
  sandbox,
}) => {
  const project = sandbox.addProject(URL);
  project.tag("v1.0");
  sandbox.archive.visit(project);
  const twin = /softwareheritage.*tide\.git\/visit/;
  const asked = new Promise((resolve) =>
    sandbox.intercept(twin, (_, serve) => {
      resolve();
      return serve();
    }),
  );
  sandbox.intercept(/api\.github\.com/, (_, serve) => asked.then(serve));
  expect(await answerFor(world, URL, "version = {1.0}")).toMatchObject({ commit: project.head, doubts: [] });
  expect(sandbox.calls(twin)).toHaveLength(1);
});

test("the archive hears of no spelling of a private repository's version", async ({ world, sandbox }) => {
  sandbox.addProject(URL, { isPublic: false }).tag("v1.0");
  await answerFor(world, URL, "version = {1.0}");
  expect(sandbox.calls(/softwareheritage/)).toEqual([]);
});

test("nor does it in the full pass, which asks ahead of the forge's record", async ({ world, sandbox }) => {
  sandbox.addProject(URL, { isPublic: false }).tag("v1.0");
  const page = await world.openList();
  await page.add("links.txt", `${URL}/tree/v1.0`);
  expect(await page.run("settle")).toMatchObject([{ state: "gone" }]);
  expect(sandbox.calls(/softwareheritage/)).toEqual([]);
});
