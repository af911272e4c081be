import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { listSites } from "../../settings/settings.ts";
import { useSettings } from "../use-settings.ts";
import { Exports } from "./exports.tsx";
import type { ListController } from "./list-controller.ts";
import { Offers } from "./offers.tsx";
import { OtherLinks } from "./other-links.tsx";
import { RowTable } from "./row-table.tsx";
import { SavesSection } from "./saves-section.tsx";
import { Sources } from "./sources.tsx";
import { Summary } from "./summary.tsx";

export function ListPage({ controller }: { controller: ListController }) {
  const [, redraw] = useState({});
  const { view, failure = controller.queue.failure } = useSettings();
  useLayoutEffect(() => {
    controller.onRedraw = () => redraw({});
  }, [controller]);
  if (view) controller.sites = listSites(view.settings);
  const hasToken = { archive: view?.tokens.archive === "saved", github: view?.tokens.github === "saved" };
  // A token brings a quota of its own, so what waits for the old one need not.
  useEffect(() => {
    if ((hasToken.archive || hasToken.github) && controller.dispatcher.waitsUntil) controller.dispatcher.resume();
  }, [hasToken.archive, hasToken.github]);

  const shown = controller.shown();
  const { others } = controller;
  const { problem } = controller.list;
  const trouble = failure ? explainFailure(failure) : problem && t(`list_${problem}`);
  return (
    <main aria-busy={controller.isBusy}>
      <header>
        <img src="icons/128.png" alt="" width={44} height={44} />
        <div>
          <h1>{t("list_title")}</h1>
          <p class="muted">{t(`list_tagline_${controller.keeping}`)}</p>
        </div>
      </header>
      {trouble && (
        <p role="alert" class="card alert">
          {trouble}
        </p>
      )}
      <div class="top">
        <div class="answers">
          <Summary controller={controller} shown={shown} hasToken={hasToken} />
          {controller.queue.view && <SavesSection controller={controller} view={controller.queue.view} />}
        </div>
        <Sources controller={controller} />
      </div>
      {view && <Offers controller={controller} view={view} />}
      {shown.length > 0 && <RowTable controller={controller} shown={shown} />}
      {others.length > 0 && (
        <OtherLinks
          others={others}
          sources={controller.list.sources}
          onTick={(ids, isTicked) => controller.act(() => controller.tick(ids, isTicked))}
        />
      )}
      {shown.length + others.length > 0 && <Exports controller={controller} shown={shown} />}
    </main>
  );
}
