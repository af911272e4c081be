import fc from "fast-check";
import { describe, expect } from "vitest";
import { RowSaves } from "../../../src/paper/checking/row-saves.ts";
import { explainEnding, explainSaveAll, summariseQueue } from "../../../src/words/queue-words.ts";
import { SAVE_POSTS } from "../../sandbox/archive-api.js";
import { orderFor, pretendPublic } from "../../sandbox/crowd.js";
import { botWall } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import stored from "../settings/version-1.json" with { type: "json" };
import { test } from "../support/world.js";
import version2 from "./version-2.json" with { type: "json" };
import version3 from "./version-3.json" with { type: "json" };

const url = (name) => `https://github.com/harbour/${name}`;
const orders = (count, prefix = "r") => Array.from({ length: count }, (_, index) => orderFor(url(prefix + index)));
const sent = (archive) => archive.saves.map(({ origin }) => origin);
const origins = (list) => list.map(({ origin }) => origin);

test.beforeEach(({ sandbox }) => void pretendPublic(sandbox, "harbour"));

async function drain(world) {
  for (let rings = 0; world.alarm !== undefined && rings < 2000; rings++) await world.ring();
}

test("what has no copy goes first, a click goes before that, and the quota is never overrun", async ({
  world,
  sandbox,
  archive,
}) => {
  const copied = orders(12, "old").map((order) => ({ ...order, hasNoCopy: false }));
  const uncopied = orders(12);
  await world.services.saves.startList([...copied, ...uncopied, uncopied[0]]);
  await world.ring();
  expect(summariseQueue(await world.services.saves.view())).toMatch(
    /^14 waiting, 10 with the archive\. .* next one go at \d/,
  );

  // A save that waits in a list does not take the badge's click away.
  const clicked = sandbox.addProject(copied[5].origin).url;
  expect(await world.open(clicked)).toMatchObject({ status: { state: "absent" }, canSave: true });
  await world.page(clicked).save();
  await drain(world);
  expect(sent(archive)).toEqual([
    ...origins(uncopied.slice(0, 10)),
    clicked,
    ...origins(uncopied.slice(10)),
    ...origins(copied.toSpliced(5, 1)),
  ]);
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(24);
});

test("a pause outlives the worker and holds only the list, and nothing expires meanwhile", async ({
  world,
  sandbox,
  archive,
}) => {
  await world.services.saves.startList(orders(3));
  await world.services.saves.pause(true);
  expect(world.alarm).toBeUndefined();
  world.restartWorker();
  await world.page(sandbox.addProject(url("clicked")).url).save();
  sandbox.skip(60 * DAY);
  await drain(world);
  expect(sent(archive)).toEqual([url("clicked")]);
  await world.services.saves.pause(false);
  await world.ring();
  expect(sent(archive).slice(1)).toEqual(origins(orders(3)));
});

test("cancelling takes back one save, or all of a list's, and never a click's", async ({ world, sandbox, archive }) => {
  const { saves } = world.services;
  await saves.startList(orders(250));
  await saves.cancel(url("r0"));
  await world.ring();
  await world.page(sandbox.addProject(url("clicked")).url).save();
  await saves.cancelList();
  await drain(world);
  expect(sent(archive)).toEqual([...origins(orders(11).slice(1)), url("clicked")]);
  expect([...world.platform.local.values.keys()]).toEqual(["saves", "saves ended 0"]);
});

test("a pause ends with the last save that it held", async ({ world, archive }) => {
  const { saves } = world.services;
  await saves.startList(orders(1));
  await saves.pause(true);
  await saves.cancel(url("r0"));
  expect((await saves.view()).isPaused).toBe(false);
  await saves.startList(orders(1, "next"));
  await world.ring();
  expect(sent(archive)).toEqual([url("next0")]);
});

test("weeks offline lose nothing", async ({ world, sandbox, archive }) => {
  await world.services.saves.startList(orders(2));
  sandbox.isOffline = true;
  for (let day = 0; day < 30; day++) {
    sandbox.skip(DAY);
    await world.ring();
  }
  expect(summariseQueue(await world.services.saves.view())).toMatch(/^2 waiting\. .*offline\. The saves are kept/);
  sandbox.isOffline = false;
  await world.ring();
  expect(sent(archive)).toEqual(origins(orders(2)));
});

test("a new token sends at once what waited for the smaller quota", async ({ world, archive }) => {
  await world.services.saves.startList(orders(30));
  await world.ring();
  archive.tokens.add("secret");
  await world.settingsRequests().setToken("archive", "secret");
  await world.services.saves.advance();
  expect(sent(archive)).toHaveLength(30);
});

test("whatever befalls a queue, each save reaches the archive exactly once", async ({ world, sandbox, archive }) => {
  let isGarbled = false;
  sandbox.intercept(SAVE_POSTS, async (_, serve) => {
    const reply = await serve();
    return isGarbled && reply.ok ? botWall() : reply;
  });
  const events = {
    restart: () => world.restartWorker(),
    garble: () => (isGarbled = !isGarbled),
    offline: () => (sandbox.isOffline = !sandbox.isOffline),
    pause: () => world.services.saves.pause(true),
    resume: () => world.services.saves.pause(false),
    hour: () => sandbox.skip(HOUR),
    wake: () => Promise.all([world.services.saves.advance(), world.services.saves.advance()]),
  };
  let round = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...Object.keys(events), "wake"), { minLength: 8, maxLength: 20 }),
      async (script) => {
        const list = orders(13, `round${round++}-`);
        await world.services.saves.startList(list);
        for (const event of script) await events[event]();
        isGarbled = sandbox.isOffline = false;
        await events.resume();
        await drain(world);
        expect(
          sent(archive)
            .slice(-14)
            .filter((origin) => origins(list).includes(origin))
            .sort(),
        ).toEqual(origins(list).sort());
        expect(sent(archive)).toHaveLength(13 * round);
      },
    ),
    { seed: 1, numRuns: 12 },
  );
});

test("a wake reads and writes no more with 5,000 waiting than with 200", async ({ world }) => {
  const { local } = world.platform;
  async function trafficOfWake(count) {
    local.values.clear();
    world.restartWorker({ local });
    await world.services.saves.startList(orders(count, `of${count}-`));
    let bytes = 0;
    const counted = (value) => (bytes += JSON.stringify(value ?? "").length);
    world.restartWorker({
      local: {
        ...local,
        get: (key) => local.get(key).then((value) => counted(value) && value),
        write: (changes) => counted([...changes]) && local.write(changes),
      },
    });
    world.sandbox.skip(2 * HOUR);
    await world.ring();
    return bytes;
  }
  expect((await trafficOfWake(5000)) / (await trafficOfWake(200))).toBeLessThan(1.1);
});

test("the end of a list is told once, and a click's end by itself", async ({ world, sandbox }) => {
  sandbox.addProject(url("r0"));
  await world.services.saves.startList(orders(2));
  await drain(world);
  await world.page(sandbox.addProject(url("clicked")).url).save();
  await drain(world);
  expect(world.endings.map(explainEnding)).toEqual([
    { title: "Your list’s saves have ended", message: "1 repository saved, and 1 failed." },
    { title: "Saved", message: "github.com/harbour/clicked" },
  ]);
  expect((await world.services.saves.view()).ended).toHaveLength(3);
  sandbox.skip(8 * DAY);
  await world.services.saves.advance();
  expect([...world.platform.local.values.keys()]).toEqual(["saves"]);
});

test("a list's rows follow their saves, and the badge drops the verdict that a save overtook", async ({
  world,
  sandbox,
}) => {
  const { url: absent } = sandbox.addProject(url("absent"));
  expect(await world.state(absent)).toBe("absent");
  const page = await world.openList();
  await page.add("links.txt", `${absent} ${sandbox.addArchived(url("current")).url}`);
  const [{ save }] = await page.run();
  const ask = async (question) => {
    const rows = new RowSaves(await world.services.saves.view());
    return page.list.rows.map((row) => rows[question](row));
  };
  expect(await ask("needsSaving")).toEqual([true, false]);
  await world.services.saves.startList([{ ...save, key: absent }]);
  expect([await ask("needsSaving"), await ask("isOvertaken")]).toEqual([
    [false, false],
    [false, false],
  ]);
  await drain(world);
  expect([await ask("isOvertaken"), await world.state(absent)]).toEqual([[true, false], "current"]);
  expect((await page.run()).map(({ state }) => state)).toEqual(["current", "current"]);
  expect(await ask("isOvertaken")).toEqual([false, false]);
});

test.for([
  [1, 0, /^1 repository will .* publicly\. Sending takes a few minutes, with or without a token\.$/],
  [11, 0, /about 1 hour without a token, and a few minutes with one/],
  [5, 300, /^5 repositories .* about 30 hours without a token, and about 3 hours with one/],
  [5000, 0, /about 21 days without a token, and about 2 days with one/],
])("the time for %i saves behind %i is told", ([amount, ahead, words]) => {
  expect(explainSaveAll(amount, ahead)).toMatch(words);
});

describe("stored saves", () => {
  test("of version 1 carry on", async ({ world, sandbox, archive }) => {
    const [running, waiting] = stored.saves.saves;
    const { id } = archive.requestSave(sandbox.addProject(running.origin).url, "git");
    sandbox.addProject(`${waiting.place.base}/${waiting.place.path}`, { vcs: waiting.vcs });
    const saves = [{ ...running, progress: { ...running.progress, id } }, waiting];
    await world.platform.local.set("saves", { version: 1, saves });
    sandbox.skip(Math.max(waiting.dueAt - sandbox.now(), 0) + 30 * DAY);
    await world.services.saves.advance();
    world.restartWorker();
    expect([await world.state(running.origin), sent(archive)]).toEqual(["current", [running.origin, waiting.origin]]);
  });

  test("of version 2 open whole", async ({ world }) => {
    await world.platform.local.write(new Map(Object.entries(version2)));
    const { waiting, followed, ended, isPaused, problem } = await world.services.saves.view();
    expect([...[waiting, followed, ended].map(origins), isPaused, problem]).toEqual([
      [url("clicked"), url("new"), url("old")],
      [url("running")],
      [url("saved")],
      true,
      undefined,
    ]);
  });

  test("of version 3 open whole, and are stored again as they were", async ({ world }) => {
    await world.platform.local.write(new Map(Object.entries(version3)));
    const { waiting, followed, ended, problem } = await world.services.saves.view();
    expect([...[waiting, followed, ended].map(origins), problem]).toEqual([
      [url("bad"), url("new")],
      [url("running")],
      [url("given-up"), url("hidden")],
      undefined,
    ]);
    await world.services.saves.startList(orders(1));
    expect((await world.platform.local.get("saves uncopied 0"))[0]).toEqual(version3["saves uncopied 0"][0]);
  });

  test("of a newer version are never written over", async ({ world }) => {
    await world.platform.local.set("saves", { version: 4 });
    await world.services.saves.advance();
    await expect(world.services.saves.startList(orders(1))).rejects.toThrow("newer version");
    expect(await world.platform.local.get("saves")).toEqual({ version: 4 });
  });

  test("in a damaged page are set aside, and the rest go", async ({ world, archive }) => {
    await world.services.saves.startList(orders(101));
    await world.platform.local.set("saves uncopied 0", ["lost"]);
    world.restartWorker();
    await world.ring();
    expect([sent(archive), (await world.services.saves.view()).problem]).toEqual([[url("r100")], "damaged"]);
    expect([...world.platform.local.values.values()]).toContain('["lost"]');
  });
});
