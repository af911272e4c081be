import { expect } from "vitest";
import { ARCHIVE_CALLS, SAVE_POSTS } from "../sandbox/archive-api.js";
import { silence } from "../sandbox/replies.js";
import { GITHUB, GITLAB, testAloneInBoth, testInBoth } from "./both.js";

testInBoth("the worker stops in the middle of a check, and of a save", async ({ sandbox, driver, archive }) => {
  sandbox.addProject(GITHUB);
  const stopHanging = sandbox.intercept(/api\.github\.com/, silence);
  const tab = await driver.open(GITHUB);
  await expect.poll(() => sandbox.calls(/api\.github\.com/)).toHaveLength(1);
  stopHanging();
  await driver.stopBackground();
  await tab.becomes("absent");
  expect(sandbox.calls(/api\.github\.com/)).toHaveLength(2);

  sandbox.holdReplies(SAVE_POSTS);
  await tab.clickPrimary();
  await expect.poll(() => archive.saves).toHaveLength(1);
  await driver.stopBackground();
  await tab.becomes("current");
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
});

testInBoth(
  "a save is followed to its end with no tab open and the worker stopped",
  async ({ sandbox, driver, archive }) => {
    archive.saveOutcome = "hold";
    const tab = await driver.open(sandbox.addProject(GITHUB).url);
    await tab.becomes("absent");
    await tab.clickPrimary();
    await tab.find('[aria-label*="queued"]');
    await tab.page.close();
    await driver.stopBackground();
    archive.saveOutcome = "succeed";
    await expect.poll(() => archive.saves[0].task, { timeout: 60_000 }).toBe("succeeded");
  },
);

testAloneInBoth("the browser restarts with a save pending", async ({ sandbox, driver, archive }) => {
  archive.saveOutcome = "hold";
  const before = await driver.open(sandbox.addProject(GITLAB).url);
  await before.becomes("absent");
  await before.clickPrimary();
  await before.find('[aria-label*="queued"]');
  await driver.restart();
  const after = await driver.open(GITLAB);
  await after.becomes("saving");
  archive.saveOutcome = "succeed";
  await after.becomes("current", 60_000);
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
});

testAloneInBoth("the extension is updated under an open tab", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addProject(GITHUB).url);
  await tab.becomes("absent");
  await tab.openPanel();
  const old = await tab.page.$("heirloom-badge");
  await driver.update();
  await expect.poll(() => old.evaluate((badge) => badge.isConnected)).toBe(false);
  await tab.becomes("absent");
  await tab.clickPrimary();
  await tab.becomes("current");
  await tab.openPanel();
  expect(await tab.swhid()).toMatch(/^swh:1:dir:/);
  expect(await tab.page.$$("heirloom-badge")).toHaveLength(1);
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
});

testAloneInBoth("the network goes and comes back", async ({ sandbox, driver }) => {
  const next = sandbox.addProject("https://github.com/ada/notes").url;
  const tab = await driver.open(sandbox.addArchived(GITHUB).url);
  await tab.becomes("current");
  sandbox.isOffline = true;
  await driver.controls.setOffline(tab.page, true);
  await tab.pushState(next);
  await tab.becomes("unreachable");
  sandbox.isOffline = false;
  await driver.controls.setOffline(tab.page, false);
  await tab.becomes("absent");

  sandbox.isOffline = true;
  await tab.clickPrimary();
  await tab.becomes("unreachable");
  sandbox.isOffline = false;
  await tab.becomes("current", 60_000);
  expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
});

testInBoth(
  "an archive that says nothing ends as unreachable, and one click tries again",
  async ({ sandbox, driver }) => {
    const recover = sandbox.intercept(ARCHIVE_CALLS, silence);
    const tab = await driver.open(sandbox.addArchived(GITHUB).url);
    await tab.becomes("unreachable");
    recover();
    await tab.clickPrimary();
    await tab.becomes("current");
  },
);

testInBoth("50 tabs of one repository make one check", async ({ sandbox, driver }) => {
  sandbox.addArchived(GITHUB);
  const tabs = [];
  for (let batch = 0; batch < 10; batch++) {
    tabs.push(...(await Promise.all([1, 2, 3, 4, 5].map((issue) => driver.open(`${GITHUB}/issues/${batch}${issue}`)))));
  }
  for (const tab of tabs) await tab.becomes("current");
  expect(sandbox.calls()).toHaveLength(2);
});
