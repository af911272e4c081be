import { isUnderWay, mayHaveExpired, type Order } from "../engine/vault/order.ts";
import { formatDate, formatDateTime } from "./dates.ts";
import { originName } from "./queue-words.ts";
import { explainFailure, type Sentences, together } from "./sentences.ts";
import { t } from "./text.ts";

function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  const amount = (bytes / 1024 ** power).toLocaleString(undefined, { maximumFractionDigits: 1 });
  return `${amount} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}

function explainProgress({ progress, wish }: Order): Sentences {
  const what = t(`download_${wish.kind}`);
  switch (progress.stage) {
    case "cooking": {
      const [done, left] = [progress.done, progress.left].map((count) => count?.toLocaleString());
      const counted = done && (left ? t("download_counts", done, left) : t("download_count", done));
      return [t("download_cooking", what), counted, progress.said];
    }
    case "too-large":
      return [t("download_too_large", what, formatSize(progress.mostBytes))];
    case "failed":
      return [t("download_failed", what), progress.said && t("says_note", progress.said)];
    default:
      return [t(`download_${progress.stage}`, what)];
  }
}

export function explainOrder(order: Order, now: number): string {
  const { wish, isRenewal, obstacle, lookedAt } = order;
  if (mayHaveExpired(order, now)) return t("download_old", t(`download_${wish.kind}`), formatDateTime(lookedAt));
  return together(
    isRenewal && isUnderWay(order) && t("download_renewed"),
    ...explainProgress(order),
    obstacle && `${explainFailure(obstacle)} ${t("download_retried")}`,
  );
}

/** What a clone will be, and all that it may lack. */
export function explainClone({ wish, bundle, start }: Order): string {
  const { visit, later, unplacedCommit } = wish;
  const isWhole = bundle.kind === "snp";
  return together(
    t(isWhole ? "history_whole" : "history_one_line"),
    visit && t("history_of_visit", formatDate(visit.date)),
    visit?.isPartial && t("history_partial"),
    later && t(later.isPartial ? "history_later_partial" : "history_later", formatDate(later.date)),
    unplacedCommit && t("history_unplaced", unplacedCommit.slice(0, 7)),
    start && t(isWhole ? "history_branch" : "history_line", start.name),
    t("history_omissions"),
  );
}

export const announceOrder = (order: Order): { title: string; message: string } => ({
  title: originName(order.wish.address),
  message: together(...explainProgress(order)),
});
