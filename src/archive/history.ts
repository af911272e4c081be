import { ok, type Result } from "../base/net/result.ts";
import type { Archive, Vcs } from "./client.ts";
import type { Visit } from "./replies.ts";

/** A visit that left a snapshot. */
export interface Capture {
  origin: string;
  date: number;
  snapshot: string;
  /** It holds only a part of the repository. */
  isPartial?: true;
  isMercurial?: true;
}

/** What the archive has done with one origin. All is absent when it has no such origin. */
export interface History {
  origin: string;
  last?: Visit;
  complete?: Capture;
}

/** The crawler's spelling first, then the one that people type when they save by hand. */
export function spellings(origin: string, vcs: Vcs): [string, ...string[]] {
  if (vcs !== "git") return [origin];
  return [origin, origin.endsWith(".git") ? origin.slice(0, -".git".length) : `${origin}.git`];
}

export function newest(captures: (Capture | undefined)[]): Capture | undefined {
  return captures.filter((capture) => capture !== undefined).sort((left, right) => right.date - left.date)[0];
}

/** One request in the usual case. Each further one is made only if the visit before it was of no use. */
export async function readHistory(archive: Archive, origin: string, vcs: Vcs): Promise<Result<History>> {
  const isOfKind = (visit: Visit): boolean => !visit.type || visit.type === vcs;
  const capture = (visit: Visit | null): Capture | undefined =>
    visit?.snapshot && visit.status === "full" ? { origin, date: visit.date, snapshot: visit.snapshot } : undefined;

  let latest = await archive.latestVisit(origin);
  const filter = latest.ok && latest.value && !isOfKind(latest.value) ? { visit_type: vcs } : undefined;
  if (filter) latest = await archive.latestVisit(origin, filter);
  if (!latest.ok) return latest;
  const last = latest.value;
  if (!last) return ok({ origin });

  const withSnapshot = last.snapshot
    ? latest
    : await archive.latestVisit(origin, { ...filter, require_snapshot: "true" });
  if (!withSnapshot.ok) return withSnapshot;
  const complete = capture(withSnapshot.value);
  if (complete || !withSnapshot.value) return ok({ origin, last, complete });

  const visits = await archive.recentVisits(origin);
  if (!visits.ok) return visits;
  const earlier = newest((visits.value ?? []).filter(isOfKind).map(capture));
  return ok({ origin, last, complete: earlier });
}
