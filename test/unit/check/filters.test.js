import { describe, expect } from "vitest";
import { explainStatus } from "../../../src/words/sentences.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall, html, text } from "../../sandbox/replies.js";
import { HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const askAnyway = (world, url) => world.page(url).check({ fresh: true, isVouchedFor: true });

describe.for([
  ["200 with HTML", botWall],
  ["418", () => html("<title>Checking you are not a bot</title>", 418)],
  ["a bare 401", () => text("Authorization required", 401)],
  ["a bare 403", () => html("<h1>Forbidden</h1>", 403)],
])("a filter that answers %s", ([, respond]) => {
  test.for(["https://codeberg.org/ada/loom", "https://git.sr.ht/~ada/quill"])(
    "before %s is named, and on a click the archive is asked and saving works",
    async (url, { world, sandbox, archive }) => {
      const { origin } = sandbox.addProject(url);
      sandbox.intercept(new RegExp(`^GET ${new URL(url).origin}`), respond);
      const state = await world.open(url);
      expect(state).toMatchObject({ status: { state: "unreachable" }, canAskAnyway: true, canSave: false });
      expect(explainStatus(state.status)).toMatch(/bot filter/);
      await world.statusInPanel(url);
      expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);

      expect(await askAnyway(world, url)).toMatchObject({ status: { state: "absent" }, canSave: true });
      await world.page(url).save();
      await world.ring();
      expect(archive.saves).toMatchObject([{ origin, task: "succeeded" }]);
      expect(await world.state(url)).toBe("unverified");
      expect(await world.cite(url)).toMatchObject({ kind: "citable", caveats: [{ kind: "other-version" }] });

      sandbox.skip(HOUR);
      sandbox.log.length = 0;
      expect(await world.state(url)).toBe("unreachable");
      expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
    },
  );
});

test("the user's word does not count against the forge's own", async ({ world, sandbox }) => {
  const { url } = sandbox.addProject("https://codeberg.org/ada/secret", { isPublic: false });
  sandbox.intercept(/api\/v1/, botWall);
  expect((await askAnyway(world, url)).status.state).toBe("private");
  expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
});

test("a filter's 401 rejects no token", async ({ world, sandbox }) => {
  await world.services.tokens.set("archive", "good");
  sandbox.intercept(ARCHIVE_CALLS, () => text("", 401));
  expect(await world.open(sandbox.addArchived("https://github.com/ada/engine").url)).toMatchObject({
    status: { failure: { cause: "filter" } },
    rejectedTokens: [],
    canAskAnyway: false,
  });
});
