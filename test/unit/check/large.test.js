import { expect } from "vitest";
import { text } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const URL = "https://gitlab.com/lab/solver";
const numbered = (pattern) => (index) => pattern.replace("N", String(index).padStart(6, "0"));

/** Archived with enough merge requests to take its listing past the cap. They sort between branches and tags. */
function addCrowded(sandbox) {
  const project = sandbox.addProject(URL);
  project.addRefs(16_000, numbered("refs/merge-requests/N/head"));
  project.git.tag("v1");
  sandbox.archive.visit(project, { date: sandbox.now() - DAY });
  return project;
}

test("past the cap, protocol 2 gives heads and tags, and the snapshot's other pages are leapt over", async ({
  world,
  sandbox,
}) => {
  addCrowded(sandbox);
  expect(await world.status(URL)).toMatchObject({ state: "current", basis: { reach: "all", branches: 1, tags: 1 } });
  expect(sandbox.calls(/^POST .*git-upload-pack/)).toHaveLength(1);
  expect(sandbox.calls(/api\/1\/snapshot/)).toHaveLength(2);
});

test("a new tag beyond the cap is found", async ({ world, sandbox }) => {
  addCrowded(sandbox).git.tag("v2");
  expect(await world.status(URL)).toMatchObject({ state: "outdated", basis: { differences: [{ name: "v2" }] } });
});

test("where protocol 2 is refused, what was read is compared, and the verdict says so", async ({ world, sandbox }) => {
  addCrowded(sandbox);
  sandbox.intercept(/^POST .*git-upload-pack/, () => text("Forbidden", 403));
  expect(await world.status(URL)).toMatchObject({ state: "current", basis: { reach: "some", branches: 1, tags: 0 } });
});

test("where git is refused, the default branch is compared, and else the dates", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(URL);
  const checkAgain = async () => (await world.page(URL).check({ fresh: true, thorough: false })).status;
  sandbox.intercept(/info\/refs/, () => text("Forbidden", 403));
  expect(await checkAgain()).toMatchObject({ state: "current", basis: { reach: "tip" } });
  project.head = project.git.commit({ "unnoticed.txt": "The date did not move." });
  expect(await checkAgain()).toMatchObject({ state: "outdated", basis: { reach: "tip" } });
  sandbox.intercept(/repository\/commits/, () => text("Forbidden", 403));
  expect(await checkAgain()).toEqual({ state: "current", basis: { kind: "dates", why: "refs-refused" } });
});

test("no more than ten pages of a snapshot are read", async ({ world, sandbox, archive }) => {
  const project = sandbox.addProject(URL);
  project.addRefs(12_000, numbered("refs/tags/vN"));
  archive.visit(project);
  project.git.setRef("refs/merge-requests/1/head");
  expect(await world.status(URL)).toMatchObject({ state: "current", basis: { reach: "some" } });
  expect(sandbox.calls(/api\/1\/snapshot/)).toHaveLength(10);
});
