import browser, { type Runtime } from "webextension-polyfill";
import { Gates } from "../../base/net/gates.ts";
import { TIMEOUT_MS } from "../../base/net/http.ts";
import { ok } from "../../base/net/result.ts";
import { namingRefusals, remembering, writingBehind } from "../../base/storage/store.ts";
import { takeTurns } from "../../base/storage/turns.ts";
import { linkPatterns } from "../../forges/links.ts";
import { areaStore, databaseStore } from "../common/browser-stores.ts";
import { tellTab } from "../messages/send.ts";
import { alarmClock } from "./alarm-clock.ts";
import { broadcast, tellOwnPages } from "./broadcast.ts";
import { destinationOfLink } from "./destinations.ts";
import { createHandlers } from "./handlers.ts";
import { answerMenus, createMenus } from "./menus.ts";
import { nameRequests } from "./name-requests.ts";
import { answerNotifications, notify } from "./notifications.ts";
import { failureOf, route } from "./router.ts";
import { createServices, type Platform, privately, type Services } from "./services.ts";
import { SettingsRequests } from "./settings-requests.ts";
import { activePatterns, forgetGrants, releaseHost, runOn } from "./site-access.ts";

// Every listener is added in this first turn: a stopped worker is started again only for those.

// Should the rule be refused, requests under the browser's name are better than none.
const named = nameRequests().catch(() => undefined);

const platform: Platform = {
  fetch: (url, init) => named.then(() => fetch(url, init)),
  now: Date.now,
  gates: new Gates(),
  timeoutMs: TIMEOUT_MS,
  session: remembering(writingBehind(areaStore(browser.storage.session))),
  local: remembering(namingRefusals(areaStore(browser.storage.local))),
  secrets: remembering(databaseStore("secrets")),
  onChange: (key) => void broadcast(key),
  onQueueChange: () => tellOwnPages({ type: "queueChanged" }),
  onEnd: (ending) => void notify(ending),
  wakeAt: alarmClock("saves", () => void ordinary.saves.advance()),
};
const ordinary: Services = createServices(platform);
const inPrivateWindows: Services = createServices({
  ...privately(platform),
  wakeAt: alarmClock("private saves", () => void inPrivateWindows.saves.advance()),
});
const servicesFor = (inPrivate: boolean): Services => (inPrivate ? inPrivateWindows : ordinary);

const settings = new SettingsRequests(platform.local, ordinary, async ({ sites, removeSite }) => {
  if (removeSite) await releaseHost(removeSite, await settings.read());
  await (sites || removeSite ? syncSites() : broadcast());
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
// Opens the database while the first message is still on its way.
void ordinary.tokens.stateOf("archive");
