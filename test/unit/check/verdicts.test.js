import { describe, expect } from "vitest";
import { explainBasis, explainStatus } from "../../../src/words/sentences.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { json } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const GITHUB = "https://github.com/ada/engine";
const GITLAB = "https://gitlab.com/lab/solver";
const SNAPSHOTS = /api\/1\/snapshot/;

describe("where dates mislead", () => {
  test.for([
    ["a comment on GitLab", GITLAB, "comment"],
    ["a settings edit on Gitea", "https://gitea.com/ada/loom", "settings"],
  ])("%s is no change, and proving it costs no quota", async ([, url, event], { world, sandbox }) => {
    sandbox.addArchived(url).record(event);
    const state = await world.open(url);
    expect(state.changedAt).toBeGreaterThan(state.capture.date);
    expect(state.status).toMatchObject({ state: "current", basis: { kind: "refs", reach: "all" } });
    expect(sandbox.calls(SNAPSHOTS)).toEqual([]);
  });

  test("a push that left GitLab's date unmoved is a change", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(GITLAB);
    project.record("comment");
    sandbox.skip(HOUR / 6);
    archive.visit(project);
    sandbox.skip(HOUR / 6);
    project.push();
    const state = await world.open(GITLAB);
    expect(state.changedAt).toBeLessThan(state.capture.date);
    expect(state.status.state).toBe("outdated");
    expect(explainBasis(state.status.basis)).toBe("main has moved.");
  });

  test("a new tag on an archived commit is a change, and is named", async ({ world, sandbox }) => {
    sandbox.addArchived(GITLAB).tag("v2.1");
    expect(await world.state(GITLAB)).toBe("outdated");
    expect(explainBasis((await world.statusInPanel(GITLAB)).basis)).toBe("v2.1 is not archived.");
  });

  test("a push 30 s after the visit began is a change", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(GITHUB);
    archive.visit(project, { date: sandbox.now() - 30_000 });
    project.push();
    expect(await world.state(GITHUB)).toBe("outdated");
  });

  test("pull requests and deleted branches are no change once the panel compares", async ({
    world,
    sandbox,
    archive,
  }) => {
    const project = sandbox.addProject(GITHUB);
    for (const name of ["heads/old", "heads/develop", "tags/v1", "tags/v2"]) project.git.setRef(`refs/${name}`);
    archive.visit(project, { date: sandbox.now() - DAY });
    project.git.deleteRef("refs/heads/old");
    project.git.setRef("refs/pull/1/head");
    project.record("push");
    expect(await world.status(GITHUB)).toEqual({ state: "outdated", basis: { kind: "dates", why: "sufficient" } });
    const status = await world.statusInPanel(GITHUB);
    expect(status.state).toBe("current");
    expect(explainBasis(status.basis)).toBe("All 2 branches and 2 tags match.");
  });

  test("with git refused, a date after the visit leaves a matching default branch unverified", async ({
    world,
    sandbox,
  }) => {
    sandbox.addArchived(GITLAB).tag("v2");
    sandbox.intercept(/info\/refs/, () => json({}, 503));
    const status = await world.status(GITLAB);
    expect(status.state).toBe("unverified");
    expect(explainStatus(status)).toMatch(/activity after the visit/);
  });

  test.for([
    ["a symbolic branch", ({ git }) => git.change(["symbolic-ref", "refs/heads/master", "refs/heads/main"])],
    [
      "a name that is not UTF-8",
      ({ git, head }) =>
        git.change(["update-ref", "--stdin"], Buffer.from(`create refs/heads/caf\xe9 ${head}\n`, "latin1")),
    ],
  ])("%s is no change, by the snapshot's id or by its branches", async ([, addRef], { world, sandbox, archive }) => {
    const project = sandbox.addProject(GITLAB);
    addRef(project);
    archive.visit(project, { date: sandbox.now() - DAY });
    project.record("comment");
    expect(await world.state(GITLAB)).toBe("current");
    expect(sandbox.calls(SNAPSHOTS)).toEqual([]);
    project.git.setRef("refs/merge-requests/1/head");
    expect(await world.statusInPanel(GITLAB)).toMatchObject({ state: "current", basis: { branches: 2 } });
    project.push();
    expect((await world.statusInPanel(GITLAB)).state).toBe("outdated");
  });

  test("a SHA-256 repository goes by dates, and says so", async ({ world, sandbox }) => {
    const { url } = sandbox.addArchived("https://codeberg.org/ada/loom", { sha256: true });
    const status = await world.status(url);
    expect(status.state).toBe("current");
    expect(explainBasis(status.basis)).toMatch(/^By date only\. .*SHA-256/);
  });
});

describe.for([403, 429])("with GitHub's API answering %i", (status) => {
  test.for(["current", "outdated"])("refs give the true verdict, %s", async (state, { world, sandbox }) => {
    const project = sandbox.addArchived(GITHUB);
    if (state === "outdated") project.push();
    sandbox.intercept(/api\.github\.com/, () => json({ message: "API rate limit exceeded" }, status));
    expect(await world.status(GITHUB)).toMatchObject({ state, basis: { kind: "refs" } });
  });
});

describe("visits", () => {
  test.for(["failed", "partial", "not_found", "ongoing"])(
    "one that is %s does not hide a complete one that is still current",
    async (status, { world, sandbox, archive }) => {
      archive.visit(sandbox.addArchived(GITLAB), { status });
      expect(await world.state(GITLAB)).toBe("current");
    },
  );

  test.for([
    ["partial", DAY, { state: "failed", reason: "partial" }],
    ["failed", DAY, { state: "failed", reason: "visit-failed" }],
    ["not_found", DAY, { state: "failed", reason: "not-found" }],
    ["ongoing", 365 * DAY, { state: "failed", reason: "hung" }],
    ["ongoing", HOUR, { state: "saving", stage: "visiting" }],
  ])("only one that is %s, from %i ms ago", async ([status, age, expected], { world, sandbox, archive }) => {
    archive.visit(sandbox.addProject(GITHUB), { status, date: sandbox.now() - age });
    expect(await world.status(GITHUB)).toEqual(expected);
  });

  test("one of another type does not count", async ({ world, sandbox, archive }) => {
    archive.visit(sandbox.addProject(GITHUB), { type: "svn" });
    expect(await world.open(GITHUB)).toMatchObject({ status: { state: "elsewhere" }, capture: undefined });
  });
});

describe("spellings", () => {
  test.for([
    [GITHUB, `${GITHUB}.git`],
    [GITLAB, GITLAB],
  ])(
    "a visit to %s under the other one counts, and gets the next save",
    async ([url, origin], { world, sandbox, archive }) => {
      archive.visit(sandbox.addProject(url), { origin });
      expect(await world.open(url)).toMatchObject({ status: { state: "current" }, capture: { origin } });
      await world.page(url).save();
      expect(archive.saves).toMatchObject([{ origin }]);
    },
  );

  test("on GitHub the twin is not asked for when the plain one is current", async ({ world, sandbox }) => {
    await world.open(sandbox.addArchived(GITHUB).url);
    expect(sandbox.calls().map(({ url }) => url)).toEqual([
      "https://api.github.com/repos/ada/engine",
      `https://archive.softwareheritage.org/api/1/origin/${GITHUB}/visit/latest/`,
    ]);
  });

  test("letter case and renames are resolved by the forge", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(GITHUB);
    project.site.rename(project, "Ada/Mill");
    archive.visit(project);
    for (const url of [GITHUB, "https://github.com/ada/mill.git"]) {
      expect(await world.open(url)).toMatchObject({ url: "https://github.com/Ada/Mill", status: { state: "current" } });
    }
  });
});

describe("public first", () => {
  test("a page that says it is private causes no request", async ({ world, sandbox }) => {
    expect(await world.state(GITHUB, { githubRepository: "ada/engine", githubPublic: "false" })).toBe("private");
    expect(sandbox.log).toEqual([]);
  });

  test("a page that says it is public has both asked at once", async ({ world, sandbox }) => {
    sandbox.addArchived(GITHUB);
    const release = sandbox.holdReplies(/api\.github\.com/);
    const state = world.state(GITHUB, { githubRepository: "ada/engine", githubPublic: "true" });
    await expect.poll(() => sandbox.calls(ARCHIVE_CALLS)).toHaveLength(1);
    release();
    expect(await state).toBe("current");
  });

  test.for([
    ["a GitLab project whose code is for members", (sandbox) => sandbox.addArchived(GITLAB, { hidesCode: true })],
    [
      "a Gitea that asks everyone to sign in",
      (sandbox) => {
        const project = sandbox.addArchived("https://gitea.com/ada/loom");
        project.site.asksAllToSignIn = true;
        return project;
      },
    ],
  ])("%s is private", async ([, add], { world, sandbox }) => {
    expect(await world.state(add(sandbox).url)).toBe("private");
    expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  });

  test.for([451, 403])(
    "one that was taken down with %i is gone, and is rescued on a click",
    async (takenDownWith, { world, sandbox }) => {
      sandbox.addArchived(GITHUB, { takenDownWith });
      expect(explainStatus(await world.status(GITHUB))).toMatch(/taken this repository down/);
      expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
      expect((await world.page(GITHUB).rescue()).value.capture.origin).toBe(GITHUB);
    },
  );

  test("a private repository that a token can see stays unknown to the archive", async ({ world, sandbox }) => {
    sandbox.addProject(GITHUB, { isPublic: false }).site.tokens.add("secret");
    await world.services.tokens.set("github", "secret");
    expect(await world.state(GITHUB)).toBe("private");
    expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  });

  test.for([
    ["automatic checks are off", { checkAutomatically: false }],
    ["the site is on click only", { sites: [{ base: "https://github.com", type: "github", mode: "click" }] }],
  ])("nothing is sent without a click while %s", async ([, settings], { world, sandbox }) => {
    sandbox.addArchived(GITHUB);
    Object.assign(world.settings, settings);
    const requests = world.page(GITHUB);
    for (const why of ["visit", "reload", "notice"]) expect((await requests.look(why)).status.state).toBe("idle");
    await requests.settle();
    expect(sandbox.log).toEqual([]);
    expect((await requests.check({ fresh: true, thorough: false })).status.state).toBe("current");
  });
});
