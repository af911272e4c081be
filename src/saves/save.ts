import * as v from "valibot";
import { CAUSES } from "../net/result.ts";
import { type Status, troubleOf } from "../status/status.ts";
import type { Format } from "../storage/versioned.ts";

const failure = v.variant("kind", [
  v.object({ kind: v.literal("limited"), host: v.string(), until: v.number() }),
  v.object({
    kind: v.literal("unreachable"),
    host: v.string(),
    cause: v.picklist(CAUSES),
    status: v.optional(v.number()),
    detail: v.optional(v.string()),
  }),
]);

const progress = v.variant("phase", [
  v.object({
    phase: v.literal("unsent"),
    /** A request left without its answer coming back. The archive is asked about it before another is sent. */
    mayHaveArrived: v.boolean(),
    obstacle: v.optional(failure),
  }),
  v.object({ phase: v.literal("sent"), id: v.number(), stage: v.picklist(["review", "queued", "running"]) }),
  v.object({
    phase: v.literal("failed"),
    reason: v.picklist(["hung", "save-failed", "save-rejected", "not-found", "partial"]),
    note: v.optional(v.string()),
  }),
]);

const save = v.object({
  key: v.string(),
  place: v.object({ base: v.string(), type: v.string(), path: v.string() }),
  origin: v.string(),
  vcs: v.picklist(["git", "hg", "svn"]),
  /** When the present wait began. */
  since: v.number(),
  /** When to take the next step. For a failed save, when to forget it. */
  dueAt: v.number(),
  tries: v.number(),
  progress,
});

export type Save = v.InferOutput<typeof save>;
export type Progress = Save["progress"];

export const SAVES_FORMAT: Format<{ saves: Save[] }> = {
  key: "saves",
  version: 1,
  shape: v.object({ saves: v.array(save) }),
  initial: { saves: [] },
};

export function statusOfSave({ progress }: Save): Status {
  switch (progress.phase) {
    case "unsent":
      return progress.obstacle
        ? { ...troubleOf(progress.obstacle), saveIsWaiting: true }
        : { state: "saving", stage: "sending" };
    case "sent":
      return { state: "saving", stage: progress.stage };
    case "failed":
      return { state: "failed", reason: progress.reason, note: progress.note };
  }
}
