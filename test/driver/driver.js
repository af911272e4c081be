import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { ChromeControls } from "./chrome.js";
import { findBrowser } from "./find-browser.js";
import { FirefoxControls } from "./firefox.js";
import { Tab } from "./tab.js";
import { until } from "./wait.js";

const CONTROLS = { chrome: ChromeControls, firefox: FirefoxControls };

/** A real browser with the extension installed, on a profile of its own. */
export class Driver {
  /**
   * `options`: `extension` (a folder), `proxyPort`, `scheme`, `headless`, `grantsHosts`;
   * in Chrome `slowsHiddenTabs`, and in Firefox `remembersNothing`.
   */
  static async launch(name, options) {
    const driver = new Driver(name, { headless: true, grantsHosts: true, ...options });
    await driver.#start().catch(async (error) => {
      await driver.close();
      throw error;
    });
    return driver;
  }

  constructor(name, options) {
    Object.assign(this, { name, launchOptions: options, profile: mkdtempSync(join(tmpdir(), "heirloom-profile-")) });
    this.downloads = join(this.profile, "downloads");
  }

  async #start(installedId) {
    const { headless, extension, remembersNothing } = this.launchOptions;
    const Controls = CONTROLS[this.name];
    this.browser = await puppeteer.launch({
      ...Controls.launchOptions({ ...this.launchOptions, downloads: this.downloads }),
      executablePath: await findBrowser(this.name),
      userDataDir: this.profile,
      headless,
      defaultViewport: headless ? { width: 1280, height: 800 } : null,
      timeout: 90_000,
    });
    this.controls = new Controls(this.browser, installedId ?? (await this.browser.installExtension(extension)));
    if (remembersNothing) await this.controls.allowPrivateWindows();
    if (installedId || remembersNothing) await this.controls.openOwnPage("options.html");
    await this.#findOptions();
  }

  async #findOptions() {
    this.options = await this.findTab(`${this.controls.root}options.html`);
    await this.options.find("#check-automatically");
  }

  async tabsAt(beginning) {
    const pages = await this.controls.pagesPerhapsAt(beginning);
    const addresses = await Promise.all(pages.map((page) => page.evaluate(() => location.href).catch(() => "")));
    return pages.filter((_, index) => addresses[index].startsWith(beginning)).map((page) => new Tab(page));
  }

  findTab(beginning) {
    return until(`a tab at ${beginning}`, async () => (await this.tabsAt(beginning))[0]);
  }

  async openPopup({ page }) {
    await page.bringToFront();
    await this.controls.clickToolbarButton(page);
    const popup = await this.findTab(`${this.controls.root}popup.html`);
    await popup.find("main");
    return popup;
  }

  async allowPrivateWindows() {
    // The reload closes the options page, which may be the window's only tab.
    await this.browser.newPage();
    await this.options.page.close();
    await this.controls.allowPrivateWindows();
    await this.controls.openOwnPage("options.html");
    await this.#findOptions();
  }

  async openPrivately(url) {
    await this.inExtension((address) => chrome.windows.create({ incognito: true, url: address }), url);
    return this.findTab(url);
  }

  async open(url) {
    const page = await this.browser.newPage();
    await page.goto(url, { waitUntil: "domcontentloaded" });
    return new Tab(page);
  }

  /** Runs a function in the options page, where `chrome` is the extension's API in both browsers. */
  inExtension(act, ...values) {
    return this.options.page.evaluate(act, ...values);
  }

  /** The name and bytes of the file that `start` makes the browser download. */
  async download(start) {
    rmSync(this.downloads, { recursive: true, force: true });
    mkdirSync(this.downloads);
    await start();
    return until("a download", () => {
      const [name, ...others] = readdirSync(this.downloads);
      const bytes =
        others.length === 0 && !/^\.|\.(?:part|crdownload)$/.test(name) && readFileSync(join(this.downloads, name));
      return bytes.length > 0 && { name, bytes };
    });
  }

  async send(message) {
    const reply = await this.inExtension((request) => chrome.runtime.sendMessage(request), message);
    if (!reply.ok) throw new Error(reply.failure.detail);
    return reply.value;
  }

  changeSettings(change) {
    return this.send({ type: "changeSettings", change });
  }

  checkAutomatically() {
    return this.changeSettings({ preferences: { checkAutomatically: true } });
  }

  stopBackground() {
    return this.controls.stopBackground(this.options.page);
  }

  /** Closes every tab but the options page, and empties all that the extension stores or has in memory. */
  async forgetAll() {
    await this.inExtension(async () => {
      const { id } = await chrome.tabs.getCurrent();
      await chrome.tabs.remove((await chrome.tabs.query({})).map((tab) => tab.id).filter((other) => other !== id));
      await chrome.alarms.clearAll();
    });
    await this.stopBackground();
    await this.inExtension(async () => {
      await Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]);
      for (const { name } of await indexedDB.databases())
        await new Promise((done) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess: done }));
      window.isStale = true;
      setTimeout(() => location.reload());
    });
    await until("a new options page", () => this.inExtension(() => !window.isStale));
    await this.options.find("#check-automatically");
  }

  /** Installs the extension over itself. */
  async update() {
    await this.browser.installExtension(this.launchOptions.extension);
  }

  /** Installs another build over this one. Chromium derives the id from the folder, so its files are replaced. */
  async updateTo(build) {
    const { extension } = this.launchOptions;
    // An update closes the options page, which may be the window's only tab.
    await this.browser.newPage();
    await this.options.page.close();
    rmSync(extension, { recursive: true });
    cpSync(build, extension, { recursive: true });
    await this.update();
    await this.controls.openOwnPage("options.html");
    await this.#findOptions();
  }

  async restart() {
    await this.browser.close();
    await this.#start(this.controls.keepInstalled(this.profile) ? this.controls.id : undefined);
  }

  async close() {
    await this.browser?.close().catch(() => undefined);
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
