import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { countLinks, ownerLabel, summarise } from "../../../paper/answers/list-words.ts";
import { counted } from "../../../paper/answers/other-links.ts";
import { isUnchecked, type Shown, tally } from "../../../paper/answers/tally.ts";
import { forgesOf, registryHostsOf } from "../../../paper/checking/services.ts";
import { isSetAside } from "../../../paper/list/row.ts";
import { formatDeadline } from "../../../words/dates.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { Service } from "../../settings/token-services.ts";
import { Button } from "../controls.tsx";
import { Finish } from "./finish.tsx";
import type { ListController } from "./list-controller.ts";
import { ListDate } from "./list-date.tsx";
import { SaveAll } from "./save-all.tsx";

function whoIsAsked({ list, sites }: ListController): string {
  const ticked = list.rows.filter(({ isTicked }) => isTicked);
  const isOn = (base: string) => sites.some((site) => site.base === base && site.mode !== "off");
  const owners = list.owners.filter(({ isWanted }) => isWanted).map(({ place }) => ({ site: place }));
  const services = [...forgesOf([...ticked, ...owners], isOn), ...registryHostsOf(ticked)];
  const named = ticked.some(({ doi }) => doi) ? [t("list_named_forges")] : [];
  const all = new Intl.ListFormat("en").format([t("list_archive"), ...services, ...named]);
  return ticked.length + owners.length > 0 ? t("list_will_ask", all) : "";
}

function whyNothing({ list, loader, rescuable }: ListController): "yet" | "lost" | "found" {
  if (rescuable.owners.length > 0) return "lost";
  return loader.isBusy || list.owners.length > 0 || list.sources.length === 0 ? "yet" : "found";
}

/** The answer, and what can be done about it. */
export function Summary({
  controller,
  shown,
  hasToken,
  isHidden,
  children,
}: {
  controller: ListController;
  shown: Shown[];
  hasToken: Record<Service, boolean>;
  isHidden: boolean;
  /** Further things to do. */
  children: ComponentChildren;
}) {
  const { list, loader, dispatcher, isBusy, rescuable, refusedHosts, awaitedHosts } = controller;
  const counts = tally(shown);
  const { progress, waitsUntil } = dispatcher;
  const isNew = isUnchecked(counts);
  const isFresh =
    (counts.total === 0 && rescuable.owners.length === 0) || list.rows.some((row) => row.isTicked && !row.finding);
  const hasWork = list.rows.some(({ isTicked }) => isTicked) || list.text !== "" || loader.isBusy;
  const lost = rescuable.rows.length + rescuable.owners.length;
  const unticked = shown.length - counts.total;
  const others = counted(controller.others).length;
  const hasOwnerSource = list.sources.some(({ kind }) => kind === "owner");
  const [reading] = loader.names;
  const heading = useRef<HTMLHeadingElement>(null);
  /** For a button that goes away once pressed, and would take the focus with it. */
  const once = (action: () => unknown) => () => {
    heading.current?.focus();
    controller.act(action);
  };
  return (
    <section class="card stack summary" aria-labelledby="list-summary" hidden={isHidden}>
      <h2 id="list-summary" ref={heading} tabIndex={-1} aria-live="polite">
        {shown.length + others > 0 ? summarise(counts, others) : t(`list_nothing_${whyNothing(controller)}`)}
      </h2>
      {(progress || !isNew) && (
        <progress
          aria-label={t(progress ? "list_progress" : "list_share_archived")}
          max={progress?.total ?? Math.max(counts.total, 1)}
          value={progress?.done ?? (counts.groups.get("archived") ?? 0) + (counts.groups.get("unversioned") ?? 0)}
        />
      )}
      <p role="status" class="muted">
        {together(
          reading && t("list_reading", reading),
          progress && t("list_done_of", progress.done.toLocaleString(), progress.total.toLocaleString()),
          waitsUntil !== undefined && t("list_waits_until", formatDeadline(waitsUntil)),
          !progress && isNew && !hasOwnerSource && t("list_nothing_sent"),
          controller.lacksConsent && t("list_no_consent"),
          awaitedHosts.length > 0 && t("list_hosts_asked", new Intl.ListFormat("en").format(awaitedHosts)),
          refusedHosts.length > 0 && t("list_hosts_refused", new Intl.ListFormat("en").format(refusedHosts)),
          unticked > 0 && t("list_unticked", countLinks(unticked)),
        )}
      </p>
      <div class="row">
        <Button
          id="list-check"
          class={isFresh ? "button main" : "button"}
          aria-disabled={!hasWork}
          aria-describedby="list-check-note"
          onPress={() => controller.act(() => controller.check())}
        >
          {t(isFresh ? "list_check" : "action_check_again")}
        </Button>
        {(isBusy || progress) && (
          <Button id="list-stop" onPress={once(() => controller.stop())}>
            {t("list_stop")}
          </Button>
        )}
        {!isNew && (
          <a class="button" href="#download">
            {t("export_jump")}
          </a>
        )}
        <Button id="list-new" class="button quiet" onPress={() => controller.act(() => controller.changeList())}>
          {t("list_new")}
        </Button>
      </div>
      <p id="list-check-note" class="muted">
        {whoIsAsked(controller)}
      </p>
      <ListDate controller={controller} />
      <Finish controller={controller} hasToken={hasToken} />
      <SaveAll controller={controller} hasToken={hasToken.archive} onPress={once(() => controller.queue.saveAll())} />
      {lost > 0 && (
        <div class="step">
          <Button id="list-rescue" aria-describedby="list-rescue-note" onPress={once(() => controller.rescue())}>
            {t("list_rescue", lost.toLocaleString())}
          </Button>
          <p id="list-rescue-note" class="muted">
            {together(
              rescuable.owners.length > 0 &&
                t("list_rescue_owners", new Intl.ListFormat("en").format(rescuable.owners.map(ownerLabel))),
              t("list_rescue_note"),
              rescuable.rows.some(isSetAside) && t("list_rescue_sites"),
            )}
          </p>
        </div>
      )}
      {children}
    </section>
  );
}
