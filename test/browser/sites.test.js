import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ADD_FORGE_PAGE } from "../../src/archive/links.ts";
import { html } from "../sandbox/replies.js";
import { GITHUB, testAloneInBoth, testInBoth } from "./both.js";

const ownSites = async (driver) => (await driver.send({ type: "readSettings" })).settings.sites;
const isGranted = (driver, pattern) =>
  driver.inExtension((origin) => chrome.permissions.contains({ origins: [origin] }), pattern);

testAloneInBoth(
  "a typed site works in open tabs at once and after a restart, until it is removed",
  async ({ sandbox, driver }) => {
    const base = "http://xn--fort-ipa.example:3000/tools/tea";
    const pattern = "http://xn--fort-ipa.example/*";
    sandbox.addSite(base, "gitea");
    const { url } = sandbox.addArchived(`${base}/ada/loom`);
    const tab = await driver.open(url);
    await driver.controls.allowHost(pattern);
    await driver.options.type("#site-address", " HTTP://Forêt.example:3000/tools/tea/ada/loom/issues ");
    await driver.options.page.select("#site-type", "gitea");
    await driver.options.click("#add-site");
    await tab.becomes("current");
    expect(await ownSites(driver)).toEqual([{ base, type: "gitea", mode: "automatic" }]);
    expect(await isGranted(driver, "http://example.org/*")).toBe(false);

    await driver.restart();
    if (driver.name === "chrome" && process.platform !== "linux") {
      // There a restart means a new install, which starts without the grant.
      await driver.controls.allowHost(pattern);
      await driver.options.click(".site button", "Grant access");
    }
    const later = await driver.open(url);
    await later.becomes("current");
    await driver.options.click(".site button", "Remove");
    await later.becomes(null);
    await expect.poll(() => isGranted(driver, pattern)).toBe(false);
  },
);

testAloneInBoth(
  "a bad address is explained, and a revoked permission is shown with a way to grant it",
  async ({ sandbox, driver }) => {
    const { options } = driver;
    await options.type("#site-address", "my forge");
    await options.click("#add-site");
    await options.find('[role="status"]', "That is not an address.");
    expect(await options.read("#site-address", "value")).toBe("my forge");

    const pattern = "https://huggingface.co/*";
    const tab = await driver.open(sandbox.addArchived("https://huggingface.co/lab/tagger").url);
    await driver.controls.allowHost(pattern);
    await driver.changeSettings({
      sites: [{ base: "https://huggingface.co", type: "huggingface", mode: "automatic" }],
    });
    await options.click(".site button", "Grant access");
    await tab.becomes("current");
    await driver.inExtension((origin) => chrome.permissions.remove({ origins: [origin] }), pattern);
    await options.find(".site", "No permission.");
    await tab.becomes(null);
  },
);

testAloneInBoth(
  "the popup recognises a forge, and one click enables it without a reload",
  async ({ sandbox, driver }) => {
    const base = "https://code.example.org/gitlab";
    sandbox.addSite(base, "gitlab");
    const tab = await driver.open(sandbox.addArchived(`${base}/lab/solver`).url);
    await driver.controls.allowHost("https://code.example.org/*");
    const popup = await driver.openPopup(tab);
    expect(await popup.read("a", "href")).toBe(ADD_FORGE_PAGE);
    await popup.press("Enable on this GitLab");
    await tab.becomes("current");
    expect(await ownSites(driver)).toEqual([{ base, type: "gitlab", mode: "automatic" }]);
  },
);

testAloneInBoth("a grant that comes after the popup has closed still starts the badge", async ({ sandbox, driver }) => {
  const base = "https://code.example.org";
  sandbox.addSite(base, "forgejo");
  const { url } = sandbox.addArchived(`${base}/ada/loom`);
  sandbox.intercept(/example\.org\/ada\/loom$/, (request, serve) =>
    request.url === url ? html("<title>Restyled</title>") : serve(),
  );
  const tab = await driver.open(url);
  const popup = await driver.openPopup(tab);
  await popup.find("p", "does not recognise");
  await popup.page.evaluate(() => {
    // Stands for the dialog, which closes the popup before there is an answer.
    for (const api of [globalThis.chrome, globalThis.browser].filter(Boolean))
      api.permissions.request = () => window.close();
  });
  await popup.page.select("select", "forgejo");
  await popup.press("Enable on this Forgejo");
  await expect.poll(() => ownSites(driver)).toEqual([{ base, type: "forgejo", mode: "automatic" }]);
  expect(await tab.state()).toBeNull();

  await driver.controls.allowHost(`${base}/*`);
  await driver.options.click(".site button", "Grant access");
  await tab.becomes("current");
});

testInBoth("the popup shows the same panel, and turns its site off", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addArchived(GITHUB).url);
  await tab.openPanel();
  const swhid = await tab.swhid();
  const popup = await driver.openPopup(tab);
  expect(await popup.swhid()).toBe(swhid);
  await popup.page.select("footer select", "off");
  await tab.becomes(null);
  await popup.find("button", "Enable on this GitHub");
});

testAloneInBoth("an import is previewed, then merged, and comes out in the export", async ({ sandbox, driver }) => {
  const { options } = driver;
  const choose = async (contents) => {
    const path = join(sandbox.folder, "settings.json");
    writeFileSync(path, contents);
    await options.chooseFile(path);
  };
  const kept = { base: "https://gitea.com", type: "gitea", mode: "click" };
  await driver.changeSettings({ sites: [kept] });
  await driver.send({ type: "setToken", service: "github", secret: "secret" });
  await driver.controls.allowHost("https://git.example.org/*");

  await choose(" ".repeat(1_000_001));
  await options.find('[role="status"]', "over 1 MB");
  const customForges = [
    { domain: " Git.Example.org ", type: "GitLab" },
    { domain: "<b>old</b>", type: "gitea" },
  ];
  await choose(Buffer.from(`\ufeff${JSON.stringify({ version: 1, customForges })}`, "utf16le"));
  await options.find("li", "git.example.org (GitLab): Automatic");
  await options.find("li", 'Entry 2: {"domain":"<b>old</b>","type":"gitea"}. Its address is not valid.');
  expect(await ownSites(driver)).toEqual([kept]);
  await options.press("Import");
  await options.find('[role="status"]', "Imported.");

  await driver.inExtension(() => {
    URL.createObjectURL = (blob) => Object.assign(globalThis, { exported: blob }) && "#";
    HTMLAnchorElement.prototype.click = () => undefined;
  });
  await options.press("Export");
  expect(JSON.parse(await driver.inExtension(() => globalThis.exported.text()))).toEqual({
    format: "heirloom-settings",
    version: 1,
    checkAutomatically: true,
    showBadge: true,
    badgePosition: 0.4,
    sites: [kept, { base: "https://git.example.org", type: "gitlab", mode: "automatic" }],
  });
});
