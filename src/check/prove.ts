import { type Capture, newest } from "../archive/history.ts";
import { findCommit, readBranches } from "../archive/snapshot.ts";
import { snapshotIdOfRefs } from "../archive/snapshot-id.ts";
import { tryForge } from "../forges/client.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Repository } from "../forges/match.ts";
import { HEADS, isHeadOrTag, type Listing, usesSha256 } from "../git/listing.ts";
import { allMatch, compareRefs, compareTip } from "../status/compare.ts";
import { changedSince, type Proof } from "../status/verdict.ts";
import type { Clients } from "./clients.ts";
import { whyIdsDiffer } from "./identify.ts";

export interface Subject {
  repository: Repository;
  record: ForgeRecord;
  listing: Listing | undefined;
  /** Compare ref by ref, even where that costs quota and the dates already say "outdated". */
  thorough: boolean;
}

/** Sets the repository against its complete visits, by the cheapest means that settles the matter. */
export async function prove(
  clients: Clients,
  subject: Subject,
  captures: Capture[],
): Promise<{ proof: Proof; capture?: Capture }> {
  const { listing } = subject;
  if (listing?.extent === "all" && !usesSha256(listing) && captures.length > 0) {
    const id = await snapshotIdOfRefs(listing.refs);
    const same = newest(captures.filter(({ snapshot }) => snapshot === id));
    if (same) return { proof: { kind: "compared", comparison: allMatch(listing) }, capture: same };
  }
  const capture = newest(captures);
  return {
    proof: capture ? await compareWith(clients, subject, capture) : { kind: "none", why: "sufficient" },
    capture,
  };
}

async function compareWith(clients: Clients, subject: Subject, capture: Capture): Promise<Proof> {
  const { repository, record, listing, thorough } = subject;
  const why = whyIdsDiffer(record) ?? (listing && usesSha256(listing) ? "sha256" : undefined);
  if (why) {
    const tip = record.changedAt === undefined ? await tryForge(clients.http, repository.tip?.(record)) : undefined;
    return { kind: "none", why, committedAt: tip?.committedAt };
  }
  const names = listing?.refs.filter(isHeadOrTag).map(({ name }) => name) ?? [];
  if (!listing || names.length === 0) return compareTips(clients, subject, capture);
  if (listing.extent === "all" && !thorough && changedSince(capture.date, record.changedAt))
    return { kind: "none", why: "refs-differ" };

  const excerpt = await readBranches(clients.archive, capture.snapshot, names);
  if (!excerpt.ok) return { kind: "blocked", failure: excerpt.failure };
  const { branches, unread } = excerpt.value;
  const comparison = compareRefs(listing, {
    targetOf: (name) => branches.get(name)?.target,
    wasRead: (name) => !unread.has(name),
  });
  return { kind: "compared", comparison };
}

async function compareTips(
  { http, archive }: Clients,
  { repository, record }: Subject,
  capture: Capture,
): Promise<Proof> {
  const tip = (await tryForge(http, repository.tip?.(record)))?.commit;
  if (tip?.length !== 40) return { kind: "none", why: tip ? "sha256" : "refs-refused" };
  const branch = record.defaultBranch;
  const archived = await findCommit(archive, capture.snapshot, branch ? [HEADS + branch, "HEAD"] : ["HEAD"]);
  if (!archived.ok) return { kind: "blocked", failure: archived.failure };
  return { kind: "compared", comparison: compareTip(branch ?? "HEAD", tip, archived.value?.commit) };
}
