import * as v from "valibot";
import { sha1, timestamp } from "../net/reply.ts";
import { excerpt } from "../net/result.ts";

const words = v.pipe(v.string(), v.transform(excerpt));

export const errorReply = v.object({ exception: v.string(), reason: v.fallback(v.optional(words), undefined) });

export const visitReply = v.object({
  /** When the visit began. */
  date: timestamp,
  status: v.picklist(["created", "ongoing", "full", "partial", "not_found", "failed"]),
  snapshot: v.nullish(sha1, null),
  type: v.optional(v.string()),
});
export type Visit = v.InferOutput<typeof visitReply>;

export const originsReply = v.array(
  v.pipe(
    v.object({ url: v.string() }),
    v.transform(({ url }) => url),
  ),
);

export const snapshotReply = v.object({
  branches: v.record(v.string(), v.nullable(v.object({ target: v.string(), target_type: v.string() }))),
  next_branch: v.nullish(v.string(), null),
});
export type SnapshotPage = v.InferOutput<typeof snapshotReply>;

export const revisionReply = v.object({ directory: sha1, date: v.fallback(v.nullish(timestamp), undefined) });
export type Revision = v.InferOutput<typeof revisionReply>;

export const logReply = v.array(
  v.pipe(
    v.object({ id: sha1 }),
    v.transform(({ id }) => id),
  ),
);

export const releaseReply = v.object({ target: sha1, target_type: v.string() });
export type Release = v.InferOutput<typeof releaseReply>;

export const entryReply = v.object({
  type: v.picklist(["file", "dir", "rev"]),
  target: sha1,
  /** `absent` for a file that the archive lists but did not keep. */
  status: v.nullish(v.string()),
});
export type Entry = v.InferOutput<typeof entryReply>;

export const saveReply = v.object({
  id: v.pipe(v.number(), v.safeInteger()),
  save_request_date: v.nullish(timestamp),
  save_request_status: v.picklist(["accepted", "pending", "rejected"]),
  save_task_status: v.picklist([
    "not created",
    "pending",
    "not yet scheduled",
    "scheduled",
    "running",
    "succeeded",
    "failed",
  ]),
  visit_status: v.nullish(v.string()),
  visit_date: v.nullish(timestamp),
  note: v.nullish(words),
});
export type SaveRequest = v.InferOutput<typeof saveReply>;

export const citationReply = v.object({ content: v.pipe(v.string(), v.regex(/^\s*@/)) });

export const vaultReply = v.object({
  status: v.picklist(["new", "pending", "done", "failed"]),
  progress_message: v.nullish(words),
  fetch_url: v.nullish(v.string()),
});
export type VaultTask = v.InferOutput<typeof vaultReply>;
