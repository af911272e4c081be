import { commitOf, type DatedCommit, HEADS, type Listing, type Ref, TAGS, usesSha256 } from "../../base/git/listing.ts";
import type { Http } from "../../base/net/http.ts";
import { ok, type Result, unreachable } from "../../base/net/result.ts";
import { askForge, isRefusal, tryForge } from "../../forges/client.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";
import type { Clients } from "../check/clients.ts";
import { gitUrlOf, whyIdsDiffer } from "../check/identify.ts";
import type { Reading } from "./readings.ts";
import { byShortId, type NoVersion, type Refs, type Version } from "./version.ts";

/** Without a listing, each guess at where the ref's name ends costs a request. */
const MAX_GUESSES = 3;

const versionAt = (ref: Ref) => ({ commit: commitOf(ref), ref: { name: ref.name, target: ref.target } });

/** The refs as they are now: from git's listing, and from the forge's API for what that leaves open. */
export class ForgeRefs implements Refs {
  constructor(
    private readonly http: Http,
    private readonly repository: Repository,
    private readonly record: ForgeRecord,
    private readonly listing: Listing | undefined,
  ) {}

  async find(names: string[]): ReturnType<Refs["find"]> {
    const wanted = new Set(names);
    return ok(
      new Map(this.listing?.refs.filter(({ name }) => wanted.has(name)).map((ref) => [ref.name, versionAt(ref)])),
    );
  }

  async search(readings: Reading[]): Promise<Result<Version | NoVersion>> {
    const { http, repository, record, listing } = this;
    const [first] = readings;
    if (first?.name === "HEAD") {
      const commit = (await tryForge(http, repository.tip?.(record)))?.commit;
      return ok(commit ? { commit, path: first.path, ref: { name: "HEAD" } } : "refs-unreadable");
    }
    if (first?.mayBeId && listing) {
      const tag = listing.refs.find(({ target, peeled }) => peeled && target === first.name);
      const version = tag ? { ...versionAt(tag), path: first.path } : byShortId(first, listing.refs.map(commitOf));
      if (version) return ok(version);
    }
    if (!listing || listing.extent === "cut") return this.#ask(readings.slice(0, MAX_GUESSES));
    return first?.mayBeId ? this.#ask([{ ...first, refs: [] }]) : ok("unknown-ref");
  }

  async #ask(guesses: Reading[]): Promise<Result<Version | NoVersion>> {
    if (!this.repository.commit) return ok("refs-unreadable");
    for (const { name, refs, path } of guesses) {
      if (/^\.{1,2}$/.test(name)) break;
      // Where the address says which kind of ref it means, the forge must not pick the other.
      const full = refs.length === 1 ? refs[0] : undefined;
      const found = await this.#commitOf(full ?? name);
      if (!found.ok) return found;
      const commit = found.value;
      if (!commit) continue;
      if (full || refs.length === 0 || commit.startsWith(name.toLowerCase()))
        return ok({ commit, path, ref: full ? { name: full } : undefined });
      // Only a tag is a version, and can have been moved, so it matters which kind of name this was.
      const tagged = await this.#commitOf(TAGS + name);
      return tagged.ok ? ok({ commit, path, ref: { name: (tagged.value === commit ? TAGS : HEADS) + name } }) : tagged;
    }
    return ok("unknown-ref");
  }

  async #commitOf(name: string): Promise<Result<string | undefined>> {
    const endpoint = this.repository.commit?.(name);
    const commit = endpoint ? await askForge(this.http, endpoint) : ok(undefined);
    if (commit.ok) return ok(isRefusal(commit.value) ? undefined : commit.value);
    // GitHub answers 422 for a name that is no commit's.
    return commit.failure.kind === "unreachable" && commit.failure.status === 422 ? ok(undefined) : commit;
  }
}

/** A forge's log. `page` gives a commit and its ancestors: with `before`, only those dated before that time. */
export interface ForgeHistory {
  page(from: string, before?: number): Promise<Result<DatedCommit[]>>;
  keepsToMainLine?: boolean;
}

function historyOf(http: Http, { history }: Repository): ForgeHistory | undefined {
  return (
    history && {
      keepsToMainLine: history.keepsToMainLine,
      async page(from, before) {
        // Git's `until` includes its own second.
        const until = before === undefined ? undefined : new Date(before - 1000).toISOString().replace(".000", "");
        const endpoint = history.page(from, until);
        const commits = await askForge(http, endpoint);
        if (!commits.ok) return commits;
        return isRefusal(commits.value) ? unreachable(endpoint.url, "refused") : ok(commits.value);
      },
    }
  );
}

/** What the forge has to say of versions. `foreign`: its ids are not the archive's. `gone`: it shows nothing. */
export type Forge = { refs: Refs; listing?: Listing; history?: ForgeHistory } | "foreign" | "gone";

export async function openForge(
  { http, listings }: Clients,
  repository: Repository,
  record: ForgeRecord | undefined,
): Promise<Forge> {
  if (!record) return "gone";
  if (whyIdsDiffer(record)) return "foreign";
  const gitUrl = gitUrlOf(repository, record);
  const read = gitUrl ? await listings.recent(gitUrl) : undefined;
  const listing = (read?.ok && read.value) || undefined;
  return listing && usesSha256(listing)
    ? "foreign"
    : { refs: new ForgeRefs(http, repository, record, listing), listing, history: historyOf(http, repository) };
}
