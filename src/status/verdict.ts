import { type History, newest } from "../archive/history.ts";
import type { Visit } from "../archive/replies.ts";
import type { Failure, Result } from "../net/result.ts";
import { type Comparison, type Status, troubleOf, type WhyDates } from "./status.ts";

/** What came of setting the repository's refs against a complete visit. */
export type Proof =
  | { kind: "compared"; comparison: Comparison }
  /** The ids differ, and the snapshot that would settle it could not be fetched. */
  | { kind: "blocked"; failure: Failure }
  | { kind: "none"; why: WhyDates; committedAt?: number };

export interface Evidence {
  now: number;
  changedAt: number | undefined;
  dateMovesOnEveryPush: boolean;
  /** One for each spelling that was looked up. */
  histories: [Result<History>, ...Result<History>[]];
  proof: Proof;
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

function standingOf(visitBegan: number, { changedAt, dateMovesOnEveryPush, proof }: Evidence): Status {
  const hasChanged = changedSince(visitBegan, changedAt);
  const byDates = (why: WhyDates): Status => {
    if (changedAt === undefined) return { state: "unverified", why };
    return { state: hasChanged ? "outdated" : "current", basis: { kind: "dates", why } };
  };

  switch (proof.kind) {
    case "compared": {
      const { comparison } = proof;
      const basis = { kind: "refs", ...comparison } as const;
      if (comparison.differenceCount > 0) return { state: "outdated", basis };
      // A push did happen, so it went to a ref that we could not see.
      if (comparison.reach !== "all" && hasChanged && dateMovesOnEveryPush) return byDates("refs-refused");
      return { state: "current", basis };
    }
    case "blocked":
      if (hasChanged) return byDates("refs-differ");
      return dateMovesOnEveryPush && changedAt !== undefined ? byDates("sufficient") : troubleOf(proof.failure);
    case "none":
      if (changedSince(visitBegan, proof.committedAt))
        return { state: "outdated", basis: { kind: "dates", why: proof.why } };
      return byDates(proof.why);
  }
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
