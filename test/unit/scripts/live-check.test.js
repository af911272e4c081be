import { expect } from "vitest";
import project from "../../../package.json" with { type: "json" };
import { checkLive, SUBJECTS } from "../../../scripts/lib/live-check.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall, json } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

async function run(sandbox, subjects = SUBJECTS) {
  const lines = [];
  const count = await checkLive(sandbox.fetch, subjects, (line) => lines.push(line.trim()));
  return { count, lines, mismatches: lines.filter((line) => line.startsWith("MISMATCH")) };
}

test.beforeEach(({ sandbox }) => {
  for (const url of SUBJECTS) sandbox.addArchived(url);
});

test("finds nothing where the services behave as expected, with a few requests that only read", async ({ sandbox }) => {
  const { count, lines, mismatches } = await run(sandbox);
  expect([count, mismatches]).toEqual([0, []]);
  expect(lines).toContain("ok        it hashes to its id");
  expect(new Set(sandbox.calls().map(({ headers }) => headers["user-agent"]))).toEqual(
    new Set([`Heirloom/${project.version}`]),
  );
  expect(sandbox.calls(/^POST(?!.*known)/)).toEqual([]);
  expect(sandbox.calls(ARCHIVE_CALLS).length).toBeLessThanOrEqual(25);
});

test("reports each mismatch with its cause, and goes on", async ({ sandbox }) => {
  sandbox.intercept(/api\.github\.com\/repos\/[^/]+\/[^/]+$/, () => json({ url: "renamed field" }));
  sandbox.intercept(/codeberg\.org.*info\/refs/, botWall);
  sandbox.archive.origins.delete("https://gitlab.com/libeigen/eigen.git");
  const { count, mismatches } = await run(sandbox, [...SUBJECTS, "https://github.com/pricing"]);
  expect(count).toBe(4);
  expect(mismatches).toEqual([
    expect.stringMatching(/public record.*api\.github\.com.*html_url/),
    expect.stringMatching(/has visited https:\/\/gitlab\.com\/libeigen\/eigen\.git/),
    expect.stringMatching(/git lists its refs.*codeberg\.org.*web-page/),
    expect.stringMatching(/the address is a repository's/),
  ]);
});
