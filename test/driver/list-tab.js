import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { until } from "./wait.js";

/** The list page, as its user sees it. */
export class ListTab {
  static async open(driver, query = "") {
    const others = await driver.tabsAt(`${driver.controls.root}list.html`);
    await driver.inExtension((url) => chrome.tabs.create({ url }), `${driver.controls.root}list.html${query}`);
    return ListTab.find(driver, others);
  }

  static async find(driver, others = []) {
    const isNew = ({ page }) => !others.some((other) => other.page === page);
    const tab = await until("the list page", async () =>
      (await driver.tabsAt(`${driver.controls.root}list.html`)).find(isNew),
    );
    await tab.find("#list-text");
    return new ListTab(driver, tab);
  }

  constructor(driver, tab) {
    Object.assign(this, { driver, tab, page: tab.page });
  }

  idle(timeoutMs) {
    return until(
      "the list to be idle",
      () => this.page.evaluate(() => document.querySelector('main[aria-busy="false"]') !== null),
      timeoutMs,
    );
  }

  /** As a paste does. */
  async paste(text) {
    await this.page.evaluate(
      (value) => Object.assign(document.querySelector("#list-text"), { value }).dispatchEvent(new Event("input")),
      text,
    );
    await this.idle();
  }

  /** `files` holds each file's content by its path. */
  write(files) {
    const paths = Object.keys(files).map((name) => join(this.driver.profile, name));
    for (const [index, content] of Object.values(files).entries()) {
      mkdirSync(dirname(paths[index]), { recursive: true });
      writeFileSync(paths[index], content);
    }
    return paths;
  }

  async pick(files) {
    await (await this.tab.find("#list-file")).uploadFile(...this.write(files));
  }

  async drop(files) {
    await this.pick(files);
    await this.tab.find(".source", Object.keys(files).at(-1));
    await this.idle();
  }

  async press(selector, timeoutMs) {
    await this.tab.click(selector);
    await this.idle(timeoutMs);
  }

  /** Each row's state, by its DOI, package, repository or SWHID. */
  states() {
    return this.page.evaluate(() =>
      Object.fromEntries(
        Array.from(document.querySelectorAll("[data-row]"), ({ dataset }) => [
          dataset.doi ?? dataset.package ?? dataset.repository ?? dataset.swhid,
          dataset.state,
        ]),
      ),
    );
  }

  otherLinks() {
    return this.page.evaluate(() =>
      Array.from(document.querySelectorAll("[data-other-link]"), ({ dataset }) => dataset.otherLink),
    );
  }

  summary() {
    return this.tab.read("#list-summary");
  }

  /** Closing it from within lets it store what is left, as when a user closes it. */
  async close() {
    const count = () => this.driver.inExtension(async () => (await chrome.tabs.query({})).length);
    const before = await count();
    await this.page.evaluate(
      () => void chrome.tabs.getCurrent().then(({ id }) => setTimeout(() => chrome.tabs.remove(id), 50)),
    );
    await until("the list to close", async () => (await count()) < before);
  }
}
