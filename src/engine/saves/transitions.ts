import type { SaveRequest } from "../../archive/replies.ts";
import { type Failure, isWithdrawn } from "../../base/net/result.ts";
import type { Order, Progress, Save } from "./save.ts";

const SECOND = 1000;
const DAY = 24 * 3600 * SECOND;
/** 18 looks in the first hour, where the archive allows 120. */
const PAUSES = [3, 5, 8, 15, 30, 60, 120].map((seconds) => seconds * SECOND);
const LONGEST_PAUSE = 300 * SECOND;
/** A person's review can take days. */
const LONGEST_PAUSE_IN_REVIEW = 1800 * SECOND;
const PATIENCE = { review: 30 * DAY, task: DAY };
/** An outage is waited out. A request on which the archive itself crashes must not hold up the others for ever. */
const MOST_CRASHES = 20;
const FAILURE_SHOWN_FOR = DAY;
export const CLOCK_SLACK = 5 * SECOND;

export function fresh({ key, place, origin, vcs }: Order, now: number): Save {
  return {
    key,
    place,
    origin,
    vcs,
    since: now,
    dueAt: now,
    tries: 0,
    progress: { phase: "unsent", mayHaveArrived: false },
  };
}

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

const isInReview = (progress: Progress): boolean => progress.phase === "sent" && progress.stage === "review";

/** The same save, to be looked at again after a longer pause, or once a quota has reset. */
export function postponed(save: Save, now: number, failure?: Failure): Save {
  const pause = PAUSES[save.tries] ?? (isInReview(save.progress) ? LONGEST_PAUSE_IN_REVIEW : LONGEST_PAUSE);
  return { ...save, tries: save.tries + 1, dueAt: failure?.kind === "limited" ? failure.until : now + pause };
}

export const isOverdue = ({ since, progress }: Save, now: number): boolean =>
  now - since > (isInReview(progress) ? PATIENCE.review : PATIENCE.task);

export const isCrash = (failure: Failure): boolean => failure.kind === "unreachable" && failure.status === 500;

/** After a request to save that got no usable answer. */
export function afterObstacle(save: Save, obstacle: Failure, mayHaveArrived: boolean, now: number): Save {
  const waiting: Save = { ...save, progress: { phase: "unsent", mayHaveArrived, obstacle } };
  if (obstacle.kind === "limited") return { ...waiting, dueAt: obstacle.until };
  if (isCrash(obstacle) && save.tries >= MOST_CRASHES) return failed(save, "save-failed", now, obstacle.detail);
  // Time spent offline must not count as crashes.
  const next = postponed(waiting, now);
  return isCrash(obstacle) ? next : { ...next, tries: Math.min(next.tries, PAUSES.length) };
}

/** The archive read the request and said no. Any other failure is worth another try. */
export function isRefusal(failure: Failure): failure is Extract<Failure, { kind: "unreachable" }> {
  if (failure.kind !== "unreachable") return false;
  return isWithdrawn(failure) || (failure.detail !== undefined && [400, 403].includes(failure.status ?? 0));
}

/** After the archive has told how a request stands that has not succeeded. */
export function afterAnswer(save: Save, request: SaveRequest, now: number): Save {
  if (request.save_request_status === "rejected") return failed(save, "save-rejected", now, request.note);
  if (request.save_task_status === "failed") {
    const { visit_status: visit, metadata, note } = request;
    const reason = visit === "not_found" ? "not-found" : visit === "partial" ? visit : "save-failed";
    return failed(save, reason, now, metadata?.error ?? note);
  }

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
  if (isOverdue(save, now)) return failed(save, "hung", now);
  return postponed({ ...save, progress }, now);
}

/** Among an origin's requests, the one that ours became, or would have been merged into. */
export function findOurs(save: Save, requests: SaveRequest[]): SaveRequest | undefined {
  const isOpen = (request: SaveRequest) =>
    request.save_request_status !== "rejected" &&
    !["running", "succeeded", "failed"].includes(request.save_task_status);
  return requests
    .filter((request) => isOpen(request) || (request.save_request_date ?? 0) >= save.since - CLOCK_SLACK)
    .sort((left, right) => right.id - left.id)[0];
}
