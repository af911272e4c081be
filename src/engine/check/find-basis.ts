import { type Capture, newest } from "../../archive/history.ts";
import { findCommit, readBranches } from "../../archive/snapshot.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { HEADS, isHeadOrTag, type Listing, usesSha256 } from "../../base/git/listing.ts";
import { isPostponed, type Result } from "../../base/net/result.ts";
import { tryForge } from "../../forges/client.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";
import { allMatch, compareRefs, compareTip } from "../verdict/compare.ts";
import { type Basis, byDates, byRefs } from "../verdict/status.ts";
import { changedSince } from "../verdict/verdict.ts";
import type { Clients } from "./clients.ts";
import { compareByContent } from "./content.ts";
import { whyIdsDiffer } from "./identify.ts";

/** What a check has learned from the forge, and how far it is to go. */
interface ForgeSide {
  repository: Repository;
  record: ForgeRecord;
  listing: Listing | undefined;
  thorough?: boolean;
}

/** Sets the repository against its complete visits, by the cheapest means that settles the matter. */
export async function findBasis(
  clients: Clients,
  forge: ForgeSide,
  captures: Capture[],
): Promise<{ basis: Result<Basis>; capture?: Capture }> {
  const { listing } = forge;
  if (listing?.extent === "all" && !usesSha256(listing)) {
    const id = await findSnapshotOf(
      listing.refs,
      captures.map(({ snapshot }) => snapshot),
    );
    const same = newest(captures.filter(({ snapshot }) => snapshot === id));
    if (same) return { basis: byRefs(allMatch(listing)), capture: same };
  }
  const capture = newest(captures);
  return {
    basis: capture ? await compareWith(clients, forge, capture) : byDates("sufficient"),
    capture,
  };
}

async function compareWith(clients: Clients, forge: ForgeSide, capture: Capture): Promise<Result<Basis>> {
  const { repository, record, listing, thorough } = forge;
  const why = whyIdsDiffer(record) ?? (listing && usesSha256(listing) ? "sha256" : undefined);
  if (why) {
    const tip = record.changedAt === undefined ? await tryForge(clients.http, repository.tip?.(record)) : undefined;
    return byDates(why, tip?.committedAt);
  }
  const names = listing?.refs.filter(isHeadOrTag).map(({ name }) => name) ?? [];
  if (!listing || names.length === 0) return compareTips(clients, forge, capture);
  if (listing.extent === "all" && !thorough && changedSince(capture.date, record.changedAt))
    return byDates("refs-differ");

  const excerpt = await readBranches(clients.archive, capture.snapshot, names);
  if (!excerpt.ok) return isPostponed(excerpt.failure) ? compareByContent(clients, listing) : excerpt;
  const { branches, unread } = excerpt.value;
  const comparison = compareRefs(listing, {
    targetOf: (name) => branches.get(name)?.target,
    wasRead: (name) => !unread.has(name),
  });
  return byRefs(comparison);
}

async function compareTips(
  { http, archive }: Clients,
  { repository, record }: ForgeSide,
  capture: Capture,
): Promise<Result<Basis>> {
  const tip = (await tryForge(http, repository.tip?.(record)))?.commit;
  if (tip?.length !== 40) return byDates(tip ? "sha256" : "refs-refused");
  const branch = record.defaultBranch;
  const archived = await findCommit(archive, capture.snapshot, branch ? [HEADS + branch, "HEAD"] : ["HEAD"]);
  if (!archived.ok) return archived;
  return byRefs(compareTip(branch ?? "HEAD", tip, archived.value?.commit));
}
