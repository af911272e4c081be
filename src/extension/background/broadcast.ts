import browser from "webextension-polyfill";
import type { Notice } from "../messages/requests.ts";
import { tellTab } from "../messages/send.ts";

export function tellOwnPages(notice: Notice): void {
  // Rejects when none is open.
  browser.runtime.sendMessage(notice).catch(() => undefined);
}

/** Tells the tabs of a repository's site to look again. Without a key, tells every tab that the settings changed. */
export async function broadcast(key?: string): Promise<void> {
  const notice: Notice = { type: "changed", key };
  tellOwnPages(notice);
  const site = key && `${new URL(key).origin}/`;
  for (const { id, url } of await browser.tabs.query({ discarded: false })) {
    if (id !== undefined && (!site || url?.startsWith(site))) void tellTab(id, notice);
  }
}
