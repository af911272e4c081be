import { type History, newest } from "../../archive/history.ts";
import type { Visit } from "../../archive/replies.ts";
import { isWithdrawn, type Result } from "../../base/net/result.ts";
import { type Basis, type Status, troubleOf, type WhyDates } from "./status.ts";

export interface Evidence {
  now: number;
  changedAt: number | undefined;
  dateMovesOnEveryPush: boolean;
  /** One for each spelling that was looked up. */
  histories: [Result<History>, ...Result<History>[]];
  /** A failure when the ids differ, and the snapshot that would settle it could not be fetched. */
  basis: Result<Basis>;
}

const HUNG_AFTER_MS = 24 * 3600 * 1000;

/** The state of a repository that is public and has commits. */
export function verdict(evidence: Evidence): Status {
  const histories = evidence.histories.flatMap((history) => (history.ok ? [history.value] : []));
  const complete = newest(histories.map((history) => history.complete));
  const standing = complete && standingOf(complete.date, evidence);
  if (standing?.state === "current") return standing;

  // The spelling that could not be looked up may be the current one.
  for (const history of evidence.histories) if (!history.ok) return troubleOf(history.failure);

  const last = histories.flatMap((history) => history.last ?? []).sort((left, right) => right.date - left.date)[0];
  if (!last) return standing ?? { state: "absent" };
  if (!standing) return attemptOf(last, evidence.now);
  return standing.state === "outdated" && last.date > complete.date ? attemptOf(last, evidence.now) : standing;
}

/** No grace period: a visit sees only what was pushed before it began. */
export function changedSince(visitBegan: number, changedAt: number | undefined): boolean {
  return changedAt !== undefined && changedAt >= visitBegan;
}

function standingOf(visitBegan: number, { changedAt, dateMovesOnEveryPush, basis: found }: Evidence): Status {
  const hasChanged = changedSince(visitBegan, changedAt);
  const fromDates = (why: WhyDates): Status => {
    if (changedAt === undefined) return { state: "unverified", why };
    return { state: hasChanged ? "outdated" : "current", basis: { kind: "dates", why } };
  };

  if (!found.ok) {
    if (isWithdrawn(found.failure)) return troubleOf(found.failure);
    if (hasChanged) return fromDates("refs-differ");
    return dateMovesOnEveryPush && changedAt !== undefined ? fromDates("sufficient") : troubleOf(found.failure);
  }
  const basis = found.value;
  // The refs are not the visit's, so no date can vouch for them.
  if (basis.kind === "dates" && basis.why === "names-uncompared") return { state: "unverified", why: basis.why };
  if (basis.kind === "dates")
    return changedSince(visitBegan, basis.committedAt) ? { state: "outdated", basis } : fromDates(basis.why);
  if (basis.differenceCount > 0) return { state: "outdated", basis };
  // If the date moved for a push, that went to a ref which we could not see.
  if (basis.reach !== "all" && hasChanged)
    return dateMovesOnEveryPush ? fromDates("refs-refused") : { state: "unverified", why: "refs-unseen" };
  return { state: "current", basis };
}

/** A last visit that gave no complete copy. */
function attemptOf({ status, date }: Visit, now: number): Status {
  switch (status) {
    case "created":
    case "ongoing":
      return now - date > HUNG_AFTER_MS ? { state: "failed", reason: "hung" } : { state: "saving", stage: "visiting" };
    case "not_found":
      return { state: "failed", reason: "not-found" };
    case "failed":
      return { state: "failed", reason: "visit-failed" };
    case "partial":
    case "full":
      return { state: "failed", reason: "partial" };
  }
}
