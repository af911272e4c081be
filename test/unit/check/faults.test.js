import { describe, expect } from "vitest";
import { MAX_REPLY_BYTES } from "../../../src/base/net/http.ts";
import { explainStatus } from "../../../src/words/sentences.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { packet } from "../../sandbox/git.js";
import { botWall, html, json, silence, text } from "../../sandbox/replies.js";
import { HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const GITHUB = "https://github.com/ada/engine";
const GITLAB = "https://gitlab.com/lab/solver";

test.for([
  [
    "503",
    () => json({ exception: "StorageDBError", reason: "Storage is down" }, 503),
    /an error.*503: Storage is down/,
  ],
  ["502 from a proxy", () => html("<h1>Bad Gateway</h1>", 502), /an error.*502/],
  ["200 with HTML", botWall, /web page instead of data/],
  ["a 404 page", () => html("<h1>Not Found</h1>", 404), /an error.*404/],
  ["a 404 in another's JSON", () => json({ message: "Not Found" }, 404), /an error.*404/],
  ["cut-off JSON", () => text('{"date": "2026-01-0'), /cut off/],
  ["JSON of another shape", () => json({ date: "soon", status: "full" }), /cannot be understood.*date/],
  ["403", () => json({ exception: "PermissionDenied", reason: "Withdrawn" }, 403), /refused.*Withdrawn/],
  ["a dropped connection", () => Promise.reject(new TypeError("reset")), /could not be reached/],
])("the archive answering %s is unreachable, never absent", async ([, respond, cause], { world, sandbox }) => {
  sandbox.addProject(GITHUB);
  sandbox.intercept(ARCHIVE_CALLS, respond);
  const state = await world.open(GITHUB);
  expect(state).toMatchObject({ status: { state: "unreachable" }, canSave: false });
  expect(explainStatus(state.status)).toMatch(/^archive\.softwareheritage\.org /);
  expect(explainStatus(state.status)).toMatch(cause);
});

test("silence ends in a time-out", async ({ world, sandbox }) => {
  world.restartWorker({ timeoutMs: 1000 });
  sandbox.intercept(ARCHIVE_CALLS, silence);
  const status = await world.status(sandbox.addProject(GITHUB).url);
  expect(status).toMatchObject({ state: "unreachable", failure: { cause: "timeout" } });
});

test("an endless reply is read no further than the cap", async ({ world, sandbox }) => {
  let sent = 0;
  const pull = (stream) => {
    sent += 65_536;
    stream.enqueue(new Uint8Array(65_536).fill(0x20));
  };
  sandbox.intercept(ARCHIVE_CALLS, () => new Response(new ReadableStream({ pull })));
  expect((await world.status(sandbox.addProject(GITHUB).url)).failure.cause).toBe("too-large");
  expect(sent).toBeLessThan(MAX_REPLY_BYTES * 1.1);
});

test("one spelling failing hides no green, and allows no grey", async ({ world, sandbox }) => {
  sandbox.addArchived(GITLAB);
  sandbox.addProject(`${GITLAB}-new`);
  sandbox.intercept(/solver(-new)?\/visit/, botWall);
  expect(await world.state(GITLAB)).toBe("current");
  expect(await world.state(`${GITLAB}-new`)).toBe("unreachable");
});

test("a date that refs have put in doubt gives no green while the snapshot is out of reach", async ({
  world,
  sandbox,
}) => {
  sandbox.addArchived(GITLAB).git.commit({ "unnoticed.txt": "The date did not move." });
  sandbox.intercept(/api\/1\/snapshot/, botWall);
  expect(await world.state(GITLAB)).toBe("unreachable");
});

test("a bot filter before a forge is not taken for privacy, and the archive is not asked", async ({
  world,
  sandbox,
}) => {
  sandbox.intercept(/gitlab\.com/, botWall);
  expect(await world.status(GITLAB)).toMatchObject({
    state: "unreachable",
    failure: { host: "gitlab.com", cause: "web-page" },
  });
  expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
});

test("SourceHut's word on a renamed repository is passed on", async ({ world, sandbox }) => {
  const reply = `${packet("# service=git-upload-pack\n")}0000${packet(`${"0".repeat(40)} HEAD\0\n`)}0000${packet("ERR Moved to ~ada/pen")}`;
  sandbox.intercept(/info\/refs/, () => text(reply));
  expect(explainStatus(await world.status("https://git.sr.ht/~ada/quill"))).toContain("Moved to ~ada/pen");
});

test("a green from an unreliable date is held back, then shown as such until the refs come", async ({
  world,
  sandbox,
}) => {
  sandbox.addArchived(GITLAB).git.commit({ "unnoticed.txt": "The date did not move." });
  const release = sandbox.holdReplies(/info\/refs/);
  const requests = world.page(GITLAB);
  const shown = async () => (await requests.look("notice")).status;
  await requests.look("visit");
  await expect.poll(() => sandbox.calls(ARCHIVE_CALLS)).toHaveLength(2);
  expect(await shown()).toEqual({ state: "checking" });
  await expect.poll(shown).toEqual({ state: "current", basis: { kind: "dates", why: "refs-slow" } });
  release();
  expect((await requests.settle()).status.state).toBe("outdated");
});

describe("quotas", () => {
  test("after a 429 nothing calls that bucket until it resets, not even a new worker", async ({
    world,
    sandbox,
    archive,
  }) => {
    sandbox.addArchived(GITHUB);
    sandbox.addArchived(GITLAB);
    archive.bucket("latest").leave(0);
    const { status, lookAgainAt } = await world.open(GITHUB);
    expect(status).toMatchObject({
      state: "limited",
      failure: { host: "archive.softwareheritage.org", until: lookAgainAt },
    });
    expect(lookAgainAt).toBe(Math.ceil(archive.bucket("latest").resetAt / 1000) * 1000);

    world.restartWorker();
    expect(await world.state(GITLAB)).toBe("limited");
    expect((await world.page(GITHUB).check({ fresh: true, thorough: true })).status.state).toBe("limited");
    expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(1);
    sandbox.skip(lookAgainAt - sandbox.now());
    expect(await world.state(GITHUB)).toBe("current");
  });

  test("automatic work leaves the last quarter of a bucket, which a click may spend", async ({
    world,
    sandbox,
    archive,
  }) => {
    archive.bucket("latest").leave(176, HOUR);
    expect(await world.state(sandbox.addArchived(`${GITHUB}-first`).url)).toBe("current");
    expect(await world.status(sandbox.addArchived(GITHUB).url)).toMatchObject({
      state: "limited",
      failure: { reserved: true },
    });
    expect(archive.bucket("latest").used).toBe(525);
    expect((await world.page(GITHUB).check({ fresh: true, thorough: false })).status.state).toBe("current");
  });

  test("Bitbucket's reset, in seconds left, is waited for", async ({ world, sandbox }) => {
    const { url, site } = sandbox.addArchived("https://bitbucket.org/team/atlas");
    site.bucket().leave(0, HOUR / 2);
    for (let minute = 0; minute < 29; minute++) {
      await world.page(url).check({ fresh: true });
      sandbox.skip(HOUR / 60);
    }
    expect(sandbox.calls(/api\.bitbucket/)).toHaveLength(1);
  });

  test("refusals in a row back off whatever they say, and an answer ends that", async ({ world, sandbox }) => {
    sandbox.addArchived(GITHUB);
    const refuse = () => sandbox.intercept(ARCHIVE_CALLS, () => text("", 429, { "retry-after": "1" }));
    async function nextWait() {
      const { until } = (await world.page(GITHUB).check({ fresh: true })).status.failure;
      const wait = until - sandbox.now();
      sandbox.skip(wait + 1);
      return Math.ceil(wait / 5000) * 5;
    }
    const recover = refuse();
    expect([await nextWait(), await nextWait(), await nextWait(), await nextWait()]).toEqual([5, 15, 60, 120]);
    recover();
    expect((await world.page(GITHUB).check({ fresh: true })).status.state).toBe("current");
    refuse();
    expect(await nextWait()).toBe(5);
  });

  test("a sliding window's reset frees one place, and only one request goes for it", async ({
    world,
    sandbox,
    archive,
  }) => {
    const bucket = archive.bucket("latest");
    const ask = () => world.services.clientsFor(true).archive.latestVisit(GITHUB);
    bucket.expiries = [sandbox.now() + 10_000, ...Array(698).fill(sandbox.now() + 50_000)];
    await ask();
    sandbox.skip(12_000);
    expect((await Promise.all([ask(), ask(), ask()])).map(({ ok }) => ok)).toEqual([true, false, false]);
    expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(2);
  });

  test("one spent bucket leaves the others open", async ({ world, sandbox, archive }) => {
    archive.bucket("general").leave(0);
    expect((await world.cite(sandbox.addArchived(GITLAB).url)).kind).toBe("limited");
    expect(await world.state(sandbox.addArchived(GITHUB).url)).toBe("current");
  });
});

describe("tokens", () => {
  test.for(["archive", "github"])(
    "an expired one for %s is dropped, and the user is told",
    async (service, { world, sandbox }) => {
      await world.services.tokens.set(service, "expired");
      expect(await world.open(sandbox.addArchived(GITHUB).url)).toMatchObject({
        status: { state: "current" },
        rejectedTokens: [service],
      });
      await world.open(sandbox.addArchived(`${GITHUB}-next`).url);
      expect(sandbox.calls().filter(({ headers }) => headers.authorization)).toHaveLength(1);
    },
  );

  test("one is kept while the archive's identity provider is down", async ({ world, sandbox, archive }) => {
    archive.tokens.add("good");
    archive.isProviderDown = true;
    await world.services.tokens.set("archive", "good");
    expect(await world.open(sandbox.addArchived(GITHUB).url)).toMatchObject({
      status: { state: "current" },
      rejectedTokens: [],
    });
    expect((await world.settingsRequests().testToken("archive")).value).toBe("unchecked");
    archive.isProviderDown = false;
    await world.page(GITHUB).check({ fresh: true });
    expect(sandbox.calls(ARCHIVE_CALLS).at(-1).headers.authorization).toBe("Bearer good");
  });

  test("each goes to its own host only", async ({ world, sandbox, archive }) => {
    archive.tokens.add("for-archive");
    sandbox.addArchived(GITHUB).site.tokens.add("for-github");
    await world.services.tokens.set("archive", "for-archive");
    await world.services.tokens.set("github", "for-github");
    await world.cite(GITHUB);
    await world.cite(sandbox.addArchived(GITLAB).url);
    expect(new Set(sandbox.calls().map(({ url, headers }) => `${new URL(url).host} ${headers.authorization}`))).toEqual(
      new Set([
        "api.github.com Bearer for-github",
        "archive.softwareheritage.org Bearer for-archive",
        "github.com undefined",
        "gitlab.com undefined",
      ]),
    );
  });

  test("a new one lifts a limit at once", async ({ world, sandbox, archive }) => {
    archive.bucket("latest").leave(0);
    expect(await world.state(sandbox.addArchived(GITHUB).url)).toBe("limited");
    archive.tokens.add("fresh");
    await world.services.tokens.set("archive", "fresh");
    expect((await world.page(GITHUB).check({ fresh: true, thorough: false })).status.state).toBe("current");
  });
});
