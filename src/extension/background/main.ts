import browser, { type Runtime } from "webextension-polyfill";
import { Gates } from "../../base/net/gates.ts";
import { TIMEOUT_MS } from "../../base/net/http.ts";
import { ok } from "../../base/net/result.ts";
import { namingRefusals, remembering, writingBehind } from "../../base/storage/store.ts";
import { takeTurns } from "../../base/storage/turns.ts";
import { linkPatterns } from "../../forges/links.ts";
import { areaStore, databaseOr } from "../common/browser-stores.ts";
import { tellTab } from "../messages/send.ts";
import { SERVICE_NAMES } from "../settings/token-services.ts";
import { alarmClock } from "./alarm-clock.ts";
import { broadcast, tellOwnPages } from "./broadcast.ts";
import { destinationOfLink } from "./destinations.ts";
import { createHandlers } from "./handlers.ts";
import { answerMenus, createMenus } from "./menus.ts";
import { answerNotifications, notify, notifyOfDownload } from "./notifications.ts";
import { ownFetch } from "./own-requests.ts";
import { failureOf, route } from "./router.ts";
import { createServices, type Platform, privately, type Services } from "./services.ts";
import { SettingsRequests } from "./settings-requests.ts";
import { activePatterns, forgetGrants, releaseHost, runOn } from "./site-access.ts";
import { stayAwakeFor } from "./stay-awake.ts";

// Every listener is added in this first turn: a stopped worker is started again only for those.

const secrets = databaseOr(areaStore(browser.storage.session), "secrets");

const platform: Platform = {
  fetch: ownFetch(),
  now: Date.now,
  gates: new Gates(),
  timeoutMs: TIMEOUT_MS,
  session: remembering(writingBehind(areaStore(browser.storage.session))),
  local: remembering(namingRefusals(areaStore(browser.storage.local))),
  secrets: remembering(namingRefusals(secrets.store)),
  onChange: (key) => void broadcast(key),
  onQueueChange: () => tellOwnPages({ type: "queueChanged" }),
  onEnd: (ending) => void notify(ending),
  wakeAt: alarmClock("saves", () => void ordinary.saves.advance()),
  downloads: {
    onChange: () => tellOwnPages({ type: "downloadsChanged" }),
    onEnd: (order) => void notifyOfDownload(order),
    wakeAt: alarmClock("downloads", () => void ordinary.vault.advance()),
  },
};
const ordinary: Services = createServices(platform);
const stayAwake = stayAwakeFor(() => inPrivateWindows.saves);
const inPrivateWindows: Services = createServices({
  ...privately(platform),
  onQueueChange() {
    stayAwake();
    platform.onQueueChange();
  },
  wakeAt: alarmClock("private saves", () => void inPrivateWindows.saves.advance()),
});
const servicesFor = (inPrivate: boolean): Services => (inPrivate ? inPrivateWindows : ordinary);

const settings = new SettingsRequests(platform.local, ordinary, secrets.isLasting, async ({ sites, removeSite }) => {
  if (removeSite) await releaseHost(removeSite, await settings.read());
  await Promise.all([sites || removeSite ? syncSites() : broadcast(), inPrivateWindows.saves.tryNow()]);
});

const inTurn = takeTurns();

function syncSites(): Promise<void> {
  forgetGrants();
  return inTurn(async () => {
    const patterns = await activePatterns(await settings.read());
    await Promise.all([runOn(patterns), createMenus(patterns.flatMap(linkPatterns)), broadcast()]);
  });
}

const handlers = createHandlers(servicesFor, settings);
const self = { id: browser.runtime.id, root: browser.runtime.getURL("") };
browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
  route(handlers, self, message, sender).then(ok, failureOf),
);

browser.runtime.onInstalled.addListener(({ reason }) => {
  if (reason === "install") void browser.runtime.openOptionsPage();
});
// Starting the worker is all that is needed: the lines below run on every start.
browser.runtime.onStartup.addListener(() => undefined);
answerNotifications();
browser.permissions.onAdded.addListener(answerNotifications);
browser.permissions.onAdded.addListener(() => void syncSites());
browser.permissions.onRemoved.addListener(() => void syncSites());
browser.permissions.onRemoved.addListener(async ({ data_collection }) => {
  if (data_collection?.includes("authenticationInfo"))
    for (const service of SERVICE_NAMES) await settings.setToken(service, undefined);
});

browser.commands.onCommand.addListener(async (_, tab) => {
  if (!(await settings.read()).showBadge) await browser.action.openPopup();
  else if (tab?.id !== undefined) await tellTab(tab.id, { type: "togglePanel" });
});
answerMenus(async (href, inPrivate) => destinationOfLink(servicesFor(inPrivate), await settings.read(), href));

/** Session storage is empty after an install, an update, a restart, and being switched off and on. */
async function setUpOnce(): Promise<void> {
  if (await platform.session.get("set up")) return;
  await syncSites();
  await platform.session.set("set up", true);
}

void setUpOnce();
void ordinary.saves.advance();
void ordinary.vault.advance();
// Reads the tokens while the first message is still on its way.
void ordinary.tokens.stateOf("archive");
