// The archive's copies of packages. Each release is a branch of the snapshot.
import { ok, type Result } from "../base/net/result.ts";
import type { Archive } from "./client.ts";
import type { Capture } from "./history.ts";
import type { Visit } from "./replies.ts";
import { type ArchivedBranch, readBranches, readNamesUnder } from "./snapshot.ts";

const RELEASES = "releases/";

/** A visit that missed one release has the others whole, so any with a snapshot counts. */
export const packageCopyOf = (origin: string, visit: Visit | null): Capture[] =>
  visit?.snapshot ? [{ origin, date: visit.date, snapshot: visit.snapshot }] : [];

export async function lastPackageCopy(archive: Archive, origin: string): Promise<Result<Capture | undefined>> {
  const visit = await archive.latestVisit(origin, { require_snapshot: "true" });
  return visit.ok ? ok(packageCopyOf(origin, visit.value)[0]) : visit;
}

export interface ReleaseBranches {
  /** By their names after `releases/`. */
  branches: Map<string, ArchivedBranch>;
  /** The one that the archive takes for the newest. There is none if that release has several files. */
  head?: string;
}

/** One request, unless there are more than a thousand. */
export async function readReleases(archive: Archive, snapshot: string): Promise<Result<ReleaseBranches>> {
  const branches = await readNamesUnder(archive, snapshot, RELEASES);
  if (!branches.ok) return branches;
  const top = await readBranches(archive, snapshot, ["HEAD"]);
  return top.ok
    ? ok({ branches: branches.value, head: top.value.branches.get("HEAD")?.target.slice(RELEASES.length) })
    : top;
}
