import browser from "webextension-polyfill";
import type { Ending } from "../../engine/saves/queue.ts";
import type { Order } from "../../engine/vault/order.ts";
import { announceOrder } from "../../words/downloads.ts";
import { explainEnding } from "../../words/queue-words.ts";

const listPage = (): string => browser.runtime.getURL("list.html");

/** The list page shows everything, and a repository's page what is its own. */
async function isOnScreen(repository: string | undefined): Promise<boolean> {
  const pages = await browser.runtime.getContexts({});
  if (pages.some(({ documentUrl }) => documentUrl?.startsWith(listPage()))) return true;
  if (!repository) return false;
  const home = repository.toLowerCase();
  const tabs = await browser.tabs.query({});
  return tabs.some(
    ({ url = "" }) => url.toLowerCase().startsWith(home) && /^(?:$|[/?#;&])/.test(url.slice(home.length)),
  );
}

/** Granting the optional permission is how the user asks for these. */
async function raise(words: { title: string; message: string }, repository?: string): Promise<void> {
  if (!(await browser.permissions.contains({ permissions: ["notifications"] })) || (await isOnScreen(repository)))
    return;
  await browser.notifications.create({ type: "basic", iconUrl: browser.runtime.getURL("icons/128.png"), ...words });
}

export const notify = (ending: Ending): Promise<void> =>
  raise(explainEnding(ending), "save" in ending ? ending.save.key : undefined);

/** A badge does not show a download, so the repository's open page is no reason to keep quiet. */
export const notifyOfDownload = (order: Order): Promise<void> => raise(announceOrder(order));

function showSaves(id: string): void {
  void browser.notifications.clear(id);
  void browser.tabs.create({ url: `${listPage()}#saves` });
}

/** The API appears only with its permission. */
export function answerNotifications(): void {
  const clicks = browser.notifications?.onClicked;
  if (clicks && !clicks.hasListener(showSaves)) clicks.addListener(showSaves);
}
