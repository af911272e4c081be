import { useEffect, useState } from "preact/hooks";
import { SAVE_REQUESTS_PAGE } from "../../../archive/links.ts";
import type { QueueView } from "../../../engine/saves/queue.ts";
import { formatRecent } from "../../../words/dates.ts";
import { describeEntry, originName, summariseQueue } from "../../../words/queue-words.ts";
import { t } from "../../../words/text.ts";
import { Button, Disc, Link } from "../controls.tsx";
import { NotifyChoice } from "../notify-choice.tsx";
import type { ListController } from "./list-controller.ts";
import { Some } from "./some.tsx";

/** Every save that is waiting, running or lately ended, whoever asked for it. */
export function SavesSection({
  controller: { queue, inPrivate },
  view,
}: {
  controller: ListController;
  view: QueueView;
}) {
  const [wasAskedFor] = useState(location.hash === "#saves");
  const { waiting, followed, ended, isPaused, problem } = view;
  const entries = [...followed, ...waiting, ...ended];
  const listed = waiting.filter(({ isListed }) => isListed).length;
  // The browser looked for the anchor before there was one, and a long table stands above it.
  useEffect(() => {
    if (wasAskedFor) document.getElementById("saves")?.scrollIntoView();
  }, []);
  if (entries.length === 0 && !wasAskedFor && !problem) return null;
  return (
    <section id="saves" class="card stack" aria-labelledby="saves-title">
      <div class="row">
        <div class="wide">
          <h2 id="saves-title">{t("queue_title")}</h2>
          <p role="status" class="muted">
            {summariseQueue(view)}
          </p>
        </div>
        {listed > 0 && (
          <>
            <Button id="saves-pause" onPress={() => queue.pause(!isPaused)}>
              {t(isPaused ? "queue_resume" : "queue_pause")}
            </Button>
            <Button id="saves-cancel" onPress={() => queue.cancel()}>
              {t("queue_cancel_all", listed.toLocaleString())}
            </Button>
          </>
        )}
      </div>
      {problem && <p class="alert">{t(`queue_${problem}`)}</p>}
      {entries.length > 0 && (
        <details open={wasAskedFor}>
          <summary>{t("queue_each")}</summary>
          <Some items={entries}>
            {(entry) => {
              const { key, origin, since, progress } = entry;
              const { state, label, note } = describeEntry(entry, isPaused);
              return (
                <li key={key} class="save" data-save={progress.phase}>
                  <Disc state={state} />
                  <span class="wide">
                    {originName(origin)} <span class="muted">{[label, note].filter(Boolean).join(". ")}</span>
                  </span>
                  {progress.phase === "unsent" ? (
                    <Button
                      class="button quiet"
                      aria-label={t("queue_cancel_of", originName(origin))}
                      onPress={() => queue.cancel(key)}
                    >
                      {t("queue_cancel")}
                    </Button>
                  ) : (
                    <span class="muted">{formatRecent(since)}</span>
                  )}
                </li>
              );
            }}
          </Some>
          <p>
            <Link href={SAVE_REQUESTS_PAGE}>{t("queue_public_list")}</Link>
          </p>
        </details>
      )}
      {!inPrivate && <NotifyChoice />}
    </section>
  );
}
