import { render } from "preact";
import browser from "webextension-polyfill";
import { memoryStore } from "../../../base/storage/store.ts";
import { Shelf } from "../../../paper/list/shelf.ts";
import { t } from "../../../words/text.ts";
import { databaseOr } from "../../common/browser-stores.ts";
import { send } from "../../messages/send.ts";
import { type ListedSite, listSites, SETTINGS_FORMAT } from "../../settings/settings.ts";
import { Button } from "../controls.tsx";
import { type Keeping, ListController } from "./list-controller.ts";
import { ListPage } from "./list-page.tsx";
import { takeTheList } from "./one-tab.ts";

function Elsewhere() {
  return (
    <main>
      <section class="card stack">
        <h1>{t("list_elsewhere")}</h1>
        <div class="row">
          <Button class="button main" onPress={() => location.reload()}>
            {t("list_use_here")}
          </Button>
        </div>
      </section>
    </main>
  );
}

async function openShelf(inPrivate: boolean): Promise<{ shelf: Shelf; keeping: Keeping }> {
  if (inPrivate) return { shelf: await Shelf.open(memoryStore(), 1), keeping: "private" };
  const { store, isLasting } = databaseOr(memoryStore(), "list");
  return { shelf: await Shelf.open(store), keeping: (await isLasting) ? "stored" : "in-memory" };
}

/** A browser that is short of memory unloads hidden tabs, and this one's list is nowhere else. */
async function keepTabLoaded(): Promise<void> {
  const id = (await browser.tabs.getCurrent())?.id;
  if (id !== undefined) await browser.tabs.update(id, { autoDiscardable: false });
}

async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  // Chromium opens an extension's pages in an ordinary window, even from a private one. The popup then says so here.
  const inPrivate = query.has("private") || (browser.extension.inIncognitoContext ?? false);
  history.replaceState(null, "", location.pathname + (query.has("private") ? "?private" : "") + location.hash);

  let controller: ListController;

  function show(shelf: Shelf, keeping: Keeping, sites: ListedSite[], tabId?: number): void {
    controller = new ListController(shelf, keeping, () => {
      render(null, document.body);
      show(shelf, keeping, controller.sites);
      scrollTo(0, 0);
      document.getElementById(shelf.list.isEmpty ? "list-file" : "list-summary")?.focus();
    });
    controller.sites = sites;
    controller.dispatcher.resume();
    if (tabId !== undefined) controller.loader.addTab(tabId);
    render(<ListPage controller={controller} />, document.body);
  }

  async function open(): Promise<void> {
    const [{ shelf, keeping }, overview] = await Promise.all([openShelf(inPrivate), send("readSettings", {})]);
    const sites = listSites(overview.ok ? overview.value.settings : SETTINGS_FORMAT.initial);
    show(shelf, keeping, sites, query.has("tab") ? Number(query.get("tab")) : undefined);
    addEventListener("pagehide", () => void shelf.list.save());
    if (keeping !== "stored") await keepTabLoaded();
  }

  async function letGo(): Promise<void> {
    await opened;
    const closed = controller.close();
    render(<Elsewhere />, document.body);
    await closed;
  }
  const opened: Promise<void> = inPrivate ? open() : takeTheList(letGo).then(open);
}

document.title = t("list_title");
void start();
