import { encodeName } from "../base/git/names.ts";
import { statusFailure } from "../base/net/reply.ts";
import { ok, type Result, unreachable } from "../base/net/result.ts";
import type { Archive } from "./client.ts";
import { ARCHIVE } from "./links.ts";
import { compareBytes } from "./snapshot-id.ts";

/** Each page spends one of 120 requests an hour. */
const MAX_SNAPSHOT_PAGES = 10;

export interface ArchivedBranch {
  target: string;
  type: string;
}

export interface SnapshotExcerpt {
  /** Every branch on the pages that were read, wanted or not. */
  branches: Map<string, ArchivedBranch>;
  /** Wanted names that lay beyond the last page that we allow ourselves. */
  unread: Set<string>;
}

/** A name that is not UTF-8 cannot be sent, but what precedes its first such byte can. */
const sendable = (name: string): string => name.split("\\")[0] ?? "";

async function readPage(
  archive: Archive,
  snapshot: string,
  from: string,
): Promise<Result<{ branches: [string, ArchivedBranch][]; next: string | null }>> {
  const page = await archive.snapshotPage(snapshot, from);
  if (!page.ok) return page;
  if (!page.value) return statusFailure(ARCHIVE, 404, `snapshot ${snapshot}`);
  const branches = Object.entries(page.value.branches).flatMap(([name, branch]): [string, ArchivedBranch][] =>
    branch ? [[name, { target: branch.target, type: branch.target_type }]] : [],
  );
  return ok({ branches, next: page.value.next_branch });
}

/** Reads only the pages that can hold the wanted names, and so leaps over thousands of pull requests. */
export async function readBranches(
  archive: Archive,
  snapshot: string,
  wanted: string[],
): Promise<Result<SnapshotExcerpt>> {
  const branches = new Map<string, ArchivedBranch>();
  let ahead = wanted
    .map((name) => ({ name, bytes: encodeName(name) }))
    .sort((left, right) => compareBytes(left.bytes, right.bytes));

  // Always starting at the top lets every question about a small snapshot share one cached page.
  let from = "";
  for (let pages = 0; pages < MAX_SNAPSHOT_PAGES && ahead[0]; pages++) {
    const page = await readPage(archive, snapshot, from);
    if (!page.ok) return page;
    for (const [name, branch] of page.value.branches) branches.set(name, branch);
    const next = page.value.next === null ? undefined : encodeName(page.value.next);
    ahead = next ? ahead.filter(({ bytes }) => compareBytes(bytes, next) >= 0) : [];
    from = sendable(ahead[0]?.name ?? "");
  }
  return ok({ branches, unread: new Set(ahead.map(({ name }) => name)) });
}

/** Every branch whose name begins so, by the rest of its name. Fails rather than give only some. */
export async function readNamesUnder(
  archive: Archive,
  snapshot: string,
  prefix: string,
): Promise<Result<Map<string, ArchivedBranch>>> {
  const found = new Map<string, ArchivedBranch>();
  let from = "";
  for (let pages = 0; pages < MAX_SNAPSHOT_PAGES; pages++) {
    const page = await readPage(archive, snapshot, from);
    if (!page.ok) return page;
    const { branches, next } = page.value;
    for (const [name, branch] of branches) if (name.startsWith(prefix)) found.set(name.slice(prefix.length), branch);
    if (next === null || (next > prefix && !next.startsWith(prefix))) return ok(found);
    from = next > prefix ? sendable(next) : prefix;
  }
  return unreachable(ARCHIVE, "too-large");
}

const MAX_HOPS = 5;

/** The commit that the first of `names` to exist leads to, through aliases and annotated tags. */
export async function findCommit(
  archive: Archive,
  snapshot: string,
  names: string[],
): Promise<Result<{ name: string; commit: string } | undefined>> {
  const excerpt = await readBranches(archive, snapshot, names);
  if (!excerpt.ok) return excerpt;
  const name = names.find((each) => excerpt.value.branches.has(each));
  if (name === undefined) return ok(undefined);

  let branch = excerpt.value.branches.get(name);
  for (let hops = 0; branch && hops < MAX_HOPS; hops++) {
    const { type, target } = branch;
    if (type !== "alias" && !/^[0-9a-f]{40}$/.test(target)) break;
    if (type === "revision") return ok({ name, commit: target });
    if (type === "alias") {
      const further = await readBranches(archive, snapshot, [target]);
      if (!further.ok) return further;
      branch = further.value.branches.get(target);
    } else if (type === "release") {
      const release = await archive.release(target);
      if (!release.ok) return release;
      branch = release.value ? { target: release.value.target, type: release.value.target_type } : undefined;
    } else break;
  }
  return ok(undefined);
}
