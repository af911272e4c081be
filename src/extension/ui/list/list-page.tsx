import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { listSites } from "../../settings/settings.ts";
import { PageHead } from "../page-head.tsx";
import { useSettings } from "../use-settings.ts";
import { DownloadsSection } from "./downloads-section.tsx";
import { EarlierLists } from "./earlier-lists.tsx";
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
  const hasBegun = useRef(false);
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
  const { others, list, keeping } = controller;
  const { problem } = list;
  const trouble = failure ? explainFailure(failure) : problem && t(`list_${problem}`);
  // Once begun it stays so, or emptying the text box would move that box.
  hasBegun.current ||= !list.isEmpty || list.sources.length > 0 || controller.loader.isBusy;
  const isStart = !hasBegun.current;
  const isAnswered = shown.some(({ row }) => row.finding);
  return (
    <main aria-busy={controller.isBusy} class={isStart ? "start" : isAnswered ? "answered" : undefined}>
      <PageHead
        title={t("list_title")}
        tagline={keeping === "stored" ? undefined : t(`list_tagline_${keeping}`)}
        trouble={trouble}
      />
      <div class="top">
        <Summary controller={controller} shown={shown} hasToken={hasToken} isHidden={isStart}>
          {view && <Offers controller={controller} view={view} />}
        </Summary>
        <Sources controller={controller} isStart={isStart} />
      </div>
      {shown.length > 0 && <RowTable controller={controller} shown={shown} />}
      {controller.queue.view && <SavesSection controller={controller} view={controller.queue.view} />}
      <DownloadsSection controller={controller} shown={shown} />
      {others.length > 0 && (
        <OtherLinks
          others={others}
          sources={list.sources}
          onTick={(ids, isTicked) => controller.act(() => controller.tick(ids, isTicked))}
        />
      )}
      {shown.length + others.length > 0 && <Exports controller={controller} shown={shown} />}
      <EarlierLists controller={controller} />
    </main>
  );
}
