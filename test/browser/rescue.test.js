import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { refsOf, refsOfClone, runInTerminal } from "../driver/terminal.js";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { findViolations } from "./axe.js";
import { GITHUB, testInBoth } from "./both.js";

function addLost(sandbox, url) {
  const project = sandbox.addProject(url);
  project.tag("v1.0");
  project.push({ "mill.c": "carry\n" }, "fix/carry");
  sandbox.archive.visit(project);
  project.site.remove(project);
  return project;
}

testInBoth(
  "a lost repository comes back with its history, though its tab was closed",
  async ({ sandbox, archive, driver }) => {
    const project = addLost(sandbox, GITHUB);
    async function openRescue() {
      const tab = await driver.open(GITHUB);
      await tab.becomes("gone");
      await tab.clickPrimary();
      await tab.find('[data-action="history"]');
      return tab;
    }
    archive.vault.isHeld = true;
    const first = await openRescue();
    expect(sandbox.calls(/vault/)).toEqual([]);
    await first.click('[data-action="history"]');
    await first.find(".download", "9 objects done");
    await first.page.close();
    await driver.stopBackground();
    archive.vault.isHeld = false;

    const second = await openRescue();
    const commands = await second.read("[data-commands]", "value");
    expect(commands).toContain(`"${await second.read('[data-action="download-history"]', "href")}"`);
    expect(refsOfClone(await runInTerminal(sandbox, commands), "engine")).toEqual(refsOf(project));
    expect(await findViolations(second, "heirloom-badge")).toEqual([]);
    expect(sandbox.calls(/^POST .*vault/)).toHaveLength(1);

    const list = await ListTab.open(driver);
    expect(await list.tab.read("#downloads [data-commands]", "value")).toBe(commands);
    await list.tab.click("#downloads button", "Remove");
    await expect.poll(() => driver.send({ type: "downloads", inPrivate: false })).toEqual([]);
  },
);

testInBoth("a private list whose worker has stopped offers the history again", async ({ sandbox, archive, driver }) => {
  addLost(sandbox, GITHUB);
  archive.vault.isHeld = true;
  const list = await ListTab.open(driver, "?private");
  await list.paste(GITHUB);
  await list.press("#list-check");
  await list.press("#list-rescue");
  await list.tab.click('[data-action="history"]');
  await list.tab.find(".download", "objects done");
  await driver.stopBackground();
  archive.vault.isHeld = false;
  await list.tab.click('[data-action="history"][aria-disabled="false"]');
  expect(await list.tab.read("[data-commands]", "value")).toMatch(/ engine$/);
  expect(await driver.inExtension(() => chrome.storage.local.get("downloads"))).toEqual({});
});

testInBoth(
  "a lost owner's repositories are found on a click, and a row brings one back",
  async ({ sandbox, archive, driver }) => {
    const [engine, loom] = [GITHUB, "https://github.com/ada/loom", "https://github.com/ada-2/mill"].map((url) =>
      addLost(sandbox, url),
    );
    const first = await ListTab.open(driver);
    await first.paste("github.com/ada");
    await first.press("#list-check");
    expect([await first.states(), sandbox.calls(ARCHIVE_CALLS)]).toEqual([{}, []]);
    await first.close();

    const list = await ListTab.open(driver);
    expect(await list.tab.read("#list-rescue-note")).toContain("under github.com/ada.");
    await list.press("#list-rescue");
    expect(await list.states()).toEqual({ [engine.url]: "gone", [loom.url]: "gone" });
    expect(await list.summary()).toBe("2 of 2 gone, of which 2 recoverable");

    const row = `[data-repository="${loom.url}"]`;
    archive.vault.mostBytes = 1024;
    await list.tab.click(`${row} [data-action="history"]`);
    await list.tab.find(row, "too large");
    archive.vault.mostBytes = 2 ** 30;
    await list.tab.click(`${row} [data-action="history"]`);
    const commands = await list.tab.read(`${row} [data-commands]`, "value");
    expect(refsOfClone(await runInTerminal(sandbox, commands), "loom")).toEqual(refsOf(loom));
    expect(await findViolations(list)).toEqual([]);
  },
);
