import { expect } from "vitest";
import { needsAttention } from "../../../src/paper/list/attention.ts";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/tide";

test.for([
  ["an archived repository", `See ${URL}.`, "current", false],
  ["an archived version", `See ${URL} (version 1.0).`, "current", false],
  ["the newest, in the place of a version that was stated nearby", `See ${URL} (version 7.0).`, "current", true],
  ["the default branch, in the place of a lost one", `See ${URL}/tree/master.`, "current", true],
  ["a repository that is gone", `See ${URL}-old.`, "gone", true],
  ["a site that is not enabled", "See https://gitlab.example.org/lab/tide.", "idle", true],
])("%s", async ([, text, state, isWanted], { world, sandbox }) => {
  const project = sandbox.addProject(URL);
  project.tag("v1.0");
  sandbox.archive.visit(project);
  const [row] = (await world.checkedDocument("paper.txt", text)).list.rows;
  expect([row.finding.state, needsAttention({ row, state })]).toEqual([state, isWanted]);
  expect(needsAttention({ row: { ...row, isTicked: false }, state })).toBe(false);
  expect(needsAttention({ row, state: "saving" })).toBe(false);
});
