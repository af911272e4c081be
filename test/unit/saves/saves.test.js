import { describe, expect } from "vitest";
import { explainStatus } from "../../../src/words/sentences.ts";
import { SAVE_POSTS } from "../../sandbox/archive-api.js";
import { botWall, json } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const LOOKS = /^GET .*origin\/save\/\d/;

test.beforeEach(({ sandbox }) => void sandbox.addProject(URL));

test("many clicks make one request, which is first looked at within 5 s and followed to green", async ({
  world,
  sandbox,
}) => {
  await Promise.all([1, 2, 3].map(() => world.page(URL).save()));
  await world.page(URL).save();
  expect(await world.status(URL)).toEqual({ state: "saving", stage: "queued" });
  expect(world.alarm - sandbox.now()).toBeLessThanOrEqual(5000);
  await world.ring();
  expect(await world.state(URL)).toBe("current");
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
  expect(world.alarm).toBeUndefined();
});

test("a slow save is looked at less and less, and is called hung after a day", async ({ world, sandbox, archive }) => {
  archive.saveOutcome = "hold";
  await world.page(URL).save();
  for (const end = sandbox.now() + HOUR; world.alarm < end; ) await world.ring();
  expect(sandbox.calls(LOOKS)).toHaveLength(18);
  sandbox.skip(DAY);
  await world.ring();
  expect(await world.status(URL)).toMatchObject({ state: "failed", reason: "hung" });
});

test("slow saves take turns at the quota for following them, and a success is seen without it", async ({
  world,
  sandbox,
  archive,
}) => {
  archive.saveOutcome = "hold";
  const urls = Array.from({ length: 10 }, (_, count) => sandbox.addProject(`${URL}${count}`).url);
  for (const url of urls) await world.page(url).save();
  for (const end = sandbox.now() + HOUR; world.alarm < end; ) await world.ring();
  expect(sandbox.calls(LOOKS)).toHaveLength(45);

  archive.saveOutcome = "succeed";
  sandbox.intercept(LOOKS, () => json({ exception: "Throttled" }, 429));
  sandbox.skip(HOUR);
  await world.ring();
  expect([await world.state(urls[9]), world.alarm]).toEqual(["current", undefined]);
});

test("a review is shown as such for days, and then followed", async ({ world, sandbox, archive }) => {
  archive.saveOutcome = "review";
  await world.page(URL).save();
  sandbox.skip(3 * DAY);
  await world.ring();
  expect(await world.status(URL)).toEqual({ state: "saving", stage: "review" });
  archive.saveOutcome = "succeed";
  await world.ring();
  expect(await world.state(URL)).toBe("current");
});

test("a rejection is shown with its reason", async ({ world, archive }) => {
  archive.saveOutcome = "reject";
  expect(explainStatus((await world.page(URL).save()).status)).toBe(
    `The archive rejected the request to save. It says: “${archive.rejectionNote}”`,
  );
});

test("a blocked address is a rejection, and is not sent again", async ({ world, sandbox }) => {
  sandbox.intercept(SAVE_POSTS, () => json({ exception: "ForbiddenExc", reason: "The origin is blacklisted" }, 403));
  expect((await world.page(URL).save()).status).toEqual({
    state: "failed",
    reason: "save-rejected",
    note: "The origin is blacklisted",
  });
  await world.ring();
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
});

test("a failure is shown, and one click tries again", async ({ world, archive }) => {
  archive.saveOutcome = "fail";
  await world.page(URL).save();
  await world.ring();
  expect(await world.open(URL)).toMatchObject({
    status: { state: "failed", reason: "save-failed", note: archive.loaderError },
    canSave: true,
  });
  archive.saveOutcome = "succeed";
  await world.page(URL).save();
  await world.ring();
  expect(await world.state(URL)).toBe("current");
});

test("a repository that the archive cannot find is told as such", async ({ world, sandbox }) => {
  await world.page(URL).save();
  sandbox.siteAt(URL).find("ada/engine").isPublic = false;
  await world.ring();
  expect(explainStatus(await world.status(URL))).toMatch(/could not find the repository/);
});

test("a save that succeeded is not green if a push came after it", async ({ world, sandbox, archive }) => {
  await world.page(URL).save();
  sandbox.skip(2000);
  archive.advance(archive.saves[0]);
  sandbox.siteAt(URL).find("ada/engine").push();
  await world.ring();
  expect(await world.state(URL)).toBe("outdated");
});

describe("the eleventh in an hour", () => {
  test.beforeEach(async ({ world, sandbox, archive }) => {
    archive.saveTakesMs = 0;
    for (let count = 0; count < 10; count++) await world.page(sandbox.addProject(`${URL}${count}`).url).save();
  });

  test("is told when it can go, and goes then", async ({ world, sandbox, archive }) => {
    const { status } = await world.page(URL).save();
    expect(explainStatus(status)).toMatch(/is spent until \d.*Your save will be sent then\.$/);
    expect(world.alarm).toBe(Math.ceil(archive.bucket("save").resetAt / 1000) * 1000);
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(10);
    world.restartWorker();
    await world.ring();
    expect(await world.state(URL)).toBe("current");
  });

  test("does not go once cancelled", async ({ world, sandbox }) => {
    await world.page(URL).save();
    expect((await world.page(URL).cancelSave()).status.state).toBe("absent");
    sandbox.skip(2 * HOUR);
    await world.services.saves.advance();
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(10);
  });
});

describe("is neither lost nor sent twice", () => {
  test("when the worker stops before the answer comes", async ({ world, sandbox }) => {
    sandbox.holdReplies(SAVE_POSTS);
    void world.page(URL).save();
    await expect.poll(() => sandbox.calls(SAVE_POSTS)).toHaveLength(1);
    world.restartWorker();
    await world.ring();
    expect(await world.state(URL)).toBe("current");
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
  });

  test("when it arrived but the answer was garbled", async ({ world, sandbox }) => {
    sandbox.intercept(SAVE_POSTS, async (_, serve) => (await serve()) && botWall());
    expect((await world.page(URL).save()).status).toMatchObject({ state: "unreachable", saveIsWaiting: true });
    await world.ring();
    expect(await world.state(URL)).toBe("current");
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
  });

  test("when it was clicked offline", async ({ world, sandbox }) => {
    await world.open(URL);
    sandbox.isOffline = true;
    await world.page(URL).save();
    await world.ring();
    sandbox.isOffline = false;
    await world.ring();
    await world.ring();
    expect(await world.state(URL)).toBe("current");
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
  });
});
