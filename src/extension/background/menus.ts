import browser from "webextension-polyfill";
import { t } from "../../words/text.ts";
import { explanationPage } from "../messages/explanation.ts";
import { type Destination, destinationOfSelection } from "./destinations.ts";

const LINK = "link";
const SELECTION = "selection";

export async function createMenus(linkPatterns: string[]): Promise<void> {
  await browser.contextMenus.removeAll();
  browser.contextMenus.create({ id: SELECTION, title: t("menu_swhid"), contexts: ["selection"] });
  if (linkPatterns.length === 0) return;
  browser.contextMenus.create({ id: LINK, title: t("menu_link"), contexts: ["link"], targetUrlPatterns: linkPatterns });
}

export function answerMenus(followLink: (href: string, inPrivate: boolean) => Promise<Destination>): void {
  browser.contextMenus.onClicked.addListener(async ({ menuItemId, linkUrl = "", selectionText = "" }, tab) => {
    const inPrivate = tab?.incognito ?? false;
    const destination =
      menuItemId === LINK ? await followLink(linkUrl, inPrivate) : destinationOfSelection(selectionText);
    const url = "link" in destination ? destination.link : browser.runtime.getURL(explanationPage(destination));
    await browser.tabs.create(
      tab?.windowId !== undefined && tab.windowId >= 0
        ? { url, windowId: tab.windowId, index: tab.index + 1 }
        : { url },
    );
  });
}
