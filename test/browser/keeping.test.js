// The user's work outlasts ordinary slips and ordinary browser settings.
import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { pause } from "../driver/wait.js";
import { findViolations } from "./axe.js";
import { GITHUB, GITLAB, testInBoth } from "./both.js";

const bibOf = (...urls) => urls.map((url, index) => `@misc{key${index}, url = {${url}}}\n`).join("");
const OPEN_LIST = '[data-action="open-list"]';

testInBoth("an earlier list can be opened again, with its answers, or deleted", async ({ sandbox, driver }) => {
  sandbox.addArchived(GITHUB);
  const first = await ListTab.open(driver);
  await first.drop({ "thesis.bib": bibOf(GITHUB) });
  await first.press("#list-check");
  await first.press("#list-new");
  await first.tab.find(OPEN_LIST, "thesis.bib");
  await first.drop({ "review.txt": GITLAB });
  expect(await findViolations(first)).toEqual([]);
  await first.close();

  const list = await ListTab.open(driver);
  expect(await list.states()).toEqual({ [GITLAB]: "idle" });
  await list.tab.click(OPEN_LIST, "thesis.bib");
  await expect.poll(() => list.states()).toEqual({ [GITHUB]: "current" });
  await list.tab.click('[data-choice="newest"]');
  expect(String((await driver.download(() => list.tab.click('[data-export="bib"]'))).bytes)).toContain("swh:1:rev:");

  await list.tab.find(OPEN_LIST, "review.txt");
  await list.tab.click('[data-action="delete-list"]');
  await list.tab.click('[data-action="confirm-delete"]');
  await expect.poll(() => list.tab.read("main")).not.toContain("review.txt");
});

testInBoth("namesakes are both kept, and a revision says what it replaced", async ({ driver }) => {
  const list = await ListTab.open(driver);
  await list.pick({ "ch1/refs.bib": bibOf(GITHUB, `${GITHUB}-old`), "ch2/refs.bib": bibOf(GITLAB) });
  await list.tab.find(".source", "refs.bib (2)");
  await list.pick({ "ch1/refs.bib": bibOf(GITHUB, `${GITHUB}-new`) });
  await list.tab.find(".source", "It replaced the earlier one");
  expect(Object.keys(await list.states())).toEqual([GITHUB, GITLAB, `${GITHUB}-new`]);
  await list.press('[data-action="keep-both"]');
  expect(await list.states()).toHaveProperty([`${GITHUB}-old`]);
});

testInBoth("answers outlast a cut and paste, and a check without the network", async ({ sandbox, driver }) => {
  sandbox.addArchived(GITHUB);
  const list = await ListTab.open(driver);
  await list.paste(GITHUB);
  await list.press("#list-check");
  const swhidNow = async () =>
    JSON.parse((await driver.download(() => list.tab.click('[data-export="json"]'))).bytes).rows[0].swhid;
  const swhid = await swhidNow();
  expect(swhid).toMatch(/^swh:1:rev:/);
  await list.paste("");
  await list.paste(GITHUB);
  expect(await list.states()).toEqual({ [GITHUB]: "current" });

  await driver.stopBackground();
  await driver.inExtension(() => chrome.storage.session.clear());
  sandbox.intercept(/./, () => Promise.reject(new Error("No network")));
  await list.press("#list-check");
  await list.tab.find("[data-row]", "could not be reached");
  expect([await list.states(), await swhidNow()]).toEqual([{ [GITHUB]: "current" }, swhid]);
});

testInBoth(
  "full storage is said in our words, and a save goes through once there is room",
  async ({ sandbox, archive, driver }) => {
    const tab = await driver.open(sandbox.addProject(GITHUB).url);
    await tab.becomes("absent");
    await driver.inExtension(async () => {
      const { local } = chrome.storage;
      await local.set({ filler: "x".repeat(local.QUOTA_BYTES - (await local.getBytesInUse()) - 20) });
    });
    await tab.clickPrimary();
    await tab.find(".panel", "its storage is full");
    expect([await tab.panelText(), archive.saves]).toEqual([expect.not.stringMatching(/quota/i), []]);

    await driver.inExtension(() => chrome.storage.local.remove("filler"));
    await tab.press("Save now");
    await tab.becomes("current");
  },
  // Firefox's limit is a share of the disk.
  { only: ["chrome"] },
);

testInBoth(
  "with no history remembered, all works from memory, and says so",
  async ({ sandbox, driver }) => {
    sandbox.addArchived(GITHUB).site.tokens.add("github-secret");
    const { options } = driver;
    await options.find("main", "tokens are kept in memory");
    await options.type('[data-service="github"] input', "github-secret");
    await options.click('[data-service="github"] button', "Test");
    await options.find('[data-service="github"]', "accepts the token");
    await driver.stopBackground();

    const tab = await driver.open(GITHUB);
    await tab.becomes("current");
    expect(sandbox.calls(/api\.github\.com\/repos/).at(-1).headers.authorization).toBe("Bearer github-secret");

    const list = await ListTab.open(driver);
    await list.tab.find("header", "memory");
    await list.drop({ "refs.bib": bibOf(sandbox.addProject(GITLAB).url) });
    await list.press("#list-check");
    await list.press("#list-save");
    await expect.poll(() => list.states()).toEqual({ [GITLAB]: "current" });
    expect(JSON.stringify(await driver.inExtension(() => chrome.storage.local.get()))).not.toMatch(/secret|solver/);
  },
  { only: ["firefox"], remembersNothing: true },
);

/** Chrome slows a hidden tab's timers after a minute at most, and stops a worker after half a minute without a call. */
const LONG_HIDDEN_MS = 135_000;

testInBoth(
  "a private list's waiting saves last while its tab is hidden",
  async ({ sandbox, archive, driver }) => {
    const list = await ListTab.open(driver, "?private");
    await list.paste(Array.from({ length: 13 }, (_, index) => sandbox.addProject(`${GITHUB}${index}`).url).join("\n"));
    await list.press("#list-check");
    await list.press("#list-save");
    await list.tab.find("#list-summary", "10 of 13 archived");
    await driver.options.page.bringToFront();
    expect(await list.page.evaluate(() => document.visibilityState)).toBe("hidden");
    await pause(LONG_HIDDEN_MS);

    await list.page.bringToFront();
    await list.press("#saves-pause");
    await list.tab.find("#saves", "paused");
    expect([await list.summary(), archive.saves.length]).toEqual([
      "10 of 13 archived but with no version stated, 3 being saved",
      10,
    ]);
  },
  { only: ["chrome"], slowsHiddenTabs: true },
);

testInBoth("a bibliography from an earlier release is read again for its versions", async ({ sandbox, driver }) => {
  const project = sandbox.addProject(GITHUB);
  const tagged = project.head;
  project.git.tag("v1.0");
  project.push();
  sandbox.archive.visit(project);
  const first = await ListTab.open(driver);
  await first.drop({ "thesis.bib": bibOf(GITHUB) });
  await first.press("#list-check");
  await first.close();

  // Such a release kept the file, and saw no version in it.
  await driver.inExtension(async (bib) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const store = (await done(indexedDB.open("list"))).transaction("list", "readwrite").objectStore("list");
    store.put({ ...(await done(store.get("list"))), version: 2 }, "list");
    await done(store.put(new TextEncoder().encode(bib), "list file 1"));
  }, `@misc{key0, url = {${GITHUB}}, version = {1.0}}`);
  const list = await ListTab.open(driver);
  await list.press("#list-check");
  await list.tab.find("tr", "is the tag v1.0");
  expect(String((await driver.download(() => list.tab.click('[data-export="bib"]'))).bytes)).toContain(
    `swh:1:rev:${tagged}`,
  );
});
