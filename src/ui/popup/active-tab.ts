import browser from "webextension-polyfill";
import { recogniseSite } from "../../forges/recognise.ts";
import type { Site } from "../../forges/sites.ts";
import { PageSession } from "../../messages/page-session.ts";
import type { Page } from "../../messages/page-state.ts";
import { onNotice, tellTab } from "../../messages/send.ts";

export interface ActiveTab {
  /** Absent for anything but a web page. */
  address?: URL;
  /** Present where our content script runs. */
  session?: PageSession;
  recognised?: Site;
}

export async function readActiveTab(): Promise<ActiveTab> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const address = URL.parse(tab?.url ?? "");
  if (tab?.id === undefined || !address || !/^https?:$/.test(address.protocol)) return {};

  const page = await tellTab<Page>(tab.id, { type: "describePage" });
  const session = page && new PageSession(page, tab.incognito);
  if (session) {
    onNotice((notice) => void (notice.type === "changed" && session.onChanged(notice.key)));
    await session.look("visit");
  }
  return { address, session, recognised: session?.state ? undefined : await recognise(tab.id, address) };
}

/** Opening the popup grants `activeTab`. The page's markup is parsed here, inert, and goes nowhere. */
async function recognise(tabId: number, address: URL): Promise<Site | undefined> {
  const readMarkup = () => document.documentElement.outerHTML.slice(0, 2_000_000);
  const [injection] = await browser.scripting
    .executeScript({ target: { tabId }, func: readMarkup, injectImmediately: true })
    .catch(() => []);
  const markup = injection?.result;
  return typeof markup === "string"
    ? recogniseSite(new DOMParser().parseFromString(markup, "text/html"), address)
    : undefined;
}
