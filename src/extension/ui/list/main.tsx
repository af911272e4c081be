import { render } from "preact";
import browser from "webextension-polyfill";
import { memoryStore } from "../../../base/storage/store.ts";
import { List } from "../../../paper/list/list.ts";
import { ListStore } from "../../../paper/list/list-store.ts";
import { t } from "../../../words/text.ts";
import { databaseStore } from "../../common/browser-stores.ts";
import { send } from "../../messages/send.ts";
import { listSites, SETTINGS_FORMAT } from "../../settings/settings.ts";
import { Button } from "../controls.tsx";
import { ListController } from "./list-controller.ts";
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

async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  // Chromium opens an extension's pages in an ordinary window, even from a private one. The popup then says so here.
  const inPrivate = query.has("private") || (browser.extension.inIncognitoContext ?? false);
  history.replaceState(null, "", location.pathname + (query.has("private") ? "?private" : "") + location.hash);

  async function open(): Promise<ListController> {
    const [list, overview] = await Promise.all([
      List.open(new ListStore(inPrivate ? memoryStore() : databaseStore("list"))),
      send("readSettings", {}),
    ]);
    const controller = new ListController(list, inPrivate);
    controller.sites = listSites(overview.ok ? overview.value.settings : SETTINGS_FORMAT.initial);
    addEventListener("pagehide", () => void list.save());
    controller.dispatcher.resume();
    if (query.has("tab")) controller.loader.addTab(Number(query.get("tab")));
    render(<ListPage controller={controller} />, document.body);
    return controller;
  }

  async function letGo(): Promise<void> {
    const closed = (await opened).close();
    render(<Elsewhere />, document.body);
    await closed;
  }
  const opened: Promise<ListController> = inPrivate ? open() : takeTheList(letGo).then(open);
}

document.title = t("list_title");
void start();
