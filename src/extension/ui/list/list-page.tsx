import { useLayoutEffect, useState } from "preact/hooks";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { listSites } from "../../settings/settings.ts";
import { useSettings } from "../use-settings.ts";
import type { Desk } from "./desk.ts";
import { Exports } from "./exports.tsx";
import { Offers } from "./offers.tsx";
import { Rows } from "./rows.tsx";
import { SavesSection } from "./saves-section.tsx";
import { Sources } from "./sources.tsx";
import { Summary } from "./summary.tsx";

export function ListPage({ desk }: { desk: Desk }) {
  const [, redraw] = useState({});
  const { view, failure = desk.queue.failure } = useSettings();
  useLayoutEffect(() => {
    desk.onRedraw = () => redraw({});
  }, [desk]);
  if (view) desk.sites = listSites(view.settings);

  const shown = desk.shown();
  const { problem } = desk.list;
  const trouble = failure ? explainFailure(failure) : problem && t(`list_${problem}`);
  return (
    <main aria-busy={desk.isBusy}>
      <header>
        <img src="icons/128.png" alt="" width={44} height={44} />
        <div>
          <h1>{t("list_title")}</h1>
          <p class="muted">{t(desk.inPrivate ? "list_tagline_private" : "list_tagline")}</p>
        </div>
      </header>
      {trouble && (
        <p role="alert" class="card alert">
          {trouble}
        </p>
      )}
      <div class="top">
        <div class="answers">
          <Summary desk={desk} shown={shown} hasToken={view?.tokens.archive === "saved"} />
          {desk.queue.view && <SavesSection desk={desk} view={desk.queue.view} />}
        </div>
        <Sources desk={desk} />
      </div>
      {view && <Offers desk={desk} view={view} />}
      {shown.length > 0 && <Rows desk={desk} shown={shown} />}
      {shown.length > 0 && <Exports desk={desk} shown={shown} />}
    </main>
  );
}
