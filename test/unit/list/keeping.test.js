import { describe, expect } from "vitest";
import { isOpen } from "../../../src/paper/checking/open-rows.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { addCrowd } from "../../sandbox/crowd.js";
import { botWall, text } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const recordsOf = ({ rows }) => rows.map((row) => recordOf({ row, state: row.finding.state }, []));
const answerIn = ({ state, swhid, checkedAt }) => ({ state, swhid, checkedAt });

describe("checking again", () => {
  test.for([
    ["offline", (sandbox) => Object.assign(sandbox, { isOffline: true }), "You may be offline"],
    ["while the archive is down", (sandbox) => sandbox.intercept(ARCHIVE_CALLS, () => text("", 503)), "HTTP 503"],
    ["behind a bot filter", (sandbox) => sandbox.intercept(ARCHIVE_CALLS, botWall), "bot filter"],
    ["with the quota spent", ({ archive }) => archive.bucket("general").leave(0, HOUR), "quota"],
  ])(
    "%s keeps each answer with its date, and tells the failure beside it",
    async ([, hinder, words], { world, sandbox }) => {
      const project = sandbox.addArchived(URL);
      const object = `swh:1:rev:${project.head}`;
      project.push();
      const page = await world.checkedList([URL, object]);
      const before = recordsOf(page.list).map(answerIn);
      sandbox.skip(DAY);
      world.platform.session.values.clear();
      hinder(sandbox);
      await page.run();
      expect(recordsOf(page.list).map(answerIn)).toEqual(before);
      for (const { notes } of recordsOf(page.list))
        expect(notes.join(" ")).toMatch(new RegExp(`This is the answer of .*${words}`));
    },
  );

  test("takes a better answer as soon as there is one", async ({ world, sandbox }) => {
    const project = sandbox.addArchived(URL);
    const page = await world.checkedList([URL]);
    sandbox.isOffline = true;
    await page.run();
    sandbox.isOffline = false;
    project.push();
    await page.run();
    expect(page.list.rows).toMatchObject([{ finding: { state: "outdated", open: [] }, attempt: undefined }]);
  });

  test("keeps no green that it has seen to be out of date", async ({ world, sandbox }) => {
    const project = sandbox.addArchived(URL);
    const page = await world.checkedList([URL]);
    sandbox.skip(DAY);
    project.push();
    sandbox.intercept(/info\/refs|upload-pack/, () => text("", 502));
    expect(await page.run()).toMatchObject([{ state: "outdated", save: { origin: URL } }]);
  });

  test("keeps an answer that was stored without its refs, as in version 1", async ({ world, sandbox }) => {
    sandbox.addArchived(URL).push();
    const page = await world.checkedList([URL]);
    const [{ id, finding }] = page.list.rows;
    page.list.update([id], { finding: { ...finding, refs: undefined } });
    sandbox.skip(DAY);
    world.platform.session.values.clear();
    sandbox.intercept(/api\/1\/(?:known|revision|snapshot)/, () => text("", 503));
    expect(await page.run()).toMatchObject([{ swhid: finding.swhid }]);
  });

  test("a long list does not undo what finishing it had settled", async ({ world, sandbox }) => {
    const page = await world.checkedList(addCrowd(sandbox, 102).map(({ url }) => url));
    await page.run("settle", page.list.rows.filter(isOpen));
    const swhids = (await page.waitOut()).map(({ swhid }) => swhid);
    sandbox.skip(DAY);
    expect((await page.run()).map(({ swhid }) => swhid)).toEqual(swhids);
  });

  test("keeps what a rescue found of a link that is still gone", async ({ world, sandbox }) => {
    const project = sandbox.addArchived(URL);
    project.site.remove(project);
    const page = await world.checkedList([URL]);
    const [{ swhid }] = await page.run("rescue");
    expect(await page.run()).toMatchObject([{ state: "gone", rescue: "exact", swhid }]);
  });
});

test("a row that the minute's quota stopped does not wait out the forge's hour too", async ({ world, sandbox }) => {
  const links = addCrowd(sandbox, 600).map(({ url }) => url);
  sandbox.siteAt(URL).bucket().leave(0, HOUR);
  const start = sandbox.now();
  const page = await world.checkedList(links);
  expect((await page.waitOut()).filter(({ state }) => state === "limited")).toEqual([]);
  expect(sandbox.now() - start).toBeLessThan(HOUR / 10);
});
