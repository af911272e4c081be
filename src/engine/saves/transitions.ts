import type { SaveRequest } from "../../archive/replies.ts";
import { CLOCK_SLACK } from "../../base/clock.ts";
import { type Failure, isWithdrawn } from "../../base/net/result.ts";
import type { NewSave, Progress, Save } from "./save.ts";

const SECOND = 1000;
const DAY = 24 * 3600 * SECOND;
/** 18 looks in the first hour, where the archive allows 120. */
const PAUSES = [3, 5, 8, 15, 30, 60, 120].map((seconds) => seconds * SECOND);
const LONGEST_PAUSE = 300 * SECOND;
/** A person's review can take days. */
const LONGEST_PAUSE_IN_REVIEW = 1800 * SECOND;
const PATIENCE = { review: 30 * DAY, task: DAY };
export const FAILURE_SHOWN_FOR = DAY;

export function fresh({ key, place, origin, vcs, isVouchedFor, isNameUnconfirmed }: NewSave, now: number): Save {
  const order = { key, place, origin, vcs, isVouchedFor, isNameUnconfirmed };
  return { ...order, since: now, dueAt: now, tries: 0, progress: { phase: "unsent", mayHaveArrived: false } };
}

export const pauseAfter = (tries: number): number => PAUSES[tries] ?? LONGEST_PAUSE;

export const done = (save: Save, now: number): Save => ({
  ...save,
  since: now,
  dueAt: now,
  progress: { phase: "done" },
});

export function failed(
  save: Save,
  reason: Extract<Progress, { phase: "failed" }>["reason"],
  now: number,
  note?: string | null,
): Save {
  return {
    ...save,
    since: now,
    dueAt: now + FAILURE_SHOWN_FOR,
    progress: { phase: "failed", reason, note: note || undefined },
  };
}

/** The archive never took the request, and the last thing that it answered is told. */
export function givenUp(save: Save, failure: Failure, now: number): Save {
  return { ...failed(save, "not-taken", now), progress: { phase: "failed", reason: "not-taken", cause: failure } };
}

const isInReview = (progress: Progress): boolean => progress.phase === "sent" && progress.stage === "review";

/** The same save, to be looked at again after a longer pause, or once a quota has reset. */
export function postponed(save: Save, now: number, failure?: Failure): Save {
  const pause =
    isInReview(save.progress) && save.tries >= PAUSES.length ? LONGEST_PAUSE_IN_REVIEW : pauseAfter(save.tries);
  return { ...save, tries: save.tries + 1, dueAt: failure?.kind === "limited" ? failure.until : now + pause };
}

/** By both clocks, since ours may have leapt ahead. */
export function isOverdue({ since, progress }: Save, now: number, serverTime: number): boolean {
  const requestedAt = (progress.phase === "sent" && progress.requestedAt) || 0;
  return Math.min(now - since, serverTime - requestedAt) > (isInReview(progress) ? PATIENCE.review : PATIENCE.task);
}

/** The failure that a visit's status stands for, if it stands for one. */
export function setbackOf(visitStatus: string | null | undefined): "partial" | "not-found" | "save-failed" | undefined {
  return visitStatus === "partial"
    ? visitStatus
    : visitStatus === "not_found"
      ? "not-found"
      : visitStatus === "failed"
        ? "save-failed"
        : undefined;
}

/** The archive read the request and said no. Any other failure is worth another try. */
export function isRefusal(failure: Failure): failure is Extract<Failure, { kind: "unreachable" }> {
  if (failure.kind !== "unreachable") return false;
  return isWithdrawn(failure) || (failure.detail !== undefined && [400, 403].includes(failure.status ?? 0));
}

/** After the archive has told how a request stands that has not succeeded. */
export function afterAnswer(save: Save, request: SaveRequest, now: number, serverTime: number): Save {
  if (request.save_request_status === "rejected") return failed(save, "save-rejected", now, request.note);
  if (request.save_task_status === "failed")
    return failed(save, setbackOf(request.visit_status) ?? "save-failed", now, request.metadata?.error ?? request.note);

  const isRunning = ["running", "succeeded"].includes(request.save_task_status);
  const stage = request.save_request_status === "pending" ? "review" : isRunning ? "running" : "queued";
  const progress: Progress = {
    phase: "sent",
    id: request.id,
    stage,
    requestedAt: request.save_request_date ?? undefined,
  };
  const isNewWait = save.progress.phase !== "sent" || isInReview(save.progress) !== isInReview(progress);
  if (isNewWait) return postponed({ ...save, progress, since: now, tries: 0 }, now);
  if (isOverdue(save, now, serverTime)) return failed(save, "hung", now);
  return postponed({ ...save, progress }, now);
}

/** Among an origin's requests, the one that ours became, or would have been merged into. */
export function findOurs(requests: SaveRequest[], leftAt: number): SaveRequest | undefined {
  const isOpen = (request: SaveRequest) =>
    request.save_request_status !== "rejected" &&
    !["running", "succeeded", "failed"].includes(request.save_task_status);
  return requests
    .filter((request) => isOpen(request) || (request.save_request_date ?? 0) >= leftAt - CLOCK_SLACK)
    .sort((left, right) => right.id - left.id)[0];
}
