import * as v from "valibot";
import { datedCommit } from "../base/git/listing.ts";
import { sha1, timestamp } from "../base/net/reply.ts";
import { excerpt } from "../base/net/result.ts";

const words = v.pipe(v.string(), v.transform(excerpt));

/** A validation error's reason is an object, with a list of faults for each field. */
const faults = v.pipe(
  v.record(v.string(), v.array(v.string())),
  v.transform((fields) => excerpt(Object.values(fields).flat().join(" "))),
);

export const errorReply = v.object({
  exception: v.string(),
  reason: v.fallback(v.optional(v.union([words, faults])), undefined),
  /** By SWHID, the withdrawn objects that kept the archive from answering. */
  masked: v.fallback(v.optional(v.record(v.pipe(v.string(), v.maxLength(50)), v.unknown())), undefined),
});

/** An answer that leaves out something that was asked for is no answer. */
export const knownReply = (asked: string[]) =>
  v.pipe(
    v.record(v.string(), v.object({ known: v.boolean() })),
    v.check((answers) => asked.every((swhid) => swhid in answers)),
    v.transform((answers) => new Set(asked.filter((swhid) => answers[swhid]?.known))),
  );

export const visitReply = v.object({
  /** Its number among its origin's visits. */
  visit: v.optional(v.number()),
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

export const revisionReply = v.object({
  directory: sha1,
  /** The day by the committer's own clock, as `git log` gives it. The author's date can be years older. */
  committer_date: v.fallback(
    v.optional(
      v.pipe(
        v.string(),
        v.regex(/^\d{4}-\d\d-\d\d/),
        v.transform((date) => date.slice(0, 10)),
      ),
    ),
    undefined,
  ),
});
export type Revision = v.InferOutput<typeof revisionReply>;

export const logReply = v.array(
  v.pipe(
    v.object({
      id: sha1,
      parents: v.optional(v.array(v.object({ id: sha1 }))),
      committer_date: v.fallback(v.optional(timestamp), undefined),
      message: v.fallback(v.optional(v.string()), undefined),
    }),
    // Without its parents, a commit's date is of no use.
    v.transform(({ id, parents, committer_date, message }) =>
      datedCommit(id, parents?.map((parent) => parent.id) ?? [], parents && committer_date, message),
    ),
  ),
);

export const releaseReply = v.object({ target: sha1, target_type: v.string() });
export type Release = v.InferOutput<typeof releaseReply>;

export const entryReply = v.object({
  name: v.string(),
  length: v.nullish(v.number()),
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
  /** The loader's own words on a failure. */
  metadata: v.fallback(v.optional(v.object({ error: v.optional(words) })), undefined),
});
export type SaveRequest = v.InferOutput<typeof saveReply>;
