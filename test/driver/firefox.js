import { FIREFOX_ID } from "../../scripts/lib/manifest.ts";

const UUID = "0b7a7c52-3f0e-4c8b-8d55-6a1e2f9c4d10";

/** What has to be done Firefox's own way. */
export class FirefoxControls {
  root = `moz-extension://${UUID}/`;

  static launchOptions({ proxyPort, scheme, grantsHosts, downloads, remembersNothing }) {
    const extraPrefsFirefox = {
      "extensions.webextensions.uuids": JSON.stringify({ [FIREFOX_ID]: UUID }),
      "extensions.webextOptionalPermissionPrompts": !grantsHosts,
      // An unsigned add-on is removed on exit. These keep what it stored, as a signed one's would be.
      "extensions.webextensions.keepStorageOnUninstall": true,
      "extensions.webextensions.keepUuidOnUninstall": true,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      ...(remembersNothing && { "browser.privatebrowsing.autostart": true }),
      ...(scheme && { "layout.css.prefers-color-scheme.content-override": scheme === "dark" ? 0 : 1 }),
      ...(proxyPort && {
        "network.proxy.type": 1,
        "network.proxy.http": "127.0.0.1",
        "network.proxy.http_port": proxyPort,
        "network.proxy.ssl": "127.0.0.1",
        "network.proxy.ssl_port": proxyPort,
        "network.proxy.failover_direct": false,
        "network.proxy.allow_bypass": false,
        "network.dns.disabled": true,
        "network.stricttransportsecurity.preloadlist": false,
      }),
    };
    return {
      browser: "firefox",
      // Reporting each request to the driver slows it down, and nothing here listens.
      networkEnabled: false,
      acceptInsecureCerts: Boolean(proxyPort),
      args: ["--remote-allow-system-access"],
      extraPrefsFirefox,
    };
  }

  constructor(browser) {
    this.browser = browser;
  }

  /** Runs statements in the browser's own window, with `extension` in scope. */
  async inChrome(statements) {
    const { connection } = this.browser;
    const tree = await connection.send("browsingContext.getTree", { "moz:scope": "chrome" });
    const expression = `(async () => { const extension = WebExtensionPolicy.getByID("${FIREFOX_ID}").extension; ${statements} })()`;
    const { result } = await connection.send("script.evaluate", {
      expression,
      target: { context: tree.result.contexts[0].context },
      awaitPromise: true,
    });
    if (result.type === "exception") throw new Error(result.exceptionDetails.text);
    return result.result.value;
  }

  /** Firefox keeps no unsigned add-on over a restart. */
  keepInstalled() {
    return false;
  }

  /** For the benchmark. Afterwards, pages that are opened or loaded anew cannot be driven. */
  stopFollowingPages() {
    return this.browser.connection.send("session.unsubscribe", {
      events: ["browsingContext", "log", "script", "input"],
    });
  }

  /** A preference already answers the dialog. */
  async allowHost() {}

  stopBackground() {
    return this.inChrome(
      "await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });",
    );
  }

  /** The extension as the browser's own list has it. */
  async installed() {
    return JSON.parse(
      await this.inChrome(`
        const { AddonManager } = ChromeUtils.importESModule("resource://gre/modules/AddonManager.sys.mjs");
        const { id, version, isActive } = await AddonManager.getAddonByID(extension.id);
        return JSON.stringify({ id, version, isEnabled: isActive });`),
    );
  }

  /** What a user has to agree to. An update that adds to it is held back, unless the add-on is a temporary one. */
  async consentsFor({ permissions, host_permissions, content_scripts, browser_specific_settings }) {
    // Firefox grants silently a permission for which it has no sentence.
    const worded = await this.inChrome(`
      const { permissionToL10nId } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissionMessages.sys.mjs");
      return JSON.stringify(${JSON.stringify(permissions)}.filter((name) => permissionToL10nId(name)));`);
    return [
      ...JSON.parse(worded),
      ...host_permissions,
      ...content_scripts.flatMap(({ matches }) => matches),
      ...browser_specific_settings.gecko.data_collection_permissions.required,
    ];
  }

  /** Reloads the extension. */
  allowPrivateWindows() {
    return this.inChrome(`
      const { ExtensionPermissions } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissions.sys.mjs");
      const { AddonManager } = ChromeUtils.importESModule("resource://gre/modules/AddonManager.sys.mjs");
      await ExtensionPermissions.add(extension.id, { permissions: ["internal:privateBrowsingAllowed"], origins: [] });
      await (await AddonManager.getAddonByID(extension.id)).reload();`);
  }

  /** Firefox does not report the addresses of an extension's pages, so any page may be the one. */
  pagesPerhapsAt() {
    return this.browser.pages();
  }

  openOwnPage(name) {
    return this.inChrome(`gBrowser.addTrustedTab("${this.root}${name}");`);
  }

  /** The protocol cannot see into a real popup. In a tab behind the active one, its page behaves the same. */
  async clickToolbarButton() {
    await this.inChrome("extension.tabManager.addActiveTabPermission(gBrowser.selectedTab);");
    await this.openOwnPage("popup.html");
  }

  chooseMenuItem(info) {
    return this.inChrome(
      `await extension.wakeupBackground(); extension.emit("webext-menu-menuitem-click", ${JSON.stringify(info)}, null);`,
    );
  }

  pressShortcut() {
    return this.inChrome(`document.querySelector('keyset[id^="ext-keyset-id"] key[key="K"]').doCommand();`);
  }

  setOffline(_, isOffline) {
    return this.inChrome(`Services.io.offline = ${isOffline};`);
  }

  setMedia(_, { reducedMotion = false, forcedColors, print }) {
    return this.inChrome(`
      Services.prefs.setIntPref("ui.prefersReducedMotion", ${Number(reducedMotion)});
      const context = gBrowser.selectedBrowser.browsingContext;
      context.forcedColorsOverride = "${forcedColors ? "active" : "none"}";
      context.mediumOverride = "${print ? "print" : ""}";`);
  }
}
