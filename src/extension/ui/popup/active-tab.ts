import browser from "webextension-polyfill";
import { recogniseSite } from "../../../forges/recognise.ts";
import type { Site } from "../../../forges/sites.ts";
import { PageSession } from "../../messages/page-session.ts";
import type { Page } from "../../messages/page-state.ts";
import { onNotice, tellTab } from "../../messages/send.ts";

export interface ActiveTab {
  /** Absent for the browser's own pages, and for ours. */
  tabId?: number;
  inPrivate?: boolean;
  /** Absent for anything but a web page. */
  address?: URL;
  /** Present where our content script runs. */
  session?: PageSession;
  recognised?: Site;
}

export async function readActiveTab(): Promise<ActiveTab> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const address = URL.parse(tab?.url ?? "");
  const about = {
    tabId: /^(?:https?|file):$/.test(address?.protocol ?? "") ? tab?.id : undefined,
    inPrivate: tab?.incognito,
  };
  if (tab?.id === undefined || !address || !/^https?:$/.test(address.protocol)) return about;

  const page = await tellTab<Page>(tab.id, { type: "describePage" });
  const session = page && new PageSession(page, tab.incognito);
  if (session) {
    onNotice((notice) => void (notice.type === "changed" && session.onChanged(notice.key)));
    await session.look("visit");
  }
  return { ...about, address, session, recognised: session?.state ? undefined : await recognise(tab.id, address) };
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
