import { describe, expect } from "vitest";
import { summarise } from "../../../src/paper/answers/list-words.ts";
import { tally } from "../../../src/paper/answers/tally.ts";
import { hoursToSettle, isOpen } from "../../../src/paper/checking/open-rows.ts";
import { toCsv } from "../../../src/paper/exports/csv.ts";
import { toJson } from "../../../src/paper/exports/json.ts";
import { toNewEntries } from "../../../src/paper/exports/new-entries.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { addCrowd } from "../../sandbox/crowd.js";
import { makePdf } from "../../sandbox/pdf.js";
import { botWall, text } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import "../support/iterator.js";
import { openStore, test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const urls = (crowd) => crowd.map(({ url }) => url);
const states = (findings) => findings.map(({ state }) => state);
const changed = (sandbox, count, owner) =>
  addCrowd(sandbox, 2 * count, owner).filter(({ state }) => state === "outdated");
const shownOf = ({ rows }) => rows.map((row) => ({ row, state: row.finding.state }));

test("links in another letter case wait for their true names, say so everywhere, and are then settled", async ({
  world,
  sandbox,
}) => {
  const crowd = changed(sandbox, 60, "Crowd");
  const page = await world.checkedList(urls(crowd).map((url) => url.toLowerCase()));
  const open = page.list.rows.filter(isOpen);
  expect(open.map(({ finding }) => [finding.state, finding.save])).toEqual(Array(20).fill(["limited", undefined]));
  expect(summarise(tally(shownOf(page.list)))).toBe("40 of 60 to save, 20 waiting for a quota; 20 not fully checked");
  expect(hoursToSettle(open, {}, sandbox.now())).toBe(1);

  const records = shownOf(page.list).map((shown) => recordOf(shown, []));
  expect(JSON.parse(toJson(records, 0)).unchecked).toBe(20);
  expect(toCsv(records).match(/Not yet checked: its true name.*,"name","",/g)).toHaveLength(20);
  expect(toNewEntries(records)).toMatch(/^% Not fully checked: 20 links/);

  expect((await page.waitOut()).map(({ state, save, open }) => [state, save.origin, open])).toEqual(
    crowd.map(({ url }) => ["outdated", url, []]),
  );
  expect(sandbox.calls(/api\.github\.com/)).toHaveLength(60);
});

describe("named versions are served first", () => {
  function addTags(sandbox) {
    const project = sandbox.addProject(URL);
    for (const name of ["v1", "v2"]) project.git.tag(name);
    sandbox.archive.visit(project, { date: sandbox.now() - DAY });
    project.push();
    project.tag("v1");
    project.git.deleteRef("refs/tags/v2");
    return [`${URL}/tree/v1`, `${URL}/tree/v2`];
  }

  test.for([20, 150])(
    "behind %i changed repositories, with little of the quota left",
    async (count, { world, sandbox, archive }) => {
      const links = [...urls(changed(sandbox, count)), ...addTags(sandbox)];
      archive.bucket("general").leave(40 + 8, HOUR);
      expect((await world.checkLinks(...links)).slice(-2)).toMatchObject([
        { state: "outdated", caveats: [{ kind: "moved-tag" }], open: [] },
        { state: "current", open: expect.toSatisfy((open) => open.every(({ about }) => about === "omissions")) },
      ]);
    },
  );
});

describe("a long list", () => {
  test("settles a few open rows by itself", async ({ world, sandbox }) => {
    const current = addCrowd(sandbox, 220).filter(({ state }) => state === "current");
    sandbox.addArchived(URL).tag("v1", { annotated: false });
    const { list, findings } = await world.checkedList([...urls(current), URL]);
    expect([list.rows.filter(isOpen), findings.at(-1)]).toMatchObject([
      [],
      { state: "outdated", save: { origin: URL } },
    ]);
  });

  test("leaves many open, but saveable, and finishes them in the time that it gave", async ({ world, sandbox }) => {
    const crowd = addCrowd(sandbox, 300);
    sandbox.addArchived(URL).tag("v1", { annotated: false });
    const page = await world.checkedList([...urls(crowd), URL]);
    const open = page.list.rows.filter(isOpen);
    expect([open.length, page.dispatcher.progress]).toEqual([151, undefined]);
    expect(page.findings.at(-1)).toMatchObject({ state: "unverified", save: { origin: URL } });

    const start = sandbox.now();
    const hours = hoursToSettle(open, {}, start);
    await page.run("settle", open);
    const findings = await page.waitOut();
    expect([page.list.rows.filter(isOpen), states(findings)]).toEqual([[], [...states(crowd), "outdated"]]);
    expect(findings.filter(({ swhid }) => !swhid.startsWith("swh:1:rev:"))).toEqual([]);
    expect([hours, Math.round((sandbox.now() - start) / HOUR)]).toEqual([1, 1]);
    // Rows that wait are not sent round to find that out.
    expect(sandbox.calls(/info\/refs/).length).toBeLessThan(301 + 151 + 50);
  });

  test("still settles its few after it was closed in the first pass", async ({ world, sandbox }) => {
    const current = addCrowd(sandbox, 220).filter(({ state }) => state === "current");
    const store = openStore();
    const page = await world.openList(store);
    await page.add("links.txt", [`${sandbox.addArchived(URL).url}/blob/main/never.c`, ...urls(current)].join("\n"));
    const release = sandbox.holdReplies(/r218\.git/);
    void page.run();
    await expect.poll(() => page.list.rows[0].finding).toBeDefined();
    page.dispatcher.halt();
    await page.list.close();
    release();
    const again = await world.openList(store);
    again.dispatcher.resume();
    expect((await again.waitOut())[0]).toMatchObject({ state: "gone", open: [] });
  });

  test("has every name confirmed at once with a token", async ({ world, sandbox }) => {
    sandbox.siteAt(URL).tokens.add("secret");
    await world.services.tokens.set("github", "secret");
    const findings = await world.checkLinks(...urls(addCrowd(sandbox, 120)));
    expect(findings.filter(({ confirmed }) => !confirmed)).toEqual([]);
  });
});

describe("git that asks a stranger for a password", () => {
  test("makes no living repository gone, is left alone for a while, and is asked again", async ({ world, sandbox }) => {
    const crowd = addCrowd(sandbox, 100);
    sandbox.latencyMs = 5;
    sandbox.siteAt(URL).throttlesGit = true;
    // The crowd has no git of its own in which to look a commit up.
    sandbox.intercept(/commits\?per_page/, () => text("Not Found", 404));
    const page = await world.checkedList(urls(crowd));
    expect(states(page.findings)).not.toContain("gone");
    expect([sandbox.calls(/info\/refs/).length < 30, page.dispatcher.isBusy]).toEqual([true, false]);

    sandbox.siteAt(URL).throttlesGit = false;
    expect(states(await page.waitOut())).toEqual(states(crowd));
  });

  test("leaves the refs open even for one row, which the API judges meanwhile", async ({ world, sandbox }) => {
    const project = sandbox.addArchived(URL);
    project.tag("v1", { annotated: false });
    project.git.setRef("refs/heads/2.x");
    project.site.throttlesGit = true;
    const page = await world.checkedList([`${URL}/tree/v1`, `${URL}/tree/2.x`]);
    const expected = (open) => [
      { state: "outdated", swhidOf: "named", open: open.flatMap((each) => [each, { about: "omissions" }]) },
      { state: "current", swhidOf: "newest", open },
    ];
    expect(page.findings).toMatchObject(expected([{ about: "refs" }]));
    project.site.throttlesGit = false;
    expect(await page.waitOut()).toMatchObject(expected([]));
  });

  test("is not kept from the badge on a list's suspicion", async ({ world, sandbox }) => {
    sandbox.siteAt(URL).bucket().leave(0, HOUR);
    await world.checkLinks(...Array.from({ length: 7 }, (_, index) => `${URL}${index}`));
    expect(await world.state(sandbox.addArchived(URL).url)).toBe("current");
  });

  test("is believed once the API agrees, however many there are", async ({ world, sandbox }) => {
    const dead = Array.from({ length: 15 }, (_, index) => `${URL}${index}`);
    const findings = await world.checkLinks(...dead, sandbox.addArchived(URL).url);
    expect(findings.map(({ state, open }) => [state, open])).toEqual([
      ...dead.map(() => ["gone", []]),
      ["current", []],
    ]);
  });
});

test("a failure that the check got by without leaves its question open, and the answer so far stands", async ({
  world,
  sandbox,
}) => {
  sandbox.addArchived(URL).push();
  const stop = sandbox.intercept(/api\.github\.com|snapshot/, () => text("Bad Gateway", 502));
  const page = await world.checkedList([URL]);
  expect(page.list.rows).toMatchObject([
    { finding: { state: "outdated" }, attempt: { open: [{ about: "name" }, { about: "contents" }] } },
  ]);
  expect(page.dispatcher.progress).toBeUndefined();
  stop();
  expect(await page.run("settle")).toMatchObject([{ state: "outdated", open: [] }]);
});

test("two lists at once both finish, and stopping a third harms neither", async ({ world, sandbox }) => {
  const crowd = addCrowd(sandbox, 12);
  sandbox.latencyMs = 5;
  const pages = await Promise.all([1, 2, 3].map(() => world.openList()));
  for (const page of pages) await page.add("links.txt", urls(crowd).join("\n"));
  const [, ...others] = pages.map((page) => page.run());
  await expect.poll(() => sandbox.calls().length).toBeGreaterThan(0);
  pages[0].dispatcher.stop();
  expect((await Promise.all(others)).map(states)).toEqual([states(crowd), states(crowd)]);
});

test("a bot filter in front of the archive's contents leaves them open", async ({ world, sandbox }) => {
  const stop = sandbox.intercept(/api\/1\/(revision|directory|snapshot)/, botWall);
  const page = await world.checkedList([`${sandbox.addArchived(URL).url}/blob/main/never.c`]);
  expect(page.findings).toMatchObject([{ open: [{ about: "contents", failure: { cause: "web-page" } }] }]);
  stop();
  expect(await page.run("settle")).toMatchObject([{ state: "gone", open: [] }]);
});

describe("a link that was broken across lines", () => {
  async function checkPrinted(world, pages) {
    const page = await world.openList();
    await page.add("paper.pdf", new Uint8Array(makePdf(pages)));
    await page.run();
    return page;
  }

  test("has each reading ruled out only once, however long the quota makes that take", async ({ world, sandbox }) => {
    const page = await checkPrinted(
      world,
      Array.from({ length: 45 }, (_, index) => [`At github.com/ada/my${index}-`, `tool and ${"so ".repeat(index)}on`]),
    );
    expect([states(await page.waitOut()), sandbox.calls(/api\.github/).length]).toEqual([Array(45).fill("gone"), 90]);
  });

  test("is read as the repository that exists, even if its version does not", async ({ world, sandbox }) => {
    sandbox.addArchived(URL).push();
    const page = await checkPrinted(world, [["At github.com/ada/en-", "gine/tree/v9 and"]]);
    expect(await page.waitOut()).toMatchObject([{ repository: URL, save: { origin: URL } }]);
  });
});

test("a row that needs several requests is settled though the quota frees them one by one", async ({
  world,
  sandbox,
  archive,
}) => {
  const project = sandbox.addProject(URL);
  project.git.tag("v1");
  archive.visit(project, { date: sandbox.now() - 9 * DAY });
  project.git.deleteRef("refs/tags/v1");
  project.push();
  archive.visit(project);
  archive.bucket("general").expiries = Array.from({ length: 80 }, (_, index) => sandbox.now() + 45_000 * (index + 1));
  const page = await world.checkedList([`${URL}/tree/v1`]);
  for (let wakes = 0; page.dispatcher.progress && wakes < 8; wakes++) {
    sandbox.skip(page.dispatcher.waitsUntil - sandbox.now() + 1);
    world.restartWorker();
    page.dispatcher.wake();
    await expect.poll(() => page.dispatcher.underWay.size).toBe(0);
  }
  expect(page.list.rows[0].finding).toMatchObject({ state: "current", open: [] });
});
