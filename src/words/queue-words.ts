import { hoursToSend, SAVES_AN_HOUR } from "../engine/saves/pace.ts";
import type { Ending, Entry, QueueView } from "../engine/saves/queue.ts";
import { statusOfSave } from "../engine/saves/save.ts";
import type { State } from "../engine/verdict/status.ts";
import { formatDeadline, formatHours } from "./dates.ts";
import { labelOf } from "./looks.ts";
import { explainFailure, explainStatus, together } from "./sentences.ts";
import { t } from "./text.ts";

const count = (amount: number): string => amount.toLocaleString();

export const countRepositories = (amount: number): string =>
  t(`count_repository_${amount === 1 ? "one" : "other"}`, count(amount));

export const originName = (origin: string): string => origin.replace(/^https:\/\//, "").replace(/\.git$/, "");

/** What pressing "Save all" will do. `ahead` are waiting already. */
export function explainSaveAll(amount: number, ahead: number): string {
  const [without = "", withToken = ""] = [SAVES_AN_HOUR.anonymous, SAVES_AN_HOUR.withToken].map((perHour) =>
    formatHours(hoursToSend(amount + ahead, perHour)),
  );
  return [
    t("queue_will_go", countRepositories(amount)),
    without === withToken ? t("queue_takes_alike", without) : t("queue_takes", without, withToken),
  ].join(" ");
}

export function describeEntry(
  { progress, isListed }: Entry,
  isPaused = false,
): { state: State; label: string; note?: string } {
  const status = statusOfSave({ progress });
  if (!status) return { state: "current", label: t("queue_done") };
  if (progress.phase === "unsent")
    return { state: "saving", label: t(isPaused && isListed ? "queue_paused_one" : "queue_waiting_one") };
  return {
    state: status.state,
    label: labelOf(status),
    note: status.state === "failed" ? explainStatus(status) : undefined,
  };
}

export function summariseQueue({ waiting, followed, ended, isPaused, hold }: QueueView): string {
  const failed = ended.filter(({ progress }) => progress.phase === "failed").length;
  const counts = { waiting: waiting.length, followed: followed.length, done: ended.length - failed, failed };
  const clauses = (["waiting", "followed", "done", "failed"] as const)
    .filter((kind) => counts[kind] > 0)
    .map((kind) => t(`queue_count_${kind}`, count(counts[kind])));
  const isHeld = hold && waiting.some(({ isListed }) => !(isListed && isPaused));
  return together(
    clauses.length > 0 ? `${clauses.join(", ")}.` : t("queue_empty"),
    isPaused && t("queue_paused"),
    isHeld &&
      (hold.obstacle.kind === "limited"
        ? t("queue_next_at", formatDeadline(hold.until))
        : `${explainFailure(hold.obstacle)} ${t("queue_retried")}`),
  );
}

export function explainEnding(ending: Ending): { title: string; message: string } {
  if (!("save" in ending)) {
    const { done, failed } = ending;
    return {
      title: t("queue_list_ended"),
      message: t(failed > 0 ? "queue_outcomes_mixed" : "queue_outcomes", countRepositories(done), count(failed)),
    };
  }
  const { label, note } = describeEntry(ending.save);
  return { title: label, message: [originName(ending.save.origin), note].filter(Boolean).join("\n") };
}
