import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ROOT } from "../../scripts/lib/paths.ts";
import { GROUPS } from "../../src/words/assessment/groups.ts";
import { ListTab } from "../driver/list-tab.js";
import { allowRegistries, setStage, stageShowcase, unpackRelease } from "../driver/stage.js";
import { pause } from "../driver/wait.js";
import { addPaper, addSupplement } from "../sandbox/paper.js";
import { SHOWCASE_INDEX } from "../sandbox/showcase.js";
import { browserName, headless, scheme, untilClosed } from "./options.js";

const folder = join(ROOT, "artifacts", `${browserName}-${scheme}`);

async function photograph(tab, name, options) {
  // Lets transitions end, and the panel's last answers arrive.
  await pause(600);
  await tab.page.screenshot({ path: join(folder, `${name}.png`), ...options });
}

async function tour(driver, addresses) {
  for (const [state, url] of Object.entries(addresses)) {
    const tab = await driver.open(url);
    await tab.becomes(state);
    console.log(`${(await tab.state()).padEnd(12)} ${url}`);
    // Opening the panel would check an idle repository.
    if (state === "idle") await (await tab.find('[data-action="primary"]')).hover();
    else if (state === "gone") await tab.clickPrimary();
    else await tab.openPanel();
    if (state === "current") await tab.swhid();
    await photograph(tab, state);
    await tab.page.close();
  }
}

async function saveAndCite(driver, url) {
  const tab = await driver.open(url);
  await tab.becomes("absent");
  console.log(`\n${url} is ${await tab.state()}. One click:`);
  await tab.clickPrimary();
  await tab.becomes("saving");
  console.log(`  ${await tab.state()}`);
  await tab.openPanel();
  await photograph(tab, "save-1-waiting");
  await tab.becomes("current");
  console.log(`  ${await tab.state()}\n  ${await tab.swhid()}`);
  await photograph(tab, "save-2-archived");
  await tab.click('[data-format="bibtex"]');
  await tab.find('[data-action="download"]');
  console.log(`\n${await tab.read("textarea[data-citation]", "value")}`);
  await photograph(tab, "save-3-reference");
  await tab.click(".webhook summary");
  await (await tab.find('[data-action="webhook-settings"]')).scrollIntoView();
  await photograph(tab, "save-4-webhook");
}

async function rescueOldCommit(driver, url) {
  const tab = await driver.open(url);
  await tab.becomes("gone");
  await tab.clickPrimary();
  const link = await tab.read('a[data-action="open-copy"]', "href");
  console.log(`\n${url} is dead. One click finds that very version:\n  ${link}`);
  await photograph(tab, "rescue-1-old-commit");
  await tab.click('[data-action="history"]');
  console.log(`Another brings it back with its history:\n${await tab.read("[data-commands]", "value")}`);
  await photograph(tab, "rescue-2-history");
  await tab.page.goto(url.replace(/[0-9a-f]{40}/, "never-archived"));
  await tab.becomes("gone");
  await tab.clickPrimary();
  console.log(`For a branch that no visit has, it says:\n  ${await tab.read("[data-caveat]")}`);
  await photograph(tab, "rescue-3-other-version");
}

async function checkPaper({ driver }, { pdf, bib, supplement }) {
  await allowRegistries(driver);
  const list = await ListTab.open(driver);
  await list.page.setViewport({ width: 1280, height: 800 });
  await photograph(list, "list-1-empty");
  await list.drop({ "paper.pdf": pdf, "refs.bib": bib, "supplement.txt": supplement });
  console.log(`\nA sample paper is dropped on the list: ${await list.summary()}`);
  await list.press("#list-check");
  const groups = await list.page.$$eval("[data-row]", (rows) => rows.map(({ dataset }) => dataset.group));
  const lacking = GROUPS.filter((group) => !groups.includes(group));
  if (lacking.length > 0) throw new Error(`The sample paper has no row in these groups: ${lacking.join(", ")}.`);
  await photograph(list, "list-2-checked");
  await list.press("#list-rescue");
  console.log(`  ${await list.summary()}`);
  for (const [name, state] of Object.entries(await list.states())) console.log(`  ${state.padEnd(10)} ${name}`);
  await photograph(list, "list-3-rescued", { fullPage: true });

  console.log(`\n${await list.tab.read("#list-save-note")}`);
  await list.press("#list-save");
  await list.tab.click("#saves summary");
  await photograph(list, "list-4-saving", { fullPage: true });
  await list.tab.find('[data-repository$="calibration-data"][data-state="current"]');
  await list.idle();
  console.log(`  ${await list.summary()}`);
  const { name, bytes } = await driver.download(() => list.tab.click('[data-export="bib"]'));
  console.log(`\n${name}:\n${bytes}`);
  await list.page.setViewport({ width: 360, height: 740 });
  await photograph(list, "list-5-phone", { fullPage: true });
}

const release = await unpackRelease();
const stage = await setStage(browserName, release.folder, { headless, scheme });
try {
  const addresses = await stageShowcase(stage);
  const paper = { ...addPaper(stage.sandbox), supplement: addSupplement(stage.sandbox, addresses) };
  mkdirSync(folder, { recursive: true });
  if (headless) {
    await tour(stage.driver, addresses);
    await saveAndCite(stage.driver, addresses.absent);
    await rescueOldCommit(stage.driver, addresses.gone);
    await checkPaper(stage, paper);
    console.log(`\nScreenshots are in ${relative(ROOT, folder)}.`);
  } else {
    writeFileSync(join(folder, "paper.pdf"), paper.pdf);
    writeFileSync(join(folder, "refs.bib"), paper.bib);
    writeFileSync(join(folder, "supplement.txt"), paper.supplement);
    console.log(`A sample paper and its bibliography, to drop on the list, are in ${relative(ROOT, folder)}.`);
    await ListTab.open(stage.driver);
    await stage.driver.open(SHOWCASE_INDEX);
    await untilClosed(stage.driver);
  }
} finally {
  await stage.close();
  release.remove();
}
