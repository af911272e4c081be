import fc from "fast-check";
import { describe, expect } from "vitest";
import { cloneCommands } from "../../../src/engine/vault/clone-commands.ts";
import { historyWish } from "../../../src/engine/vault/history-wish.ts";
import { createServices, privately } from "../../../src/extension/background/services.ts";
import { historyOf } from "../../../src/paper/checking/rescues.ts";
import { explainClone, explainOrder } from "../../../src/words/downloads.ts";
import { refsOf, refsOfClone, runInTerminal } from "../../driver/terminal.js";
import { botWall, json } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";
import stored from "./version-1.json" with { type: "json" };

const URL = "https://github.com/ada/engine";
const NOT_FOUND = { notFound: true };
const POSTS = /^POST .*vault/;

function addLost(sandbox, visit) {
  const project = sandbox.addProject(URL, { files: { "src/mill.c": "turn\n" } });
  project.tag("v0.1", { annotated: false });
  project.push({ "src/mill.c": "grind\n" });
  project.tag("v1.0");
  project.push({ "src/mill.c": "carry\n" }, "fix/carry");
  project.git.setRef("refs/pull/1/head", project.head);
  sandbox.archive.visit(project, { date: sandbox.now() - 9 * DAY, ...visit });
  project.site.remove(project);
  return project;
}

const wishAt = async (world, href = URL) => historyWish((await world.page(href, NOT_FOUND).rescue()).value);
const ask = async (world, wish, action) => (await world.page(URL, NOT_FOUND).download(wish, action)).value;
const told = (world, order) => explainOrder(order, world.sandbox.now());

async function follow(world, wish) {
  world.sandbox.skip(2000);
  return ask(world, wish, "follow");
}

async function cooked(world, wish) {
  await ask(world, wish, "place");
  await follow(world, wish);
  return follow(world, wish);
}

/** A copy of the lost repository with other branches than git's loader gives. */
function recordCopy({ archive }, branches) {
  const entries = Object.entries(branches).map(([name, target]) => [
    name,
    { target, target_type: /^\w{40}$/.test(target) ? "revision" : "alias" },
  ]);
  return { kind: "history", id: archive.recordSnapshot(entries), address: URL };
}

describe("the commands that are shown", () => {
  test("make a clone with the same commits, branches and tags", async ({ world, sandbox }) => {
    const project = addLost(sandbox);
    const order = await cooked(world, await wishAt(world));
    const terminal = await runInTerminal(sandbox, cloneCommands(order));
    expect(refsOfClone(terminal, "engine")).toEqual(refsOf(project));
    expect(Object.keys(refsOf(project))).toHaveLength(4);
    expect(terminal.git("engine", "rev-list", "--all")).toBe(project.git.text("rev-list", "--all"));
    expect(terminal.git("engine", "status", "--short", "--branch")).toBe("## main...origin/main");
    expect(terminal.git(terminal.names[1], "rev-parse", "refs/pull/1/head")).toBe(project.head);
  });

  test.for([
    [["a", "master"], "master", "master"],
    [["été/2"], "été/2", "été/2"],
    [["it's;$(id>x)`id`&a"], "it's;$(id>x)`id`&a", ""],
  ])("check out one of %j where the copy has no HEAD", async ([names, told, branch], { world, sandbox }) => {
    const { head } = addLost(sandbox);
    const wish = recordCopy(sandbox, Object.fromEntries(names.map((name) => [`refs/heads/${name}`, head])));
    const order = await cooked(world, wish);
    const { git } = await runInTerminal(sandbox, cloneCommands(order));
    expect([git("engine", "branch", "--show-current"), git("engine", "rev-parse", "HEAD")]).toEqual([branch, head]);
    expect(cloneCommands(order)).not.toMatch(/[$`';&]/);
    expect(explainClone(order)).toContain(`the clone starts on ${told}.`);
  });

  test("check out a branch where HEAD names one that is not there", async ({ world, sandbox }) => {
    const { head } = addLost(sandbox);
    const order = await cooked(world, recordCopy(sandbox, { HEAD: "refs/heads/master", "refs/heads/dev": head }));
    expect((await runInTerminal(sandbox, cloneCommands(order))).git("engine", "rev-parse", "HEAD")).toBe(head);
  });

  test.for([
    ["Mercurial", (head) => ({ HEAD: "branch-tip/default", "branch-tip/default": head })],
    ["Subversion", (head) => ({ HEAD: head })],
    ["Mercurial, without HEAD", (head) => ({ "branch-tip/stable": head })],
    ["a mirror's remote", (head) => ({ "refs/remotes/origin/master": head })],
    ["a pull request alone", (head) => ({ HEAD: "refs/heads/master", "refs/pull/1/head": head })],
  ])("give the main line of a copy from %s, and say so", async ([, branches], { world, sandbox }) => {
    const { head, git } = addLost(sandbox);
    const order = await cooked(world, recordCopy(sandbox, branches(head)));
    const terminal = await runInTerminal(sandbox, cloneCommands(order));
    expect(terminal.git("engine", "rev-list", "HEAD")).toBe(git.text("rev-list", head));
    expect(explainClone(order)).toContain("one line of its history");
  });

  test("take nothing from an address that a shell or a command could act on", () => {
    const bundle = { kind: "snp", id: "a".repeat(40) };
    const cloneOf = (address) => cloneCommands({ bundle, wish: { address } }).split("\n").slice(3).join("\n");
    const name = fc.string({ unit: fc.constantFrom(..."-. \n$`'\";&|/\\%é_ab") });
    fc.assert(
      fc.property(name, (text) => {
        expect(cloneOf(`https://example.org/${text}`)).toMatch(/^git clone (\w[\w.-]*)-a{7}\.git \1$/);
      }),
    );
    expect(cloneOf("https://tool.googlecode.com/hg/")).toMatch(/ tool$/);
  });
});

describe("the visit", () => {
  test("is the last that holds the repository", async ({ world, sandbox, archive }) => {
    const project = addLost(sandbox);
    project.push();
    const { snapshot } = archive.visit(project, { date: sandbox.now() - 3 * DAY });
    archive.recordVisit({
      origin: URL,
      date: sandbox.now() - 2 * DAY,
      status: "full",
      snapshot: archive.recordSnapshot([]),
    });
    archive.visit(project, { status: "not_found" });
    expect(await wishAt(world)).toMatchObject({ id: snapshot, later: undefined });
  });

  test("is an earlier one if only that has the link's tag, and the later one is told of", async ({
    world,
    sandbox,
    archive,
  }) => {
    const project = addLost(sandbox);
    const [{ snapshot }] = archive.origins.get(URL);
    project.git.deleteRef("refs/tags/v1.0");
    archive.visit(project);
    const wish = await wishAt(world, `${URL}/tree/v1.0`);
    expect(wish.id).toBe(snapshot);
    expect(explainClone(await ask(world, wish, "place"))).toContain("A later copy");
  });

  test("is the last whole one, and a later partial one is told of, and has its tags found", async ({
    world,
    sandbox,
    archive,
  }) => {
    const project = addLost(sandbox);
    const [whole] = archive.origins.get(URL);
    project.push();
    project.tag("v2");
    const partial = archive.visit(project, { status: "partial" });
    const wishes = [await wishAt(world), await wishAt(world, `${URL}/tree/v2`)];
    expect(wishes.map(({ id }) => id)).toEqual([whole.snapshot, partial.snapshot]);
    for (const wish of wishes) await ask(world, wish, "place");
    expect((await world.services.vault.orders()).map(explainClone)).toEqual([
      expect.stringContaining("That visit was partial"),
      expect.stringMatching(/A later visit.* was only partial/),
    ]);
  });

  test("is the last for a row that has only a date", async ({ world, sandbox, archive }) => {
    const project = addLost(sandbox, { date: Date.parse("2024-01-01") });
    project.git.commit({ a: "b" }, "main", { date: "2025-01-01" });
    const { snapshot } = archive.visit(project);
    const page = await world.checkedDocument("links.txt", URL, "2024-06-01");
    await page.run("rescue");
    expect(historyOf(page.list.rows[0])).toMatchObject({ id: snapshot, later: undefined });
  });

  test("of one folder has no history, and nothing is ordered", async ({ world, sandbox }) => {
    addLost(sandbox, { type: "git-checkout" });
    expect([await ask(world, await wishAt(world), "place"), sandbox.calls(/vault/)]).toEqual([null, []]);
  });
});

describe("an order", () => {
  test("is placed only by a click, and then tells its progress", async ({ world, sandbox }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    await world.services.vault.advance();
    expect([await follow(world, wish), sandbox.calls(/vault/)]).toEqual([null, []]);
    const seen = [await ask(world, wish, "place"), await follow(world, wish), await follow(world, wish)];
    expect(seen.map((order) => told(world, order))).toEqual([
      "The archive has queued the repository.",
      "The archive is building the repository. 9 objects done, and over 8 to go.",
      "The repository is ready.",
    ]);
    expect(sandbox.calls(/vault/).map(({ line }) => line.split(" ")[0])).toEqual(["GET", "POST", "GET", "GET"]);
  });

  test("is not for a living repository's page", async ({ world, sandbox }) => {
    expect(await world.page(URL).download({ kind: "tarball", id: "a".repeat(40), address: URL }, "place")).toBeNull();
    expect(sandbox.log).toEqual([]);
  });

  test("of a tarball holds the folder that was asked for", async ({ world, sandbox, archive }) => {
    const { git } = addLost(sandbox);
    const { directory } = (await world.page(`${URL}/tree/main/src`, NOT_FOUND).rescue()).value;
    const order = await cooked(world, { kind: "tarball", id: directory, address: URL });
    expect([directory, told(world, order)]).toEqual([git.find("main:src"), "The tarball is ready."]);
    expect(archive.vault.download(`swh:1:dir:${directory}`)).toBeDefined();
  });

  test("is followed with no page open, by new workers and through an outage, until it ends", async ({
    world,
    sandbox,
    archive,
  }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    await ask(world, wish, "place");
    async function ring() {
      sandbox.skip(world.downloadsAlarm - sandbox.now() + 1);
      world.restartWorker();
      await world.services.vault.advance();
    }
    archive.vault.isHeld = true;
    for (const end = sandbox.now() + DAY; sandbox.now() < end; ) await ring();
    expect(sandbox.calls(/vault/).length).toBeLessThan(120);
    const mend = sandbox.intercept(/vault/, botWall);
    await ring();
    expect(told(world, (await world.services.vault.orders())[0])).toMatch(/is building.*bot filter.*asked again/);
    mend();
    archive.vault.isHeld = false;
    await ring();
    expect([world.endings, world.downloadsAlarm]).toMatchObject([[{ progress: { stage: "ready" } }], undefined]);
    expect(sandbox.calls(POSTS)).toHaveLength(1);
  });

  test("joins the cooking that another user began", async ({ world, sandbox, archive }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    archive.vault.request(`swh:1:snp:${wish.id}`);
    expect([(await ask(world, wish, "place")).progress.stage, sandbox.calls(POSTS)]).toEqual(["cooking", []]);
  });

  test("that may have expired says so, and a click builds it again", async ({ world, sandbox, archive }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    await cooked(world, wish);
    sandbox.skip(2 * HOUR);
    expect(told(world, await follow(world, wish))).toContain("may have expired");
    expect(told(world, await ask(world, wish, "place"))).toBe("The repository is ready.");
    archive.vault.expireAll();
    expect(told(world, await ask(world, wish, "place"))).toMatch(/^The earlier download had expired\. .*queued/);
    await follow(world, wish);
    expect((await runInTerminal(sandbox, cloneCommands(await follow(world, wish)))).names).toContain("engine");
  });

  test("that is too large says so, and is not cooked again unless the user insists", async ({
    world,
    sandbox,
    archive,
  }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    archive.vault.mostBytes = 2048;
    archive.vault.finish(`swh:1:snp:${wish.id}`);
    expect(told(world, await ask(world, wish, "place"))).toContain(
      "too large: the archive builds no download over 2 KiB",
    );
    expect(sandbox.calls(POSTS)).toEqual([]);
    archive.vault.mostBytes = 2 ** 30;
    expect((await cooked(world, wish)).progress.stage).toBe("ready");
  });

  test("with a withdrawn commit says so", async ({ world, sandbox, archive }) => {
    archive.withdrawn.add(addLost(sandbox).git.find("v0.1"));
    expect(told(world, await cooked(world, await wishAt(world)))).toContain("withdrawn a part of it");
  });

  test("that the archive has lost says so", async ({ world, sandbox }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    await ask(world, wish, "place");
    sandbox.intercept(/vault/, () => json({ exception: "NotFoundExc" }, 404));
    expect(told(world, await follow(world, wish))).toContain("has expired");
  });

  test("leads to the archive, whatever the reply names", async ({ world, sandbox }) => {
    addLost(sandbox);
    const wish = await wishAt(world);
    sandbox.intercept(/vault/, () =>
      json({ status: "done", fetch_url: 'https://archive.softwareheritage.org/"; id; "' }),
    );
    expect(cloneCommands(await ask(world, wish, "place")).split("\n")[0]).toMatch(
      new RegExp(` "https://archive.softwareheritage.org/api/1/vault/git-bare/swh:1:snp:${wish.id}/raw/"$`),
    );
  });

  test("from a private window is not stored", async ({ world, sandbox }) => {
    addLost(sandbox);
    const { vault } = createServices(privately(world.platform));
    await vault.place(await wishAt(world));
    expect([(await vault.orders()).length, world.platform.local.values.size, world.downloadsAlarm]).toEqual([
      1,
      0,
      undefined,
    ]);
  });

  test("of version 1 opens whole, and leaves the disk after a week", async ({ world, sandbox }) => {
    const { local } = world.platform;
    await local.set("downloads", stored);
    world.clockError = stored.orders[0].lookedAt - sandbox.now();
    expect(await world.services.vault.orders()).toEqual(stored.orders);
    sandbox.skip(8 * DAY);
    await world.services.vault.advance();
    expect([(await local.get("downloads")).orders, sandbox.log]).toEqual([[], []]);
  });
});
