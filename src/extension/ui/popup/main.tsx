import { render } from "preact";
import browser from "webextension-polyfill";
import { siteOf } from "../../../forges/match.ts";
import { siteLabel } from "../../../forges/sites.ts";
import { labelOf } from "../../../words/looks.ts";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import { listSites } from "../../settings/settings.ts";
import { Button } from "../controls.tsx";
import { usePageState } from "../panel/hooks.ts";
import { Panel } from "../panel/panel.tsx";
import { ModeSelect } from "../site-controls.tsx";
import { useSettings } from "../use-settings.ts";
import { type ActiveTab, readActiveTab } from "./active-tab.ts";
import { EnableOffer } from "./enable-offer.tsx";
import { ListLinks } from "./list-links.tsx";

function Repository({ session }: { session: PageSession }) {
  const state = usePageState(session);
  if (!state) return <p class="panel">{t("popup_not_repository")}</p>;
  // People also open the popup to turn a site off, so opening it does not count as asking for a check.
  return (
    <>
      <Panel session={session} checksWhenIdle={false} />
      <p role="status" class="unseen">
        {labelOf(state.status)}
      </p>
    </>
  );
}

function Popup({ address, session, recognised, tabId, inPrivate }: ActiveTab) {
  const { view, failure } = useSettings();
  const listed = view && address && siteOf(address, listSites(view.settings));
  const isRunning = session && listed && listed.mode !== "off";
  return (
    <>
      <main>
        <h1 class="unseen">{t("extensionName")}</h1>
        <ListLinks tabId={tabId} inPrivate={inPrivate} />
        {failure && <p class="panel alert">{explainFailure(failure)}</p>}
        {view?.problem && <p class="panel alert">{t(`options_${view.problem}`)}</p>}
        {!address && <p class="panel">{t("popup_no_page")}</p>}
        {view &&
          address &&
          (isRunning ? <Repository session={session} /> : <EnableOffer {...{ address, listed, recognised, view }} />)}
      </main>
      <footer class="row">
        {view && isRunning && (
          <>
            <span class="muted">{siteLabel(listed)}</span>
            <ModeSelect site={listed} onChange={(site) => view.change({ sites: [site] })} />
          </>
        )}
        <Button class="button quiet" onPress={() => browser.runtime.openOptionsPage()}>
          {t("action_settings")}
        </Button>
      </footer>
    </>
  );
}

void readActiveTab().then((tab) => render(<Popup {...tab} />, document.body));
