import { findCommit } from "../../archive/snapshot.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { coreSwhid, type Swhid } from "../../archive/swhid.ts";
import { commitOf, isHeadOrTag, type Listing } from "../../base/git/listing.ts";
import { type Failure, ok, type Result } from "../../base/net/result.ts";
import type { Match } from "../../forges/match.ts";
import { wordsOf } from "../../forges/scene.ts";
import type { Report } from "../check/report.ts";
import { isTrouble } from "../verdict/status.ts";
import type { Citation } from "../versions/citation.ts";
import { type Named, openForge, Resolver } from "../versions/resolver.ts";
import { type NoVersion, tagOf } from "../versions/version.ts";
import type { ListRun } from "./run.ts";

/** How the version that a link names stands in the archive. */
export type VersionCheck =
  | { kind: "unresolved"; why: NoVersion }
  | { kind: "failed"; failure: Failure }
  /** `citation` comes of a closer look, which also checks the path. */
  | { kind: "resolved"; named: Named; isHeld: boolean; citation?: Citation };

export interface LinkCheck {
  report: Report;
  /** Absent if the link names no version, and is judged by the whole repository. */
  version?: VersionCheck;
  /** The named version if it is held, or for a link that names none, the newest that is. */
  swhid?: Swhid;
}

/** `null` when the address turns out to be no repository's. */
export async function judgeLink(run: ListRun, { repository, scene }: Match): Promise<LinkCheck | null> {
  const report = await run.report(repository);
  if (!report?.record || isTrouble(report.status) || report.status.state === "empty") return report && { report };
  const { clients } = run;
  const { capture } = report;
  const forge = await openForge(clients, repository, report.record);
  const listing = typeof forge === "string" ? undefined : forge.listing;
  const isSameState = Boolean(
    capture && listing?.extent === "all" && (await findSnapshotOf(listing.refs, [capture.snapshot])),
  );
  const revision = (id: string): Swhid => {
    const isInVisit = isSameState && listing?.refs.some((ref) => isHeadOrTag(ref) && commitOf(ref) === id);
    return { kind: "rev", id, origin: capture?.origin, visit: isInVisit ? capture?.snapshot : undefined };
  };
  if (!wordsOf(scene)) return { report, swhid: await newestArchived(run, report, listing, revision) };

  // Snapshots are searched only for what the forge leaves open, and only while the list can afford it.
  let resolver = new Resolver(clients.archive, scene, forge, []);
  let named = await resolver.version();
  if (capture) resolver = new Resolver(clients.archive, scene, forge, [capture]);
  if (capture && !(named.ok && typeof named.value !== "string") && run.takeCloserLook())
    named = await resolver.version();
  if (!named.ok) return { report, version: { kind: "failed", failure: named.failure } };
  if (typeof named.value === "string") return { report, version: { kind: "unresolved", why: named.value } };

  const swhid = revision(named.value.commit);
  const held: Result<Set<string>> = swhid.visit
    ? ok(new Set([coreSwhid(swhid)]))
    : await clients.known([coreSwhid(swhid)]);
  if (!held.ok) return { report, version: { kind: "failed", failure: held.failure } };
  const isHeld = held.value.has(coreSwhid(swhid));
  const mayHaveMoved = capture && !isSameState && tagOf(named.value) !== undefined;
  const closer =
    ((isHeld && named.value.path) || mayHaveMoved) && run.takeCloserLook()
      ? await resolver.identify(named.value)
      : undefined;
  const citation = closer?.ok ? closer.value : undefined;
  return {
    report,
    version: { kind: "resolved", named: named.value, isHeld, citation },
    swhid: isHeld ? swhid : undefined,
  };
}

/** The default branch's commit where that is known to be held. Else the last visit's, or failing that the whole visit. */
async function newestArchived(
  run: ListRun,
  { status, capture }: Report,
  listing: Listing | undefined,
  revision: (id: string) => Swhid,
): Promise<Swhid | undefined> {
  const head = listing?.refs.find(({ name }) => name === "HEAD")?.target;
  if (head && (status.state === "elsewhere" || (status.state === "current" && status.basis.kind === "refs")))
    return revision(head);
  if (!capture) return undefined;
  const { origin, snapshot } = capture;
  const then = run.takeCloserLook(true) ? await findCommit(run.clients.archive, snapshot, ["HEAD"]) : undefined;
  return then?.ok && then.value
    ? { kind: "rev", id: then.value.commit, origin, visit: snapshot }
    : { kind: "snp", id: snapshot, origin };
}
