// A repository can be deleted, and its name taken by another. The archive then keeps both under one address.
import type { Archive } from "../../archive/client.ts";
import { type Capture, type History, newest } from "../../archive/history.ts";
import { PastCopies } from "../../archive/past-copies.ts";
import { findCommit } from "../../archive/snapshot.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Report } from "../check/report.ts";
import type { VersionFacts } from "../verdict/version-verdict.ts";
import type { Replaced } from "./caveat.ts";
import type { Forge } from "./forge-refs.ts";
import { Resolver } from "./resolver.ts";

/** How many visits the origin of the report's copy has had, if the archive has said. */
export const countVisits = ({ histories, capture }: Report): number | undefined =>
  histories.find(({ origin }) => origin === capture?.origin)?.last?.visit;

/** Whether the repository of today has the commit that the copy's main line ended in. */
async function continues(archive: Archive, forge: Forge, copy: Capture, since: Capture[]): Promise<Result<boolean>> {
  const refs = typeof forge === "string" ? undefined : forge.listing?.refs;
  if (
    since.some(({ snapshot }) => snapshot === copy.snapshot) ||
    (refs && (await findSnapshotOf(refs, [copy.snapshot])))
  )
    return ok(true);
  const head = await findCommit(archive, copy.snapshot, ["HEAD"]);
  if (!head.ok) return head;
  if (!head.value) return ok(false);
  const scene = { kind: "commit", name: head.value.commit, isUnproven: true } as const;
  const found = await new Resolver(archive, scene, forge, since, null).version();
  return found.ok ? ok(typeof found.value === "object") : found;
}

/**
 * What had the address before the repository was made. `same-history` where that was the same project, made anew.
 * An older creation date proves nothing, since a repository can be renamed into the place.
 */
export async function findPredecessor(
  archive: Archive,
  forge: Forge,
  { record, histories, capture }: Report,
): Promise<Result<Replaced | "same-history" | undefined>> {
  const createdAt = record?.createdAt;
  if (createdAt === undefined) return ok(undefined);
  const lastBefore = ({ complete, last }: History) =>
    new PastCopies(archive, complete ? [complete] : [], { visits: last?.visit }).before(createdAt);
  const found = await Promise.all(histories.map(lastBefore));
  const original = newest(found.map((each) => (each.ok ? each.value : undefined)));
  if (!original) return found.find((each) => !each.ok) ?? ok(undefined);
  const isSame = await continues(archive, forge, original, capture && capture.date >= createdAt ? [capture] : []);
  if (!isSame.ok) return isSame;
  return ok(isSame.value ? "same-history" : { kind: "replaced", createdAt, original });
}

/** A commit's id that is found in a copy of today's repository leaves no doubt which of the two is meant. */
export const namesPresent = (version: VersionFacts, { capture }: Report, { createdAt }: Replaced): boolean =>
  version.kind === "resolved" && version.by === "id" && version.held === "here" && (capture?.date ?? 0) >= createdAt;
