// Each earlier release is used for a while, and then updated in place to the present build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import project from "../../package.json" with { type: "json" };
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { ListTab } from "../driver/list-tab.js";
import { setStage } from "../driver/stage.js";
import { SAVE_POSTS } from "../sandbox/archive-api.js";
import { contentsOf, grantsOf, settingsOf } from "./observe.js";
import { RELEASES } from "./releases.js";
import * as use from "./use.js";

/** Long enough for the quota's reset, and then for an alarm. */
const UNAIDED = { timeout: 120_000 };

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
const originsOf = (saves) => saves.map(({ origin }) => origin).sort();

/** Leaves one save with the archive, and the others waiting for the quota. */
async function useEarlier(stage, { hasList }) {
  await use.changeSettings(stage);
  const onOwnSite = await use.addOwnSite(stage);
  await use.enterTokens(stage);
  stage.sandbox.archive.saveOutcome = "hold";
  const sent = await use.clickSave(stage, "https://github.com/ada/engine", (tab) => tab.find('[aria-label*="queued"]'));
  const freeQuota = use.spendQuota(stage);
  const waiting = [];
  for (const url of ["https://github.com/ada/notes", "https://gitlab.com/ada/tables"])
    waiting.push(await use.clickSave(stage, url, (tab) => tab.becomes("limited")));
  if (!hasList) return { onOwnSite, sent, waiting, freeQuota };

  await use.chooseFormat(stage, onOwnSite);
  const { list, bib, toSave } = await use.checkAndSaveList(stage);
  const listed = await contentsOf(list, bib);
  await list.close();
  expect(Object.keys(listed.states)).toHaveLength(5);
  expect(listed.bib.filter((line) => line.startsWith("swhid = {swh:1:"))).toHaveLength(3);
  return { onOwnSite, sent, waiting: [...waiting, ...toSave], freeQuota, listed, bib, toSave };
}

/** No browser prompts for an extension that a test installed, so each is asked what it would want for either manifest. */
async function updateWithoutPrompt(driver, release) {
  const present = join(inject("present"), driver.name);
  const [oldManifest, newManifest] = [driver.launchOptions.extension, present].map(manifestIn);
  const installed = await driver.controls.installed();
  const grants = await grantsOf(driver);
  expect(installed).toMatchObject({ version: release.version, isEnabled: true });
  expect(project.version, "the version has to be raised first").not.toBe(release.version);

  await driver.updateTo(present);

  expect(await driver.controls.installed()).toEqual({ ...installed, version: project.version });
  const consentsFor = (manifest) => driver.controls.consentsFor(manifest, driver.options.page);
  const agreed = await consentsFor(oldManifest);
  expect(agreed).not.toEqual([]);
  expect.soft(await consentsFor(newManifest), "what the user has to agree to").toEqual(agreed);
  expect.soft(await grantsOf(driver), "grants").toEqual([...new Set([...grants, ...newManifest.permissions])].sort());
}

async function expectSavesToGoOn({ sandbox, driver }, { sent, waiting, freeQuota }) {
  const { archive } = sandbox;
  const queue = () => driver.send({ type: "readQueue", inPrivate: false });
  const kept = await queue();
  expect([kept.waiting, kept.followed, archive.saves].map(originsOf)).toEqual([waiting, [sent], [sent]].map(originsOf));

  const refused = sandbox.calls(SAVE_POSTS).length;
  freeQuota();
  archive.saveOutcome = "succeed";
  await expect.poll(() => originsOf(archive.saves), UNAIDED).toEqual(originsOf([sent, ...waiting]));
  const posts = sandbox.calls(SAVE_POSTS).slice(refused);
  // The name shows that the background, too, is the new one.
  expect(posts.map(({ headers }) => [headers["user-agent"], headers.authorization])).toEqual(
    waiting.map(() => [`Heirloom/${project.version}`, `Bearer ${use.TOKENS.archive}`]),
  );
  const done = async () => originsOf((await queue()).ended.filter(({ progress }) => progress.phase === "done"));
  await expect.poll(done, UNAIDED).toEqual(originsOf([sent, ...waiting]));
}

const cases = RELEASES.flatMap((release) => BROWSERS.map((browser) => [browser, release.version, release]));

test.for(cases)("%s: an update from %s loses nothing", async ([browser, version, release], { onTestFinished }) => {
  const stage = await setStage(browser, inject("earlier")[version]);
  onTestFinished(stage.close, 60_000);
  const { sandbox, driver } = stage;
  const left = await useEarlier(stage, release);
  const settings = await settingsOf(driver);
  expect(settings).toMatchObject({
    settings: { sites: [use.OWN_SITE] },
    tokens: { archive: "saved", github: "saved" },
  });

  await updateWithoutPrompt(driver, release);

  expect.soft(await settingsOf(driver), "settings, sites and tokens").toEqual(settings);
  const tab = await driver.open(left.onOwnSite);
  await tab.becomes("current");
  await (await driver.open(sandbox.addArchived("https://github.com/ada/cards").url)).becomes("current");
  expect(sandbox.calls(/api\.github\.com\/repos\/ada\/cards/)[0].headers.authorization).toBe(
    `Bearer ${use.TOKENS.github}`,
  );

  if (release.hasList) {
    await tab.openPanel();
    await tab.find(`[data-format="${use.FORMAT}"][aria-pressed="true"]`);
    const list = await ListTab.open(driver);
    await expect.poll(() => list.states()).toEqual(left.listed.states);
    expect.soft(await contentsOf(list, left.bib), "the list").toEqual(left.listed);
    await list.close();
  }

  await expectSavesToGoOn(stage, left);

  if (release.hasList) {
    const list = await ListTab.open(driver);
    const saved = Object.fromEntries(left.toSave.map(({ url }) => [url, "current"]));
    await expect.poll(() => list.states()).toEqual({ ...left.listed.states, ...saved });
  }
});
