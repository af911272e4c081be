import { expect } from "vitest";
import { originLink } from "../../src/archive/links.ts";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { DAY } from "../sandbox/sandbox.js";
import { GITHUB, testAloneInBoth, testInBoth } from "./both.js";

const FILES = { "src/mill <b>.c": "one\ntwo\nthree\n" };
const FILE_PAGE = `${GITHUB}/blob/main/src/mill%20%3Cb%3E.c`;

/** What the clipboard holds, by pasting it. */
async function paste({ page }) {
  await page.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
  await page.keyboard.down(process.platform === "darwin" ? "Meta" : "Control");
  await page.keyboard.press("v", { commands: ["Paste"] });
  await page.keyboard.up(process.platform === "darwin" ? "Meta" : "Control");
  return page.evaluate(() => document.activeElement.value);
}

testInBoth("save, wait and copy, without leaving the page", async ({ sandbox, driver }) => {
  const project = sandbox.addArchived(GITHUB);
  project.push(FILES);
  const tab = await driver.open(FILE_PAGE);
  await tab.openPanel();
  await tab.find(".panel", "The version on screen is not in the archive yet.");
  expect(await tab.page.$("pierce/[data-swhid]")).toBeNull();
  await tab.press("Save now");
  const swhid = await tab.swhid();
  expect(swhid).toMatch(`swh:1:cnt:${project.git.find("main:src/mill <b>.c")};origin=${GITHUB};visit=`);
  expect(await tab.panelText()).toContain("The file src/mill <b>.c at commit");
  await tab.press("Copy SWHID");
  await tab.find('[role="status"]', "Copied.");
  expect(await paste(tab)).toBe(swhid);
});

testInBoth(
  "selected lines are followed live, and other kinds and formats are one step away",
  async ({ sandbox, driver }) => {
    const project = sandbox.addArchived(GITHUB, { files: FILES });
    const tab = await driver.open(`${FILE_PAGE}#L2`);
    await tab.becomes("current");
    expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(1);
    await tab.openPanel();
    expect(await tab.swhid()).toMatch(/;lines=2$/);
    await tab.page.evaluate(() => history.replaceState(null, "", "#L1-L3"));
    await expect.poll(() => tab.swhid()).toMatch(/;lines=1-3$/);

    await tab.press("BibTeX");
    await expect.poll(() => tab.read("textarea", "value")).toMatch(/^@software\{engine-\w{7}-L1-3,.*lines=1-3/s);
    expect(await tab.panelText()).toContain("A CITATION.cff or codemeta.json in the repository would improve it.");
    expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(1 + 3);
    await tab.press("Markdown");
    await tab.press("Revision");
    await expect
      .poll(() => tab.read("textarea", "value"))
      .toMatch(`[swh:1:rev:${project.head}](https://archive.softwareheritage.org/`);

    await tab.pushState(`${GITHUB}/tree/main/src`);
    await expect.poll(() => tab.swhid()).toMatch(`swh:1:dir:${project.git.find("main:src")};`);
  },
);

testInBoth("a deleted repository is rescued on a click, with a tarball", async ({ sandbox, driver }) => {
  const project = sandbox.addArchived(GITHUB, { files: FILES });
  project.site.remove(project);
  const tab = await driver.open(GITHUB);
  await tab.becomes("gone");
  await tab.openPanel();
  await tab.find("button", "Look in the archive");
  expect(sandbox.calls()).toEqual([]);

  await tab.page.goto(`${GITHUB}/tree/main/src`);
  await tab.becomes("gone");
  expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  await tab.clickPrimary();
  const folder = `swh:1:dir:${project.git.find("main:src")}`;
  expect(await tab.read("a.main", "href")).toContain(`/${folder};`);
  await tab.press("Prepare a tarball");
  await tab.find("progress");
  expect(await tab.read('a[href$="/raw/"]', "href")).toContain(`/vault/flat/${folder}/raw/`);

  await tab.page.goto(`${GITHUB}-unknown`);
  await tab.becomes("gone");
  await tab.clickPrimary();
  await tab.find(".panel", "The archive has no copy under this address");
});

testInBoth("a missing file in a living repository is not gone", async ({ sandbox, driver }) => {
  for (const url of [GITHUB, "https://codeberg.org/ada/loom"]) {
    sandbox.addArchived(url).missingPages.add("raw/main/nothing.c");
    await (await driver.open(`${url}/raw/main/nothing.c`)).becomes("current");
  }
  expect(sandbox.calls(/visit\/latest/)).toHaveLength(3);
});

// The driver can reach into Chromium's worker only until it is first stopped, so one test with the menu stands alone.
testAloneInBoth(
  "the menu opens a link or a SWHID in the archive, and explains a malformed one",
  async ({ sandbox, driver }) => {
    const { controls } = driver;
    await controls.chooseMenuItem({ menuItemId: "link", linkUrl: sandbox.addArchived(GITHUB).url });
    await driver.findTab(originLink("directory", GITHUB));
    const swhid = `swh:1:rev:${"a".repeat(40)}`;
    await controls.chooseMenuItem({ menuItemId: "selection", selectionText: `(${swhid})` });
    await driver.findTab(`https://archive.softwareheritage.org/${swhid}`);
    await controls.chooseMenuItem({ menuItemId: "selection", selectionText: swhid.slice(0, -2) });
    const notice = await driver.findTab(`${controls.root}notice.html`);
    expect(await notice.read("p")).toBe("A SWHID’s hash has 40 digits. This one has 38.");
  },
);

testInBoth(
  "another version is never shown without words, in the panel or from the menu",
  async ({ sandbox, driver }) => {
    const project = sandbox.addArchived(GITHUB, { files: FILES });
    const tab = await driver.open(`${GITHUB}/issues`);
    await tab.openPanel();
    await tab.find('[data-caveat="default-branch"]', "does not name one version");
    expect(await tab.panelText()).not.toContain("the one to cite");

    const linkUrl = FILE_PAGE.replace("https://github.com", "https://raw.githubusercontent.com").replace(
      "blob/main",
      "<b>v9",
    );
    await driver.controls.chooseMenuItem({ menuItemId: "link", linkUrl });
    const notice = await driver.findTab(`${driver.controls.root}notice.html`);
    await notice.find('[data-caveat="other-version"]', "<b>v9/src/mill <b>.c was not found");
    expect(await notice.read('a[data-action="open-copy"]', "href")).toContain(project.git.find("main:src/mill <b>.c"));
  },
);

testInBoth(
  "a reference is built from the version's own file, downloaded, and its format remembered",
  async ({ sandbox, driver }) => {
    const cff =
      "title: <b>Engine</b>\nauthors: [{ name: The Society }]\npreferred-citation: { type: article, title: Notes, doi: 10.1000/a#b }\n";
    sandbox.addArchived(GITHUB, { files: { "CITATION.cff": cff } });
    const tab = await driver.open(GITHUB);
    await tab.openPanel();
    await tab.swhid();
    expect(sandbox.calls(/content\//)).toEqual([]);
    await tab.click('[data-format="ris"]');
    expect(await tab.read('a[href*="doi.org"]', "href")).toBe("https://doi.org/10.1000/a%23b");
    const text = await tab.read("textarea[data-citation]", "value");
    expect(text).toContain("TI  - <b>Engine</b>\nAU  - The Society\nPY  - 2023\n");
    expect(text).not.toContain("Notes");
    const { name, bytes } = await driver.download(() => tab.press("Download"));
    expect([name, bytes.toString()]).toEqual([expect.stringMatching(/^b-Engine-b-\w{7}\.ris$/), text]);

    await driver.stopBackground();
    await tab.page.reload();
    await tab.openPanel();
    await tab.find('[data-format="ris"][aria-pressed="true"]');
  },
);

testInBoth("the panel gives a version's own state where it is not the repository's", async ({ sandbox, driver }) => {
  const project = sandbox.addProject(GITHUB);
  project.git.tag("v1");
  sandbox.archive.visit(project, { date: sandbox.now() - DAY });
  project.push();
  const tab = await driver.open(`${GITHUB}/tree/v1`);
  await tab.becomes("outdated");
  await tab.openPanel();
  expect(await tab.read('[data-version-state="current"]')).toContain("This version: Archived");
});
