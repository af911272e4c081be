import browser from "webextension-polyfill";
import type { Ending } from "../../engine/saves/queue.ts";
import { explainEnding } from "../../words/queue-words.ts";

const listPage = (): string => browser.runtime.getURL("list.html");

async function isOnScreen(ending: Ending): Promise<boolean> {
  const pages = await browser.runtime.getContexts({});
  if (pages.some(({ documentUrl }) => documentUrl?.startsWith(listPage()))) return true;
  if (!("save" in ending)) return false;
  const home = ending.save.key.toLowerCase();
  const tabs = await browser.tabs.query({});
  return tabs.some(
    ({ url = "" }) => url.toLowerCase().startsWith(home) && /^(?:$|[/?#;&])/.test(url.slice(home.length)),
  );
}

/** Granting the optional permission is how the user asks for these. */
export async function notify(ending: Ending): Promise<void> {
  if (!(await browser.permissions.contains({ permissions: ["notifications"] })) || (await isOnScreen(ending))) return;
  await browser.notifications.create({
    type: "basic",
    iconUrl: browser.runtime.getURL("icons/128.png"),
    ...explainEnding(ending),
  });
}

function showSaves(id: string): void {
  void browser.notifications.clear(id);
  void browser.tabs.create({ url: `${listPage()}#saves` });
}

/** The API appears only with its permission. */
export function answerNotifications(): void {
  const clicks = browser.notifications?.onClicked;
  if (clicks && !clicks.hasListener(showSaves)) clicks.addListener(showSaves);
}
