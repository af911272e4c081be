import browser from "webextension-polyfill";
import { builtInAt, hostPatterns, pagePattern } from "../../forges/sites.ts";
import { tellTab } from "../messages/send.ts";
import { type ListedSite, listSites, type Settings } from "../settings/settings.ts";

const SCRIPT_ID = "sites";
const CONTENT_SCRIPT = "content.js";

const granted = new Map<string, Promise<boolean>>();

/** Users can take any host away at any time, while its tabs keep our script. */
export function isGranted(pattern: string): Promise<boolean> {
  const answer = granted.get(pattern) ?? browser.permissions.contains({ origins: [pattern] });
  granted.set(pattern, answer);
  return answer;
}

export function forgetGrants(): void {
  granted.clear();
}

/** The sites that are on, and that the browser lets us see. */
export async function usableSites(settings: Settings): Promise<ListedSite[]> {
  const sites = listSites(settings).filter(({ mode }) => mode !== "off");
  const answers = await Promise.all(sites.map((site) => isGranted(pagePattern(site))));
  return sites.filter((_, index) => answers[index]);
}

export async function activePatterns(settings: Settings): Promise<string[]> {
  return [...new Set((await usableSites(settings)).map(pagePattern))];
}

/** Makes the content script run on these pages from now on, and in those that are already open. */
export async function runOn(patterns: string[]): Promise<void> {
  const isInManifest = (pattern: string) => builtInAt(pattern.slice(0, -"/*".length))?.optional === false;
  const matches = patterns.filter((pattern) => !isInManifest(pattern));
  const isRegistered = (await browser.scripting.getRegisteredContentScripts({ ids: [SCRIPT_ID] })).length > 0;
  if (matches.length === 0) {
    if (isRegistered) await browser.scripting.unregisterContentScripts({ ids: [SCRIPT_ID] });
  } else if (isRegistered) await browser.scripting.updateContentScripts([{ id: SCRIPT_ID, matches }]);
  else
    await browser.scripting.registerContentScripts([
      { id: SCRIPT_ID, matches, js: [CONTENT_SCRIPT], runAt: "document_start" },
    ]);

  const tabs = patterns.length > 0 ? await browser.tabs.query({ url: patterns, discarded: false }) : [];
  // Not awaited: a frozen tab would hold up every other.
  for (const { id } of tabs) if (id !== undefined) void startIn(id);
}

async function startIn(tabId: number): Promise<void> {
  if (await tellTab(tabId, { type: "describePage" })) return;
  // The tab may be showing an error page, or have closed.
  await browser.scripting
    .executeScript({ target: { tabId }, files: [CONTENT_SCRIPT], injectImmediately: true })
    .catch(() => undefined);
}

/** Gives back the permission for a removed site, unless another site shares its host. */
export async function releaseHost(base: string, settings: Settings): Promise<void> {
  const pattern = pagePattern({ base });
  if (listSites(settings).flatMap(hostPatterns).includes(pattern)) return;
  await browser.permissions.remove({ origins: [pattern] }).catch(() => undefined);
}
