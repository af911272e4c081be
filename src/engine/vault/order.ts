import * as v from "valibot";
import { bundle, cooking } from "../../archive/cooking.ts";
import { sha1 } from "../../base/net/reply.ts";
import { storedFailure } from "../../base/net/stored-failure.ts";
import type { Format } from "../../base/storage/versioned.ts";

const visit = v.optional(v.object({ date: v.number(), isPartial: v.optional(v.boolean()) }));

/** What a user asks for: a directory's files, or the history in a visit's snapshot. */
export const wish = v.object({
  kind: v.picklist(["tarball", "history"]),
  id: sha1,
  /** The repository, as the archive or its forge spells it. */
  address: v.pipe(v.string(), v.maxLength(2000)),
  visit,
  /** A later one, which is partial or lacks the version that the link names. */
  later: visit,
  /** The link's commit, if the archive is not known to hold it through this copy. */
  unplacedCommit: v.optional(sha1),
});
export type Wish = v.InferOutput<typeof wish>;

/** A click places an order. Following one starts nothing. */
export const VAULT_ACTIONS = ["place", "follow"] as const;
export type VaultAction = (typeof VAULT_ACTIONS)[number];

const order = v.object({
  wish,
  bundle,
  /** Where the copy names no default branch: the ref that a clone starts on instead. */
  start: v.optional(v.object({ name: v.string(), commit: sha1 })),
  /** `expired`: the archive has lost the request. */
  progress: v.union([cooking, v.object({ stage: v.literal("expired") })]),
  /** An earlier bundle had expired, and this one takes its place. */
  isRenewal: v.optional(v.boolean()),
  askedAt: v.number(),
  lookedAt: v.number(),
  /** What kept the last look from getting an answer. */
  obstacle: v.optional(storedFailure),
});
export type Order = v.InferOutput<typeof order>;

export const ORDERS: Format<{ orders: Order[] }> = {
  key: "downloads",
  version: 1,
  shape: v.object({ orders: v.array(order) }),
  initial: { orders: [] },
};

export const isSameWish = (left: Wish, right: Wish): boolean => left.kind === right.kind && left.id === right.id;

export const isUnderWay = ({ progress }: Order): boolean => progress.stage === "queued" || progress.stage === "cooking";

const TRUSTED_FOR_MS = 3_600_000;

/** The archive goes on calling a bundle done after it has expired. Only asking for it again shows which. */
export const mayHaveExpired = ({ progress, lookedAt }: Order, now: number): boolean =>
  progress.stage === "ready" && Math.abs(now - lookedAt) > TRUSTED_FOR_MS;
