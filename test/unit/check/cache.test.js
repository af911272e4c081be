import { expect } from "vitest";
import { Cache } from "../../../src/base/storage/cache.ts";
import { REPORT_BOUNDS } from "../../../src/engine/check/checker.ts";
import { createServices, privately } from "../../../src/extension/background/services.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall, json } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";

test("a verdict serves every page and every worker for five minutes", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(URL);
  await Promise.all(Array.from({ length: 20 }, (_, issue) => world.open(`${URL}/issues/${issue}`)));
  project.push();
  world.restartWorker();
  sandbox.skip(4 * 60_000);
  expect(await world.state(URL)).toBe("current");
  expect(sandbox.calls()).toHaveLength(2);
  sandbox.skip(61_000);
  expect(await world.state(URL)).toBe("outdated");
});

test("a reload asks again", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(URL);
  await world.open(URL);
  project.push();
  const requests = world.page(URL);
  await requests.look("reload");
  expect((await requests.settle()).status.state).toBe("outdated");
});

test("an error is kept for seconds only", async ({ world, sandbox }) => {
  const recover = sandbox.intercept(ARCHIVE_CALLS, botWall);
  expect(await world.state(sandbox.addArchived(URL).url)).toBe("unreachable");
  recover();
  sandbox.skip(5001);
  expect(await world.state(URL)).toBe("current");
});

test("1,000 repositories leave it within its bounds, holding the newest", async ({ world, sandbox }) => {
  sandbox.intercept(/api\.github\.com/, ({ url }) =>
    json({
      html_url: url.replace("api.github.com/repos", "github.com"),
      private: false,
      pushed_at: "2020-01-01T00:00:00Z",
    }),
  );
  sandbox.intercept(ARCHIVE_CALLS, () =>
    json({ date: "2021-01-01T00:00:00+00:00", status: "full", snapshot: "a".repeat(40) }),
  );
  for (let count = 1; count <= 1000; count++) expect(await world.state(`${URL}${count}`)).toBe("current");
  const stored = [...world.platform.session.values].filter(([key]) => key.startsWith("reports "));
  expect(stored).toHaveLength(REPORT_BOUNDS.entries);
  expect(stored.flat().join("").length).toBeLessThan(REPORT_BOUNDS.characters);
  expect(await world.services.checker.cached(`${URL}1000`)).toBeDefined();
});

test("large entries are bounded by size, and one that is too large evicts nothing", async ({ world }) => {
  const cache = new Cache(world.platform.session, "texts", { entries: 10, characters: 250 });
  for (const key of "abc") await cache.set(key, "x".repeat(100));
  await cache.set("d", "x".repeat(300));
  expect(await Promise.all([..."abcd"].map(async (key) => (await cache.get(key))?.length))).toEqual([
    undefined,
    100,
    100,
    undefined,
  ]);
});

test("a private window checks, saves and cites without storing anything", async ({ world, sandbox }) => {
  sandbox.addProject(URL);
  world.services = createServices(privately(world.platform));
  await world.page(URL).save();
  await world.ring();
  expect((await world.cite(URL)).kind).toBe("citable");
  const { session, local, secrets } = world.platform;
  expect([...session.values, ...local.values, ...secrets.values]).toEqual([]);
});
