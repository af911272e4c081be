import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isRoot } from "./find-browser.js";
import { until } from "./wait.js";

/** Puppeteer passes these, which no user's browser has. */
const NEVER_SLOW = [
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
];

/** What has to be done Chromium's own way. */
export class ChromeControls {
  static launchOptions({ proxyPort, scheme, downloads, slowsHiddenTabs }) {
    const args = ["--disable-component-update", "--disable-quic"];
    if (isRoot) args.push("--no-sandbox");
    if (proxyPort)
      args.push(
        `--proxy-server=127.0.0.1:${proxyPort}`,
        "--ignore-certificate-errors",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      );
    if (scheme) args.push(`--blink-settings=preferredColorScheme=${scheme === "dark" ? 0 : 1}`);
    return {
      browser: "chrome",
      pipe: true,
      enableExtensions: true,
      args,
      ignoreDefaultArgs: slowsHiddenTabs ? NEVER_SLOW : [],
      downloadBehavior: { policy: "allow", downloadPath: downloads },
    };
  }

  constructor(browser, id) {
    Object.assign(this, { browser, id, root: `chrome-extension://${id}/` });
  }

  /**
   * Chromium drops, at its next start, an extension that a debugger installed. With the browser closed, this makes it
   * an ordinary unpacked one. It cannot where the preferences are signed, as on macOS and Windows.
   */
  keepInstalled(profile) {
    const INSTALLED_BY_DEBUGGER = 1 << 15;
    const path = join(profile, "Default/Preferences");
    const preferences = JSON.parse(readFileSync(path, "utf8"));
    const entry = preferences.extensions?.settings?.[this.id];
    if (!entry) return false;
    entry.creation_flags &= ~INSTALLED_BY_DEBUGGER;
    preferences.extensions.ui = { developer_mode: true };
    writeFileSync(path, JSON.stringify(preferences));
    return true;
  }

  async #onExtensionsPage(act, ...values) {
    const page = await this.browser.newPage();
    await page.goto("chrome://extensions");
    const answer = await page.evaluate(act, this.id, ...values);
    await page.close();
    return answer;
  }

  async #inWorker(act, ...values) {
    const isOurs = (target) => target.type() === "service_worker" && target.url().startsWith(this.root);
    const worker = await (await this.browser.waitForTarget(isOurs)).worker();
    await worker.evaluate(act, ...values);
  }

  /** After this, the extension's own request for the host succeeds without a dialog. */
  allowHost(pattern) {
    return this.#onExtensionsPage((id, host) => chrome.developerPrivate.addHostPermission(id, host), pattern);
  }

  /** The extension as the browser's own list has it. */
  installed() {
    return this.#onExtensionsPage(async (extensionId) => {
      const { id, version, state } = await chrome.developerPrivate.getExtensionInfo(extensionId);
      return { id, version, isEnabled: state === "ENABLED" };
    });
  }

  /** What a user has to agree to. An update that adds to it disables the extension, unless that is unpacked. */
  consentsFor(manifest, ownPage) {
    return ownPage.evaluate(
      (text) => chrome.management.getPermissionWarningsByManifest(text),
      JSON.stringify(manifest),
    );
  }

  /** Reloads the extension. */
  allowPrivateWindows() {
    return this.#onExtensionsPage(async (extensionId) => {
      await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
      await chrome.developerPrivate.updateExtensionConfiguration({ extensionId, incognitoAccess: true });
    });
  }

  /** Popups and private windows are targets, though not among the browser's pages. */
  pagesPerhapsAt(beginning) {
    const targets = this.browser.targets().filter((target) => target.url().startsWith(beginning));
    return Promise.all(targets.map((target) => target.asPage()));
  }

  async openOwnPage(name) {
    const page = await this.browser.newPage();
    await until(name, () => page.goto(this.root + name));
  }

  async stopBackground(page) {
    const session = await page.createCDPSession();
    await session.send("ServiceWorker.enable");
    await session.send("ServiceWorker.stopAllWorkers");
    await session.detach();
  }

  /** Also grants `activeTab`. */
  async clickToolbarButton(page) {
    await page.triggerExtensionAction((await this.browser.extensions()).get(this.id));
  }

  /** No protocol reaches the native menu, so its event is raised in the worker. */
  chooseMenuItem(info) {
    return this.#inWorker((clicked) => void chrome.contextMenus.onClicked.dispatch(clicked), info);
  }

  /** Nor do keys sent to a page reach the browser's own shortcuts. */
  pressShortcut() {
    return this.#inWorker(async () => {
      const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
      chrome.commands.onCommand.dispatch("toggle-panel", tab);
    });
  }

  setOffline(page, isOffline) {
    return page.setOfflineMode(isOffline);
  }

  async setMedia(page, { reducedMotion, forcedColors, print }) {
    this.mediaSession ??= await page.createCDPSession();
    await this.mediaSession.send("Emulation.setEmulatedMedia", {
      media: print ? "print" : "",
      features: [
        { name: "prefers-reduced-motion", value: reducedMotion ? "reduce" : "no-preference" },
        { name: "forced-colors", value: forcedColors ? "active" : "none" },
      ],
    });
  }
}
