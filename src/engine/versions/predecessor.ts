// A repository can be deleted, and its name taken by another. The archive then keeps both under one address.

import type { Archive } from "../../archive/client.ts";
import { EMPTY_SNAPSHOT } from "../../archive/copies.ts";
import { type Capture, type History, newest, readHistory, spellings } from "../../archive/history.ts";
import { PastCopies } from "../../archive/past-copies.ts";
import { findCommit } from "../../archive/snapshot.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { withoutGitSuffix } from "../../forges/grammar.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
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
  // An empty copy has no code that a link could have meant.
  if (!head.value) return ok(copy.snapshot === EMPTY_SNAPSHOT);
  const scene = { kind: "commit", name: head.value.commit, isUnproven: true } as const;
  const found = await new Resolver(archive, scene, forge, since, null).version();
  return found.ok ? ok(typeof found.value === "object") : found;
}

const isSameAddress = (one: string, other: string): boolean =>
  withoutGitSuffix(one).toLowerCase() === withoutGitSuffix(other).toLowerCase();

/** Where a link was cited. With `archive`, the spellings that the check had no need of are asked about too. */
export interface CitedAddress {
  origin: string;
  archive?: Archive;
}

/** After a rename, only the address that was cited counts. Whoever had the new name before is of no concern. */
async function historiesOf(cited: CitedAddress, record: ForgeRecord, known: History[]): Promise<Result<History[]>> {
  const vcs = record.vcs ?? "git";
  const origins = [cited.origin, record.origin]
    .filter((origin) => isSameAddress(origin, cited.origin))
    .flatMap((origin) => spellings(origin, vcs));
  const histories = await Promise.all(
    [...new Set(origins)].map(async (origin) => {
      const history = known.find((each) => each.origin === origin);
      return history || !cited.archive ? ok(history ?? { origin }) : readHistory(cited.archive, origin, vcs);
    }),
  );
  return histories.find((each) => !each.ok) ?? ok(histories.flatMap((each) => (each.ok ? each.value : [])));
}

/**
 * What had the address before the repository was made. `same-history` where that was the same project, made anew.
 * An older creation date proves nothing, since a repository can be renamed into the place.
 */
export async function findPredecessor(
  archive: Archive,
  forge: Forge,
  { record, histories: known, capture }: Report,
  cited: CitedAddress,
): Promise<Result<Replaced | "same-history" | undefined>> {
  const createdAt = record?.createdAt;
  if (!record || createdAt === undefined) return ok(undefined);
  const histories = await historiesOf(cited, record, known);
  if (!histories.ok) return histories;
  const lastBefore = ({ complete, last }: History) =>
    new PastCopies(archive, complete ? [complete] : [], { visits: last?.visit }).before(createdAt);
  const found = await Promise.all(histories.value.map(lastBefore));
  const original = newest(found.map((each) => (each.ok ? each.value : undefined)));
  if (!original) return found.find((each) => !each.ok) ?? ok(undefined);
  const isSame = await continues(archive, forge, original, capture && capture.date >= createdAt ? [capture] : []);
  if (!isSame.ok) return isSame;
  return ok(isSame.value ? "same-history" : { kind: "replaced", createdAt, original });
}

/** A commit's id that is found in a copy of today's repository leaves no doubt which of the two is meant. */
export const namesPresent = (version: VersionFacts, { capture }: Report, { createdAt }: Replaced): boolean =>
  version.kind === "resolved" && version.by === "id" && version.held === "here" && (capture?.date ?? 0) >= createdAt;
