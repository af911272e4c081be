import { type Failure, type Limited, ok, type Result, type Unreachable } from "../../base/net/result.ts";

export interface Difference {
  name: string;
  change: "moved" | "missing";
}

export interface Comparison {
  /** `all`: every branch and tag. `some`: those that could be read. `tip`: the default branch alone. */
  reach: "all" | "some" | "tip";
  branches: number;
  tags: number;
  /** The first few. */
  differences: Difference[];
  differenceCount: number;
}

/** Why a verdict has only dates to go by. */
export const WHY_DATES = [
  "sufficient",
  "refs-differ",
  "refs-unseen",
  "refs-refused",
  "refs-slow",
  "names-uncompared",
  "sha256",
  "not-git",
] as const;
export type WhyDates = (typeof WHY_DATES)[number];

/** What a verdict rests on. `committedAt` can show a change where the forge has no date of its own. */
export type Basis = ({ kind: "refs" } & Comparison) | { kind: "dates"; why: WhyDates; committedAt?: number };

export const byRefs = (comparison: Comparison): Result<Basis> => ok({ kind: "refs", ...comparison });

export const byDates = (why: WhyDates, committedAt?: number): Result<Basis> => ok({ kind: "dates", why, committedAt });

export type SaveStage = "sending" | "review" | "queued" | "running";

export const SETBACKS = [
  "visit-failed",
  "partial",
  "not-found",
  "hung",
  "save-failed",
  "save-rejected",
  "not-public",
  "not-taken",
] as const;

export interface Setback {
  reason: (typeof SETBACKS)[number];
  /** The archive's own words. */
  note?: string;
  /** What a request that was never taken met with. */
  cause?: Failure;
}

export type Status =
  | { state: "idle" }
  | { state: "checking" }
  | { state: "current"; basis: Basis }
  | { state: "outdated"; basis: Basis }
  /** Without `lacksContent`, it is not known whether the archive has the code under another address. */
  | { state: "absent"; lacksContent?: true }
  | { state: "elsewhere" }
  | ({ state: "failed" } & Setback)
  /** `visiting`: the archive is at work on a visit that was not asked for here. */
  | { state: "saving"; stage: SaveStage | "visiting" }
  | { state: "unverified"; why: WhyDates }
  | { state: "private" }
  | { state: "empty" }
  | { state: "limited"; failure: Limited; saveIsWaiting?: boolean }
  | { state: "unreachable"; failure: Unreachable; saveIsWaiting?: boolean }
  | { state: "gone"; isTakenDown?: true };

export type State = Status["state"];

export const STATES = [
  "idle",
  "checking",
  "current",
  "outdated",
  "absent",
  "elsewhere",
  "failed",
  "saving",
  "unverified",
  "private",
  "empty",
  "limited",
  "unreachable",
  "gone",
] as const satisfies State[];

export type Trouble = Extract<Status, { failure: unknown }>;

export function troubleOf(failure: Limited | Unreachable): Trouble {
  return failure.kind === "limited" ? { state: "limited", failure } : { state: "unreachable", failure };
}

export const isTrouble = (status: Status): status is Trouble => "failure" in status;
