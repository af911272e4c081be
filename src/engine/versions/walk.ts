// Follows a branch back in time, along the commits that were public.
import type { DatedCommit } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";

/** Gives a commit and some of its ancestors. */
export type Page = (from: string) => Promise<Result<DatedCommit[] | null>>;

/** `names` are those that the branch may have had. `path` is its repository's owner and name. */
export interface Line {
  names: string[];
  path: string;
}

/** `isUnsure`: a merge on the way can be read two ways. `too-long`: the walk was given up. `unread`: the source has no history. */
export type Walked = { commit: DatedCommit; isUnsure: boolean } | "nothing-before" | "too-long" | "unread";

const MERGE_SUBJECT =
  /^Merge (?:branch '([^']+)'(?: of (\S+))?|remote(?:-tracking)? branch '([^'/]+)\/([^']+)')(?: into (\S+))?$/;

/**
 * The commit before this one on the line, which is usually its first parent. But `git pull` makes the puller's own commits
 * the first parent, and the published branch the second. After a pull from another address, either may be the published one.
 */
function stepBack({ parent, merge }: DatedCommit, { names, path }: Line): { next?: string; rival?: string } {
  const [, named, address, remote, tracked, into] = MERGE_SUBJECT.exec(merge?.subject ?? "") ?? [];
  // GitLab quotes the target of a merge request, which it merges on the published branch itself.
  if (!merge || !names.includes(named ?? tracked ?? "") || into?.startsWith("'")) return { next: parent };
  const isOwnAddress = address
    ?.toLowerCase()
    .replace(/(?:\.git)?\/?$/, "")
    .replace(":", "/")
    .endsWith(`/${path}`);
  if (isOwnAddress || remote === "origin") return { next: merge.parent };
  if (address || remote) return { next: merge.parent, rival: parent };
  // Without "into", this is one of the line's names merged into another, and nothing tells which was public.
  return into && !names.includes(into) ? { next: merge.parent } : { next: parent, rival: merge.parent };
}

/** One source's history, as far as it has been read. */
export class Walk {
  readonly #read = new Map<string, DatedCommit>();

  constructor(
    private readonly page: Page,
    private readonly mostPages: number,
    private readonly line: Line,
  ) {}

  /** The last commit dated before `time`. A list by date would also have side branches that were merged only later. */
  async back(from: string, time: number): Promise<Result<Walked>> {
    const rivals: string[] = [];
    let reached = this.#follow(from, time, rivals);
    for (let pages = 0; typeof reached === "object" && "unreadId" in reached; pages++) {
      if (pages >= this.mostPages) return ok("too-long");
      const { unreadId } = reached;
      const read = await this.#load(unreadId);
      if (!read.ok) return read;
      reached = this.#read.has(unreadId) ? this.#follow(unreadId, time, rivals) : "unread";
    }
    if (typeof reached === "string") return ok(reached);
    const commit = reached;
    const ends = rivals.map((rival) => this.#follow(rival, time, []));
    // A rival that has not been read as far as the day may well end elsewhere.
    return ok({
      commit,
      isUnsure: ends.some((end) => typeof end === "object" && !("id" in end && end.id === commit.id)),
    });
  }

  /** Whether `from` is shown not to descend from `commit`, which existed at the time `seenAt`. */
  async lacks(from: string, commit: string, seenAt: number): Promise<Result<boolean>> {
    if (this.#ancestry(from).ids.has(commit)) return ok(false);
    const read = this.#ancestry(from).edge.length > 0 ? await this.#load(from) : ok(undefined);
    if (!read.ok) return read;
    const { ids, edge } = this.#ancestry(from);
    return ok(!ids.has(commit) && edge.every(({ date = seenAt }) => date < seenAt));
  }

  async #load(from: string): Promise<Result<undefined>> {
    const commits = await this.page(from);
    if (!commits.ok) return commits;
    for (const commit of commits.value ?? []) this.#read.set(commit.id, commit);
    return ok(undefined);
  }

  #follow(
    from: string,
    time: number,
    rivals: string[],
  ): DatedCommit | { unreadId: string } | "nothing-before" | "unread" {
    let id = from;
    // The count ends a reply that makes a commit its own ancestor.
    for (let steps = 0; steps <= this.#read.size; steps++) {
      const commit = this.#read.get(id);
      if (!commit) return { unreadId: id };
      if (commit.date === undefined) break;
      if (commit.date < time) return commit;
      const { next, rival } = stepBack(commit, this.line);
      if (!next) return "nothing-before";
      if (rival) rivals.push(rival);
      id = next;
    }
    return "unread";
  }

  /** `edge` are the commits that have a parent which has not been read. */
  #ancestry(from: string): { ids: Set<string>; edge: DatedCommit[] } {
    const ids = new Set([from]);
    const edge: DatedCommit[] = [];
    for (const id of ids) {
      const commit = this.#read.get(id);
      for (const parent of [commit?.parent, commit?.merge?.parent]) {
        if (!commit || !parent) continue;
        ids.add(parent);
        if (!this.#read.has(parent)) edge.push(commit);
      }
    }
    return { ids, edge };
  }
}
