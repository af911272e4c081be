import browser from "webextension-polyfill";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import type { ActiveTab } from "./active-tab.ts";

/** The list page reads the tab itself, under the `activeTab` grant that opening this popup gave. */
export function ListLinks({ tabId, inPrivate }: Pick<ActiveTab, "tabId" | "inPrivate">) {
  async function openList(withTab: boolean, part = ""): Promise<void> {
    const query = [withTab && `tab=${tabId}`, inPrivate && "private"].filter(Boolean).join("&");
    await browser.tabs.create({ url: browser.runtime.getURL(`list.html${query && `?${query}`}${part}`) });
    window.close();
  }
  return (
    <div class="row list-links">
      {tabId !== undefined && (
        <Button class="button whole" onPress={() => openList(true)}>
          {t("popup_check_page")}
        </Button>
      )}
      <Button class="button quiet" onPress={() => openList(false)}>
        {t("popup_open_list")}
      </Button>
      <Button class="button quiet" onPress={() => openList(false, "#saves")}>
        {t("queue_open")}
      </Button>
    </div>
  );
}
