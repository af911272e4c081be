import { until } from "./wait.js";

/** A page, seen as its user sees the badge and the panel. Also serves for the extension's own pages. */
export class Tab {
  constructor(page) {
    this.page = page;
  }

  /** The badge's `data-state`, or null without a badge. */
  state() {
    return this.page.evaluate(() => document.querySelector("heirloom-badge")?.dataset.state ?? null);
  }

  repository() {
    return this.page.evaluate(() => document.querySelector("heirloom-badge")?.dataset.repository);
  }

  async becomes(wanted, timeoutMs) {
    let seen;
    const hasCome = async () => {
      seen = await this.state();
      return seen === wanted;
    };
    await until(() => `the state ${wanted} (it is ${seen})`, hasCome, timeoutMs);
  }

  /** From now on, notes every state that the badge takes, however briefly. */
  recordStates() {
    return this.page.evaluate(() => {
      window.states = [];
      new MutationObserver((changes) => {
        for (const { oldValue, target } of changes) window.states.push(oldValue, target.dataset.state);
      }).observe(document, { subtree: true, attributeFilter: ["data-state"], attributeOldValue: true });
    });
  }

  recordedStates() {
    return this.page.evaluate(() => window.states);
  }

  /** The first element that matches, and holds the text if one is given, in the badge or else in the document. */
  find(selector, text = "") {
    const search = (wanted, words) => {
      const root = document.querySelector("heirloom-badge")?.shadowRoot ?? document;
      return [...root.querySelectorAll(wanted)].find((element) => element.textContent.includes(words));
    };
    return until(`${selector} ${text}`, async () =>
      (await this.page.evaluateHandle(search, selector, text)).asElement(),
    );
  }

  async read(selector, property = "textContent") {
    return (await this.find(selector)).evaluate(
      (element, name) => element[name] ?? element.getAttribute(name),
      property,
    );
  }

  /** A real click, once the element has stopped moving. */
  async click(selector, text, options) {
    await this.page.bringToFront();
    let last;
    const point = await until(`${selector} to come to rest`, async () => {
      const before = last;
      last = await (await this.find(selector, text)).evaluate((element) => {
        element.scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = element.getBoundingClientRect();
        return width > 0 && { x: x + width / 2, y: y + height / 2 };
      });
      return last && before?.x === last.x && before.y === last.y && last;
    });
    await this.page.mouse.click(point.x, point.y, options);
  }

  async type(selector, text) {
    await this.click(selector);
    await this.page.keyboard.type(text);
  }

  async focus(selector) {
    await (await this.find(selector)).evaluate((element) => element.focus());
  }

  async chooseFile(path) {
    await (await this.find('input[type="file"]')).uploadFile(path);
  }

  press(label) {
    return this.click("button", label);
  }

  clickPrimary(options) {
    return this.click('[data-action="primary"]', "", options);
  }

  async openPanel() {
    await this.click('[data-action="details"]');
    await this.find(".panel");
  }

  panelText() {
    return this.read(".panel", "innerText");
  }

  swhid() {
    return this.read("[data-swhid]", "data-swhid");
  }

  /** As a forge's own script would, without a load. */
  pushState(url) {
    return this.page.evaluate((address) => history.pushState(null, "", address), url);
  }
}
