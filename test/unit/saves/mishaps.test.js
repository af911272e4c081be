import { describe, expect } from "vitest";
import { namingRefusals } from "../../../src/base/storage/store.ts";
import { failureOf } from "../../../src/extension/background/router.ts";
import { RowSaves } from "../../../src/paper/checking/row-saves.ts";
import { describeEntry, explainEnding } from "../../../src/words/queue-words.ts";
import { explainFailure } from "../../../src/words/sentences.ts";
import { ARCHIVE_CALLS, SAVE_POSTS } from "../../sandbox/archive-api.js";
import { orderFor, pretendPublic } from "../../sandbox/crowd.js";
import { botWall, html, json, text } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const url = (name) => `https://github.com/harbour/${name}`;
const urls = (count) => Array.from({ length: count }, (_, index) => url(`r${index}`));
const sent = (archive) => archive.saves.map(({ origin }) => origin);
const startList = (world, links) => world.services.saves.startList(links.map(orderFor));
const lastEnded = async (world) => (await world.services.saves.view()).ended[0];

/** Rings every alarm that is due within that time. */
async function pass(world, ms) {
  const end = world.sandbox.now() + ms;
  while (world.alarm !== undefined && world.alarm - world.clockError < end) await world.ring();
}

describe("a request that the archive never takes", () => {
  const FAULTS = {
    502: () => text("Bad Gateway", 502),
    404: () => html("<h1>Not Found</h1>", 404),
    403: () => html("<h1>Forbidden</h1>", 403),
    500: () => json({ exception: "KeyError", reason: "No such loader" }, 500),
    "bot filter": botWall,
    offline: () => Promise.reject(new TypeError("reset")),
  };

  test.for(
    Object.keys(FAULTS).flatMap((fault) => [
      [fault, "POST"],
      [fault, "GET|POST"],
    ]),
  )(
    "(%s to each %s) lets the others pass at once, and fails with its cause",
    async ([fault, methods], { world, sandbox, archive }) => {
      pretendPublic(sandbox, "harbour");
      sandbox.intercept(new RegExp(`^(${methods}) .*origin/save.*r0$`), FAULTS[fault]);
      await startList(world, urls(6));
      await pass(world, 5000);
      expect(sent(archive)).toEqual(urls(6).slice(1));
      await pass(world, DAY);
      expect(describeEntry(await lastEnded(world))).toMatchObject({
        state: "failed",
        note: expect.stringMatching(`given up.*${fault}`),
      });
      expect(sandbox.calls(/^POST .*r0$/).length).toBeLessThanOrEqual(6);
    },
  );

  test("holds up no list if it was a click, and fails in the end if it is alone", async ({
    world,
    sandbox,
    archive,
  }) => {
    pretendPublic(sandbox, "harbour");
    sandbox.intercept(/^POST .*bad$/, FAULTS[502]);
    await world.page(sandbox.addProject(url("bad")).url).save();
    await startList(world, urls(2));
    await pass(world, 30_000);
    expect(sent(archive)).toEqual(urls(2));
    await pass(world, DAY);

    await world.page(url("bad")).save();
    await pass(world, 20 * HOUR);
    expect(await world.status(url("bad"))).toMatchObject({ saveIsWaiting: true });
    await pass(world, 10 * HOUR);
    expect(await world.status(url("bad"))).toMatchObject({ state: "failed", reason: "not-taken" });
  });
});

describe("saves that are stuck", () => {
  const CODEBERG = "https://codeberg.org";
  const onCodeberg = (index) => ({
    ...orderFor(`${CODEBERG}/ada/r${index}`),
    place: { base: CODEBERG, type: "forgejo", path: `ada/r${index}` },
  });
  const refused = (index) => orderFor(url(`bad${index}`));

  test.for([
    ["a forge that is down", "an earlier lane", 1, onCodeberg, false],
    ["a forge that is down", "an earlier lane", 200, onCodeberg, false],
    ["a forge that is down", "the same lane", 200, onCodeberg, true],
    ["refusals", "an earlier lane", 30, refused, false],
  ])("on %s, in %s (%i), hold up no other", async ([, , count, stuck, hasNoCopy], { world, sandbox, archive }) => {
    pretendPublic(sandbox, "harbour");
    sandbox.intercept(/^GET https:\/\/codeberg|^POST .*bad\d+$/, () => text("Bad Gateway", 502));
    const others = urls(5).map((href) => ({ ...orderFor(href), hasNoCopy }));
    await world.services.saves.startList([...Array.from({ length: count }, (_, index) => stuck(index)), ...others]);
    await pass(world, 60_000);
    expect(sent(archive)).toEqual(urls(5));
  });

  test("as a click on a forge that is down holds up no list, and goes once it is up", async ({
    world,
    sandbox,
    archive,
  }) => {
    pretendPublic(sandbox, "harbour");
    const { url: href } = sandbox.addProject(`${CODEBERG}/ada/loom`);
    await world.open(href);
    const stop = sandbox.intercept(/^GET https:\/\/codeberg/, () => text("Bad Gateway", 502));
    await world.page(href).save();
    await startList(world, urls(5));
    await pass(world, DAY);
    expect([sent(archive), sandbox.calls(/codeberg/).length < 200]).toEqual([urls(5), true]);
    stop();
    await pass(world, HOUR);
    expect(sent(archive).at(-1)).toBe(`${href}.git`);
  });

  test("once, and then in an outage of saving, are not given up", async ({ world, sandbox, archive }) => {
    pretendPublic(sandbox, "harbour");
    const mend = sandbox.intercept(/^POST .*r0$/, () => text("Bad Gateway", 502));
    await startList(world, urls(2));
    await pass(world, 3500);
    mend();
    const stop = sandbox.intercept(SAVE_POSTS, () => text("Bad Gateway", 502));
    await startList(world, urls(5).slice(2));
    await pass(world, 5 * HOUR);
    stop();
    await pass(world, 2 * HOUR);
    expect(sent(archive).sort()).toEqual(urls(5));
  });
});

test.for([
  ["all of the archive", ARCHIVE_CALLS, 1],
  ["all of the archive", ARCHIVE_CALLS, 6],
  ["saving alone", SAVE_POSTS, 6],
  ["the forge", /github\.com\/(repos|harbour)/, 6],
])("days without %s are waited out", async ([, pattern, count], { world, sandbox, archive }) => {
  pretendPublic(sandbox, "harbour");
  const stop = sandbox.intercept(pattern, () => text("Bad Gateway", 502));
  await startList(world, urls(count));
  await pass(world, 4 * DAY);
  expect((await world.services.saves.view()).waiting).toHaveLength(count);
  stop();
  await pass(world, 2 * HOUR);
  expect(sent(archive).sort()).toEqual(urls(count));
});

describe("just before a save is sent", () => {
  test.for([
    ["made private", (project) => Object.assign(project, { isPublic: false })],
    ["deleted", (project) => project.site.remove(project)],
    ["taken down", (project) => Object.assign(project, { takenDownWith: 451 })],
  ])("a repository that was %s is held back", async ([, change], { world, sandbox }) => {
    const project = sandbox.addProject(url("r0"));
    await startList(world, urls(1));
    change(project);
    await pass(world, DAY);
    expect([sandbox.calls(ARCHIVE_CALLS), describeEntry(await lastEnded(world)).note]).toEqual([
      [],
      expect.stringContaining("was not sent"),
    ]);
  });

  test("a new name is taken up, once, and the row follows", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(url("r0"));
    const { list } = await world.checkedList(urls(1));
    archive.saveOutcome = "hold";
    project.site.rename(project, "harbour/r1");
    await startList(world, urls(2).reverse());
    await world.ring();
    expect([sent(archive), sandbox.calls(SAVE_POSTS).length]).toEqual([[url("r1")], 1]);
    expect(new RowSaves(await world.services.saves.view()).of(list.rows[0]).progress.phase).toBe("sent");
  });

  test("a new name that is waiting further back is not sent again", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(url("r0"));
    project.site.rename(project, "harbour/r1");
    archive.saveTakesMs = 0;
    await startList(world, urls(2));
    await pass(world, HOUR);
    expect([sent(archive), sandbox.calls(SAVE_POSTS).length]).toEqual([[url("r1")], 1]);
  });

  test("a fault of git's is not taken for hidden code", async ({ world, sandbox, archive }) => {
    const { url: href } = sandbox.addProject("https://gitlab.com/lab/solver");
    sandbox.intercept(/projects\/lab%2Fsolver$/, async (_, serve) =>
      json({ ...(await (await serve()).json()), default_branch: undefined }),
    );
    await world.open(href);
    const stop = sandbox.intercept(/info\/refs/, () => text("Bad Gateway", 502));
    await world.page(href).save();
    stop();
    await pass(world, HOUR);
    expect(sent(archive)).toEqual([`${href}.git`]);
  });

  test("git's word will do while the API's quota is spent, unless the name was never confirmed", async ({
    world,
    sandbox,
    archive,
  }) => {
    for (const name of ["R0", "r1"]) sandbox.addProject(url(name));
    sandbox.siteAt(url("")).bucket().leave(0, HOUR);
    await world.services.saves.startList([{ ...orderFor(url("r0")), isNameUnconfirmed: true }, orderFor(url("r1"))]);
    await pass(world, HOUR / 2);
    expect(sent(archive)).toEqual([url("r1")]);
    await pass(world, HOUR);
    expect(sent(archive)).toEqual([url("r1"), url("R0")]);
  });

  test.for([true, false])(
    "a bot filter is passed only on the user's word (given: %s)",
    async (isVouchedFor, { world, sandbox, archive }) => {
      const { url: href } = sandbox.addProject("https://codeberg.org/ada/loom");
      if (!isVouchedFor) await world.open(href);
      sandbox.intercept(/^GET https:\/\/codeberg/, botWall);
      if (isVouchedFor) await world.page(href).check({ fresh: true, isVouchedFor });
      archive.bucket("save").leave(0, HOUR);
      await world.page(href).save();
      world.platform.session.values.clear();
      world.restartWorker();
      await pass(world, 2 * HOUR);
      expect(sent(archive)).toEqual(isVouchedFor ? [`${href}.git`] : []);
    },
  );

  test("the forge is not asked for one that the archive's quota holds back", async ({ world, sandbox }) => {
    pretendPublic(sandbox, "harbour");
    await startList(world, urls(25));
    await pass(world, DAY);
    expect(sandbox.calls(/api\.github/)).toHaveLength(25);
  });
});

test("a save that ends in a partial visit has failed", async ({ world, sandbox, archive }) => {
  archive.saveOutcome = "partial";
  await startList(world, [sandbox.addProject(url("listed")).url]);
  await pass(world, HOUR);
  await world.page(sandbox.addProject(url("clicked")).url).save();
  await pass(world, HOUR);
  expect(world.endings.map((ending) => explainEnding(ending).message)).toEqual([
    "0 repositories saved, and 1 failed.",
    expect.stringContaining("only a part"),
  ]);
  expect(await world.status(url("listed"))).toMatchObject({ state: "failed", reason: "partial" });
});

describe("a wrong clock", () => {
  test("that was a year ahead parks nothing once it is put right", async ({ world, sandbox, archive }) => {
    for (const href of urls(12)) sandbox.addProject(href);
    world.clockError = 365 * DAY;
    await startList(world, urls(12));
    await world.ring();
    world.clockError = 0;
    await world.services.saves.advance();
    await pass(world, 3 * HOUR);
    const { ended } = await world.services.saves.view();
    expect([sent(archive), ended.map(({ progress }) => progress.phase)]).toEqual([urls(12), Array(12).fill("done")]);
  });

  test("at the forge doubles no save whose reply was lost", async ({ world, sandbox, archive }) => {
    archive.saveTakesMs = 0;
    sandbox.intercept(/api\.github/, async (_, serve) => {
      const reply = await serve();
      reply.headers.set("date", new Date(sandbox.now() + HOUR).toUTCString());
      return reply;
    });
    const stop = sandbox.intercept(SAVE_POSTS, async (_, serve) => (await serve()) && botWall());
    await startList(world, [sandbox.addProject(url("r0")).url]);
    await world.ring();
    stop();
    await pass(world, HOUR);
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
  });

  test("that leaps ahead calls no running save hung", async ({ world, sandbox, archive }) => {
    archive.saveOutcome = "hold";
    await world.page(sandbox.addProject(url("r0")).url).save();
    world.clockError = 365 * DAY;
    await world.services.saves.advance();
    expect(await world.state(url("r0"))).toBe("saving");
  });

  test.for([
    [10, 10],
    [10, 0],
    [0, 10],
    [-10, -10],
  ])(
    "(%i minutes fast, then %i) neither doubles a save whose reply was lost, nor takes an older one for it",
    async (errors, { world, sandbox, archive }) => {
      archive.saveTakesMs = 0;
      const project = sandbox.addProject(url("r0"));
      archive.advance(archive.requestSave(project.url, "git"));
      sandbox.skip(60_000);
      for (const arrives of [false, true]) {
        world.clockError = errors[0] * 60_000;
        const stop = sandbox.intercept(SAVE_POSTS, async (_, serve) => {
          if (arrives) await serve();
          return botWall();
        });
        await startList(world, urls(1));
        await world.ring();
        stop();
        world.clockError = errors[1] * 60_000;
        world.restartWorker();
        await pass(world, HOUR);
        sandbox.skip(60_000);
      }
      expect(sent(archive)).toHaveLength(3);
    },
  );
});

describe("storage that is full", () => {
  function limitStorage(world) {
    const { local } = world.platform;
    const limit = { characters: Infinity, used: () => [...local.values.values()].join("").length };
    async function write(changes) {
      const before = new Map(local.values);
      await local.write(changes);
      if (limit.used() <= limit.characters) return;
      local.values.clear();
      for (const [key, value] of before) local.values.set(key, value);
      throw new Error("QUOTA_BYTES quota exceeded");
    }
    world.restartWorker({ local: namingRefusals({ ...local, write }) });
    return limit;
  }

  test("refuses a list in our words, while there is still room for the saves that it has", async ({
    world,
    sandbox,
    archive,
  }) => {
    pretendPublic(sandbox, "harbour");
    limitStorage(world).characters = 205_000;
    await startList(world, urls(3));
    const { failure } = await startList(world, urls(100)).catch(failureOf);
    expect(explainFailure(failure)).toMatch(/^The browser would not store this.*try again\.$/);
    await pass(world, HOUR);
    expect(sent(archive)).toEqual(urls(3));
  });

  test("stops the queue, which says so, and goes on by itself", async ({ world, sandbox, archive }) => {
    pretendPublic(sandbox, "harbour");
    const limit = limitStorage(world);
    await startList(world, urls(3));
    limit.characters = limit.used();
    await pass(world, HOUR);
    expect([sent(archive), (await world.services.saves.view()).problem]).toEqual([[], "unwritable"]);
    limit.characters = Infinity;
    await pass(world, HOUR);
    expect([sent(archive), (await world.services.saves.view()).problem]).toEqual([urls(3), undefined]);
  });
});
