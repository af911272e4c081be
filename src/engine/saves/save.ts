import * as v from "valibot";
import { storedFailure } from "../../base/net/stored-failure.ts";
import { type Status, troubleOf } from "../verdict/status.ts";

export const place = v.object({ base: v.string(), type: v.string(), path: v.string() });
export const vcs = v.picklist(["git", "hg", "svn"]);

/** What a list hands to the queue. */
export const saveOrder = v.object({
  place,
  origin: v.string(),
  vcs,
  hasNoCopy: v.boolean(),
  isNameUnconfirmed: v.optional(v.boolean()),
});
export type SaveOrder = v.InferOutput<typeof saveOrder>;

const progress = v.variant("phase", [
  v.object({
    phase: v.literal("unsent"),
    /** A request left without its answer coming back. The archive is asked about it before another is sent. */
    mayHaveArrived: v.boolean(),
    /** When it left, by a server's clock. */
    leftAt: v.optional(v.number()),
    obstacle: v.optional(storedFailure),
  }),
  v.object({
    phase: v.literal("sent"),
    id: v.number(),
    stage: v.picklist(["review", "queued", "running"]),
    /** By the archive's clock, as its visits are. */
    requestedAt: v.optional(v.number()),
  }),
  v.object({ phase: v.literal("done") }),
  v.object({
    phase: v.literal("failed"),
    reason: v.picklist(["hung", "save-failed", "save-rejected", "not-found", "partial", "not-public", "not-taken"]),
    note: v.optional(v.string()),
    cause: v.optional(storedFailure),
  }),
]);

export const save = v.object({
  key: v.string(),
  place,
  origin: v.string(),
  vcs,
  /** It came from a list, and not from a click on the badge. */
  isListed: v.optional(v.boolean()),
  /** The user said that it is public, where a bot filter hides the forge. Clicks that release 1.1 stored do not tell. */
  isVouchedFor: v.optional(v.boolean()),
  /** `origin` is as a link spelled it, so it must not be sent before the forge's API has given the true name. */
  isNameUnconfirmed: v.optional(v.boolean()),
  /** Present once the archive has failed to take it. */
  failures: v.optional(
    v.object({
      /** Its failures at times when the archive was seen to be up. */
      strikes: v.number(),
      /** How many saves the archive had taken by the last of them. */
      taken: v.number(),
      /** The archive took another save between two failures of this one. */
      isSingledOut: v.boolean(),
    }),
  ),
  /** When the present wait began, or when it ended. */
  since: v.number(),
  /** When to take the next step. For a failed save, when the badge stops showing it. */
  dueAt: v.number(),
  tries: v.number(),
  progress,
});

export type Save = v.InferOutput<typeof save>;
export type Progress = Save["progress"];

export type NewSave = Pick<Save, "key" | "place" | "origin" | "vcs" | "isVouchedFor" | "isNameUnconfirmed">;

/** It has nothing more to say on the badge. */
export const isOver = ({ progress, dueAt }: Save, now: number): boolean =>
  progress.phase === "done" || (progress.phase === "failed" && dueAt <= now);

/** Nothing for a save that is done: from then on the verdict speaks. */
export function statusOfSave({ progress }: Pick<Save, "progress">): Status | undefined {
  switch (progress.phase) {
    case "done":
      return undefined;
    case "unsent":
      return progress.obstacle
        ? { ...troubleOf(progress.obstacle), saveIsWaiting: true }
        : { state: "saving", stage: "sending" };
    case "sent":
      return { state: "saving", stage: progress.stage };
    case "failed":
      return { state: "failed", reason: progress.reason, note: progress.note, cause: progress.cause };
  }
}
