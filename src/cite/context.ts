import type { Archive } from "../archive/client.ts";
import type { Capture } from "../archive/history.ts";
import { type ArchivedBranch, findCommit, readBranches } from "../archive/snapshot.ts";
import { snapshotIdOfRefs } from "../archive/snapshot-id.ts";
import { commitOf, isHeadOrTag, type Listing, TAGS } from "../git/listing.ts";
import { ok, type Result } from "../net/result.ts";
import type { Version } from "./version.ts";

/** How a snapshot stands to one version. */
export interface Context {
  leadsToCommit: boolean;
  holdsTag: boolean;
  /** The tag's object, when the snapshot holds it and it is annotated. */
  release?: string;
}

export const NO_CONTEXT: Context = { leadsToCommit: false, holdsTag: false };

/** Enough to find the commit, without paging through a snapshot for a thousand refs that all point at it. */
const MAX_NAMES = 5;

export async function readContext(
  archive: Archive,
  capture: Capture,
  listing: Listing | undefined,
  { commit, tag }: Version,
): Promise<Result<Context>> {
  const tagRef = tag && TAGS + tag.name;
  const pointing = listing?.refs.filter((ref) => isHeadOrTag(ref) && commitOf(ref) === commit) ?? [];

  let branches: Map<string, ArchivedBranch>;
  if (listing?.extent === "all" && (await snapshotIdOfRefs(listing.refs)) === capture.snapshot) {
    branches = new Map(
      pointing.map(({ name, target, peeled }) => [name, { target, type: peeled ? "release" : "revision" }]),
    );
  } else {
    const names = [tagRef ?? "HEAD", ...pointing.slice(0, MAX_NAMES).map(({ name }) => name)];
    const excerpt = await readBranches(archive, capture.snapshot, names);
    if (!excerpt.ok) return excerpt;
    branches = excerpt.value.branches;
  }

  const archivedTag = tagRef ? branches.get(tagRef) : undefined;
  let holdsTag = archivedTag !== undefined && archivedTag.target === tag?.target;
  if (tagRef && archivedTag && !tag.target) {
    const found = await findCommit(archive, capture.snapshot, [tagRef]);
    if (!found.ok) return found;
    holdsTag = found.value?.commit === commit;
  }
  const ways = new Set([commit, ...pointing.map(({ target }) => target)]);
  return ok({
    leadsToCommit: holdsTag || [...branches.values()].some(({ target }) => ways.has(target)),
    holdsTag,
    release: holdsTag && archivedTag?.type === "release" ? archivedTag.target : undefined,
  });
}
