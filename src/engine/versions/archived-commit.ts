import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import { findCommit } from "../../archive/snapshot.ts";
import type { Swhid } from "../../archive/swhid.ts";
import type { Listing } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Whereabouts } from "../verdict/version-verdict.ts";
import type { Caveat } from "./caveat.ts";
import { type InSnapshot, lookInSnapshot } from "./in-snapshot.ts";
import { tagOf, type Version } from "./version.ts";

/** Whether the archive has that commit, from whatever repository. */
export type HasCommit = (commit: string) => Promise<Result<boolean>>;

/** How the archive holds a version. */
export interface ArchivedCommit extends Pick<InSnapshot, "holdsTag" | "release"> {
  held: Whereabouts;
  /** The commit's identifier, with no qualifier that is not proven. */
  swhid: Swhid;
  caveats: Caveat[];
}

/** `origin` needs a way from the copy to the commit: a branch or tag at it, which also gives `visit`, or the history. */
export async function findArchivedCommit(
  archive: Archive,
  version: Version,
  copy: Capture | undefined,
  listing: Listing | undefined,
  hasCommit: HasCommit,
): Promise<Result<ArchivedCommit>> {
  const { commit } = version;
  const looked = copy ? await lookInSnapshot(archive, copy.snapshot, listing, version) : ok<InSnapshot>({});
  if (!looked.ok && looked.failure.kind !== "limited") return looked;
  const {
    leadsToCommit,
    holdsTag = looked.ok ? false : undefined,
    release,
    tagWasAt,
  }: InSnapshot = looked.ok ? looked.value : {};
  const inCopy = (id: string): Swhid => ({ kind: "rev", id, origin: copy?.origin, visit: copy?.snapshot });
  const tag = tagOf(version);
  const caveats: Caveat[] =
    copy && tag && tagWasAt ? [{ kind: "moved-tag", tag, archived: inCopy(tagWasAt), archivedAt: copy.date }] : [];
  const found = (held: Whereabouts, swhid: Swhid = { kind: "rev", id: commit }) =>
    ok({ held, swhid, holdsTag, release, caveats });
  if (leadsToCommit) return found("here", inCopy(commit));
  const inHistory = () => found("here", { ...inCopy(commit), visit: undefined });
  if (version.isInCopy) return inHistory();

  const isThere = await hasCommit(commit);
  if (!isThere.ok) return isThere;
  if (!isThere.value) return found("nowhere");
  if (!copy) return found("elsewhere");
  const history = looked.ok ? await recentHistory(archive, copy.snapshot) : looked;
  if (!history.ok) return found(history.failure.kind === "limited" ? "somewhere" : "elsewhere");
  return history.value.includes(commit) ? inHistory() : found("elsewhere");
}

/** The last commits of a snapshot's default branch. */
export async function recentHistory(archive: Archive, snapshot: string): Promise<Result<string[]>> {
  const head = await findCommit(archive, snapshot, ["HEAD"]);
  if (!head.ok) return head;
  const log = head.value ? await archive.ancestors(head.value.commit) : ok(null);
  return log.ok ? ok((log.value ?? []).map(({ id }) => id)) : log;
}
