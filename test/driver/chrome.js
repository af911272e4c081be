import { isRoot } from "./find-browser.js";
import { until } from "./wait.js";

/** What has to be done Chromium's own way. */
export class ChromeControls {
  static launchOptions({ proxyPort, scheme }) {
    const args = ["--disable-component-update", "--disable-quic"];
    if (isRoot) args.push("--no-sandbox");
    if (proxyPort)
      args.push(
        `--proxy-server=127.0.0.1:${proxyPort}`,
        "--ignore-certificate-errors",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      );
    if (scheme) args.push(`--blink-settings=preferredColorScheme=${scheme === "dark" ? 0 : 1}`);
    return { browser: "chrome", pipe: true, enableExtensions: true, args };
  }

  constructor(browser, id) {
    Object.assign(this, { browser, id, root: `chrome-extension://${id}/` });
  }

  async #onExtensionsPage(act, ...values) {
    const page = await this.browser.newPage();
    await page.goto("chrome://extensions");
    await page.evaluate(act, this.id, ...values);
    await page.close();
  }

  /** After this, the extension's own request for the host succeeds without a dialog. */
  allowHost(pattern) {
    return this.#onExtensionsPage((id, host) => chrome.developerPrivate.addHostPermission(id, host), pattern);
  }

  #worker() {
    return this.browser
      .targets()
      .find((target) => target.type() === "service_worker" && target.url().startsWith(this.root));
  }

  async stopBackground(page) {
    const session = await page.createCDPSession();
    await session.send("ServiceWorker.enable");
    await session.send("ServiceWorker.stopAllWorkers");
    await session.detach();
  }

  async openPrivateWindow() {
    await this.#onExtensionsPage((extensionId) =>
      chrome.developerPrivate.updateExtensionConfiguration({ extensionId, incognitoAccess: true }),
    );
  }

  /** Clicks the toolbar button, which also grants `activeTab`. */
  async openPopup(page) {
    await page.bringToFront();
    await page.triggerExtensionAction((await this.browser.extensions()).get(this.id));
    return (await this.browser.waitForTarget((target) => target.url() === `${this.root}popup.html`)).asPage();
  }

  /** No protocol reaches the native menu, so its event is raised in the worker. */
  async chooseMenuItem(info) {
    const worker = await (await until("the worker", () => this.#worker())).worker();
    await worker.evaluate((clicked) => chrome.contextMenus.onClicked.dispatch(clicked), info);
  }
}
