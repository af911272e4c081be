import { askForge, HIDDEN, tryForge } from "../forges/client.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Repository } from "../forges/match.ts";
import type { RefKind, Scene } from "../forges/scene.ts";
import { commitOf, type Listing, type Ref, TAGS } from "../git/listing.ts";
import type { Http } from "../net/http.ts";
import { ok, type Result } from "../net/result.ts";
import type { Unresolved } from "./citation.ts";
import { type Split, splits } from "./split.ts";

/** The commit that a page shows, and where in it. */
export interface Version {
  commit: string;
  path: string;
  /** The tag that the address names. `target` is unknown when the refs could not be read. */
  tag?: { name: string; target?: string };
}

export interface Source {
  http: Http;
  repository: Repository;
  record: ForgeRecord;
  listing: Listing | undefined;
}

const FULL_ID = /^[0-9a-f]{40}$/i;
const SHORT_ID = /^[0-9a-f]{4,39}$/i;
/** Without a listing, each guess at where the ref's name ends costs a request. */
const MAX_GUESSES = 3;

export async function resolveVersion(source: Source, scene: Scene): Promise<Result<Version | Unresolved>> {
  switch (scene.kind) {
    case "home": {
      const head = source.listing?.refs.find(({ name }) => name === "HEAD");
      const commit = head?.target ?? (await tryForge(source.http, source.repository.tip?.(source.record)))?.commit;
      return ok(commit ? { commit, path: "" } : "refs-unreadable");
    }
    case "commit":
      return resolve(source, splits(scene.name, undefined).slice(0, 1), undefined);
    case "release":
      return resolve(source, splits(scene.tag, "tag").slice(0, 1), "tag");
    case "code":
      return resolve(source, splits(scene.refAndPath, scene.refKind), scene.refKind);
  }
}

async function resolve(
  source: Source,
  candidates: Split[],
  refKind: RefKind | undefined,
): Promise<Result<Version | Unresolved>> {
  const { listing } = source;
  const shortest = candidates.at(-1);
  if (!shortest) return ok("unknown-ref");
  if (FULL_ID.test(shortest.name)) return ok({ commit: shortest.name.toLowerCase(), path: shortest.path });

  const byName = new Map(listing?.refs.map((ref) => [ref.name, ref]));
  for (const { refs, path } of candidates) {
    const [ref, rival] = refs.flatMap((name) => byName.get(name) ?? []);
    if (ref && rival && commitOf(ref) !== commitOf(rival)) return ok("ambiguous-ref");
    if (ref) return ok({ commit: commitOf(ref), path, tag: tagOf(rival ?? ref) });
  }

  const isShortId = SHORT_ID.test(shortest.name) && refKind !== "branch" && refKind !== "tag";
  const tips = new Set(
    isShortId ? listing?.refs.map(commitOf).filter((id) => id.startsWith(shortest.name.toLowerCase())) : [],
  );
  const [tip] = tips;
  if (tip && tips.size === 1) return ok({ commit: tip, path: shortest.path });

  const sawEveryRef = listing !== undefined && listing.extent !== "cut";
  if (sawEveryRef && !isShortId) return ok("unknown-ref");
  return askForCommit(source, sawEveryRef ? [shortest] : candidates.slice(-MAX_GUESSES).reverse(), refKind);
}

async function askForCommit(
  { http, repository }: Source,
  guesses: Split[],
  refKind: RefKind | undefined,
): Promise<Result<Version | Unresolved>> {
  if (!repository.commit) return ok("refs-unreadable");
  for (const { name, path } of guesses) {
    if (/^\.{1,2}$/.test(name)) break;
    const commit = await askForge(http, repository.commit(name));
    // GitHub answers 422 for a name that is no commit's.
    if (!commit.ok && !(commit.failure.kind === "unreachable" && commit.failure.status === 422)) return commit;
    if (commit.ok && commit.value !== HIDDEN)
      return ok({ commit: commit.value, path, tag: refKind === "tag" ? { name } : undefined });
  }
  return ok("unknown-ref");
}

function tagOf({ name, target }: Ref): Version["tag"] {
  return name.startsWith(TAGS) ? { name: name.slice(TAGS.length), target } : undefined;
}
