import type { Archive } from "../../archive/client.ts";
import { type ArchivedBranch, findCommit, readBranches } from "../../archive/snapshot.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { commitOf, isHeadOrTag, type Listing } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { tagOf, type Version } from "./version.ts";

/** What a snapshot has of one version. */
export interface InSnapshot {
  leadsToCommit?: boolean;
  holdsTag?: boolean;
  /** The tag's object, when the snapshot holds it and it is annotated. */
  release?: string;
  /** The other commit at which the snapshot has the version's tag. */
  tagWasAt?: string;
}

/** Enough to find the commit, without paging through a snapshot for a thousand refs that all point at it. */
const MAX_NAMES = 5;

export async function lookInSnapshot(
  archive: Archive,
  snapshot: string,
  listing: Listing | undefined,
  version: Version,
): Promise<Result<InSnapshot>> {
  const { commit, ref } = version;
  const pointing = listing?.refs.filter((each) => isHeadOrTag(each) && commitOf(each) === commit) ?? [];

  let branches: Map<string, ArchivedBranch>;
  if (listing?.extent === "all" && (await findSnapshotOf(listing.refs, [snapshot]))) {
    branches = new Map(
      pointing.map(({ name, target, peeled }) => [name, { target, type: peeled ? "release" : "revision" }]),
    );
  } else {
    const names = [ref?.name ?? "HEAD", ...pointing.slice(0, MAX_NAMES).map(({ name }) => name)];
    const excerpt = await readBranches(archive, snapshot, names);
    if (!excerpt.ok) return excerpt;
    branches = excerpt.value.branches;
  }

  const ways = new Set([commit, ...pointing.map(({ target }) => target)]);
  const leadsToCommit = [...branches.values()].some(({ target }) => ways.has(target));
  const archived = ref && tagOf(version) !== undefined ? branches.get(ref.name) : undefined;
  if (!ref || !archived) return ok({ leadsToCommit });

  if (archived.target !== ref.target) {
    const then = await findCommit(archive, snapshot, [ref.name]);
    if (!then.ok) return then;
    if (then.value?.commit !== commit) return ok({ leadsToCommit, tagWasAt: then.value?.commit });
    // The same commit, under a tag that has been made anew.
    if (ref.target) return ok({ leadsToCommit: true });
  }
  return ok({
    leadsToCommit: true,
    holdsTag: true,
    release: archived.type === "release" ? archived.target : undefined,
  });
}
