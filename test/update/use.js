// What a user does in an earlier release, through its pages as they were.
import { ListTab } from "../driver/list-tab.js";
import { until } from "../driver/wait.js";
import { SAVE_POSTS } from "../sandbox/archive-api.js";

export const OWN_SITE = { base: "https://git.example.org", type: "gitea", mode: "automatic" };
export const TOKENS = { archive: "archive-secret", github: "github-secret" };
export const FORMAT = "biblatex";

/** Short, because the new release rightly waits for the reset that the old one was told of. */
const QUOTA_RESET_MS = 15_000;

export async function changeSettings({ driver }) {
  await driver.options.click("#check-automatically");
  await driver.options.focus('input[type="range"]');
  await driver.options.page.keyboard.press("Home");
  await until("the settings to be stored", async () => {
    const { settings } = await driver.send({ type: "readSettings" });
    return settings.checkAutomatically && settings.badgePosition === 0;
  });
}

/** Gives the address of an archived repository there. */
export async function addOwnSite({ sandbox, driver }) {
  const { base, type } = OWN_SITE;
  sandbox.addSite(base, type);
  const { url } = sandbox.addArchived(`${base}/ada/loom`);
  const tab = await driver.open(url);
  await driver.controls.allowHost(`${base}/*`);
  await driver.options.type("#site-address", base);
  await driver.options.page.select("#site-type", type);
  await driver.options.click("#add-site");
  await tab.becomes("current");
  await tab.page.close();
  return url;
}

export async function enterTokens({ sandbox, driver: { options } }) {
  sandbox.archive.tokens.add(TOKENS.archive);
  sandbox.siteAt("https://github.com").tokens.add(TOKENS.github);
  for (const [service, secret] of Object.entries(TOKENS)) {
    await options.type(`[data-service="${service}"] input`, secret);
    await options.click(`[data-service="${service}"] button`, "Test");
    await options.find(`[data-service="${service}"]`, "accepts the token");
  }
}

/** Keeps the quota for saves spent, until the returned function is called. */
export function spendQuota({ sandbox }) {
  return sandbox.intercept(SAVE_POSTS, (_, serve) => {
    sandbox.archive.bucket("save", true).leave(0, QUOTA_RESET_MS);
    return serve();
  });
}

/** Clicks the badge of a new repository, and leaves once `outcome` has been seen in the tab. */
export async function clickSave({ sandbox, driver }, url, outcome) {
  const project = sandbox.addProject(url);
  const tab = await driver.open(url);
  await tab.becomes("absent");
  await tab.clickPrimary();
  await outcome(tab);
  await tab.page.close();
  return project;
}

export async function chooseFormat({ driver }, url) {
  const tab = await driver.open(url);
  await tab.becomes("current");
  await tab.openPanel();
  await tab.click(`[data-format="${FORMAT}"]`);
  await tab.find(`[data-format="${FORMAT}"][aria-pressed="true"]`);
  await tab.page.close();
}

/** Checks a bibliography and a pasted link, and saves what needs it. Leaves the page open. */
export async function checkAndSaveList({ sandbox, driver }) {
  const archived = sandbox.addArchived("https://github.com/ada/tides");
  const tagged = sandbox.addProject("https://codeberg.org/ada/mesh");
  tagged.tag("v1.0");
  sandbox.archive.visit(tagged);
  const behind = sandbox.addArchived("https://github.com/ada/plots");
  behind.push();
  const absent = sandbox.addProject("https://gitlab.com/ada/surge");
  const links = {
    tides: archived.url,
    mesh: `${tagged.url}/src/tag/v1.0`,
    plots: behind.url,
    lost: "https://github.com/ada/lost",
  };
  const entries = Object.entries(links).map(
    ([key, url]) => `@misc{${key},\n  author = {Gödel},\n  url = {${url}}\n}\n`,
  );
  const bib = `% Chapter 1\n${entries.join("\n")}`;

  const list = await ListTab.open(driver);
  await list.drop({ "thesis.bib": bib });
  await list.paste(absent.url);
  await list.press("#list-check");
  await list.press("#list-save");
  await list.tab.find("#list-summary", "2 being saved");
  return { list, bib, toSave: [behind, absent] };
}
