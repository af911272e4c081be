import { expect } from "vitest";
import { originLink } from "../../src/archive/links.ts";
import { pause } from "../driver/wait.js";
import { ARCHIVE_CALLS, SAVE_POSTS } from "../sandbox/archive-api.js";
import { GITHUB, GITLAB, testInBoth } from "./both.js";

testInBoth(
  "a double click saves once, every tab turns green, and a click opens the copy",
  async ({ sandbox, driver, archive }) => {
    archive.saveOutcome = "hold";
    sandbox.addProject(GITHUB);
    const other = await driver.open(`${GITHUB}/issues`);
    const tab = await driver.open("https://github.com/ADA/Engine.git?tab=readme#top");
    await tab.becomes("absent");
    expect(await tab.repository()).toBe(GITHUB);

    await tab.clickPrimary({ count: 2 });
    await other.becomes("saving");
    archive.saveOutcome = "succeed";
    await tab.becomes("current");
    await other.becomes("current");
    expect(sandbox.calls(SAVE_POSTS)).toHaveLength(1);
    expect(await driver.tabsAt("https://archive.")).toEqual([]);

    await tab.clickPrimary();
    await driver.findTab(originLink("directory", GITHUB));
  },
);

testInBoth("it follows navigation without a load, Back, Forward and a new body", async ({ sandbox, driver }) => {
  sandbox.addArchived(GITHUB);
  const absent = sandbox.addProject("https://github.com/ada/notes").url;
  const tab = await driver.open(GITHUB);
  await tab.becomes("current");
  await tab.pushState(absent);
  await tab.becomes("absent");
  await tab.pushState("/settings/profile");
  await tab.becomes(null);
  await tab.page.evaluate(() => history.go(-2));
  await tab.becomes("current");
  await tab.page.evaluate(() => history.forward());
  await tab.becomes("absent");

  await tab.page.evaluate(() => document.body.replaceWith(document.createElement("body")));
  await tab.becomes("absent");
  await tab.page.evaluate(() =>
    document.documentElement.replaceChildren(document.head, document.createElement("body")),
  );
  await tab.becomes("absent");
  expect(await tab.page.$$("heirloom-badge")).toHaveLength(1);
  expect(await tab.repository()).toBe(absent);
});

testInBoth("a late reply for the previous repository never colours this one", async ({ sandbox, driver }) => {
  sandbox.addArchived(GITHUB);
  const next = sandbox.addProject("https://github.com/ada/notes").url;
  const release = sandbox.holdReplies(/repos\/ada\/engine/);
  const tab = await driver.open(GITHUB);
  await tab.becomes("checking");
  await tab.recordStates();
  await tab.pushState(next);
  await tab.becomes("absent");
  release();
  await (await driver.open(GITHUB)).becomes("current");
  expect(await tab.recordedStates()).not.toContain("current");
  expect(await tab.state()).toBe("absent");
});

testInBoth("a page's own events do nothing", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addProject(GITHUB).url);
  await tab.becomes("absent");
  const clickAll = () =>
    tab.page.evaluate(() => {
      for (const button of document.querySelector("heirloom-badge").shadowRoot.querySelectorAll("button"))
        button.click();
    });
  await clickAll();
  await tab.openPanel();
  await tab.find(".panel", "not in the archive yet");
  await clickAll();
  await pause(500);
  expect(sandbox.calls(SAVE_POSTS)).toEqual([]);
  expect(await tab.panelText()).toContain("Not archived");
});

testInBoth(
  "each forge gets its verdict, and pages that are no repository's get no badge",
  async ({ sandbox, driver }) => {
    const urls = [
      GITLAB,
      "https://bitbucket.org/team/atlas",
      "https://codeberg.org/ada/loom",
      "https://gitea.com/ada/loom",
      "https://pagure.io/koji",
      "https://gitee.com/lin/abacus",
      "https://git.sr.ht/~ada/quill",
      "https://foss.heptapod.net/fluid/dyn",
    ];
    for (const url of urls) sandbox.addArchived(url);
    const group = await driver.open("https://gitlab.com/lab/physics");
    const tab = await driver.open("https://github.com/");
    expect(await tab.state()).toBeNull();
    for (const url of urls) {
      await tab.page.goto(url);
      await tab.becomes("current");
      expect(await tab.repository()).toBe(url);
    }
    expect(await group.state()).toBeNull();
  },
);

testInBoth(
  "the panel gives the basis, the dates and the links, and a reload asks again",
  async ({ sandbox, driver }) => {
    const project = sandbox.addArchived(GITLAB);
    const tab = await driver.open(GITLAB);
    await tab.becomes("current");
    project.push();
    project.tag("v2.1");
    await tab.page.reload();
    await tab.becomes("outdated");
    await tab.openPanel();
    await tab.find(".panel", "main has moved; v2.1 is not archived.");
    expect(await tab.panelText()).toMatch(/Last archived.+Last change.+Checked\s+just now/s);
    expect(await tab.page.$$eval("pierce/nav a", (links) => links.map(({ href }) => href))).toEqual(
      ["directory", "visits", "branches", "releases", "log"].map((page) => originLink(page, project.origin)),
    );

    sandbox.archive.visit(project);
    await tab.press("Check again");
    await tab.find(".panel", "1 branch and 1 tag match.");
  },
);

testInBoth("review, rejection and hostile text are shown as what they are", async ({ sandbox, driver, archive }) => {
  const markup = "<img/src=x/onerror=alert(1)>$1";
  sandbox.addArchived(GITLAB).push(undefined, markup);
  Object.assign(archive, { saveOutcome: "review", rejectionNote: `<script>alert(2)</script>${markup}` });
  const tab = await driver.open(GITLAB);
  await tab.openPanel();
  await tab.find(".panel", `${markup} is not archived`);
  await tab.press("Save now");
  await tab.find("h2", "waiting for review");
  archive.saveOutcome = "reject";
  await tab.find("h2", "Save rejected");
  expect(await tab.panelText()).toContain(archive.rejectionNote);
  expect(await tab.page.$$("pierce/img, heirloom-badge script")).toEqual([]);
});

testInBoth("a spent quota says until when, and recovers by itself", async ({ sandbox, driver, archive }) => {
  sandbox.addArchived(GITHUB);
  const stop = sandbox.intercept(ARCHIVE_CALLS, (_, serve) => {
    stop();
    archive.bucket("latest").leave(0, 6000);
    return serve();
  });
  const tab = await driver.open(GITHUB);
  await tab.becomes("limited");
  await tab.becomes("current");
  expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(2);

  archive.bucket("save").leave(0);
  await tab.openPanel();
  // The panel grows, and its buttons move, until the identifier is there.
  await tab.swhid();
  await tab.press("Save again");
  await tab.find(".panel", "Your save will be sent then.");
  await tab.find("button", "Add a token");
  await tab.press("Cancel the save");
  await tab.becomes("current");
  expect(archive.saves).toEqual([]);
});
