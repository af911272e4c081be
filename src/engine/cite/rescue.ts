import type { Archive } from "../../archive/client.ts";
import { SEARCH_CUT, searchCopies } from "../../archive/copies.ts";
import { type Capture, spellings } from "../../archive/history.ts";
import { originLink, permalink } from "../../archive/links.ts";
import { PastCopies } from "../../archive/past-copies.ts";
import { qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { type Failure, ok, type Result } from "../../base/net/result.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Caveat } from "../versions/caveat.ts";
import type { Citation } from "../versions/citation.ts";
import type { Derivation, VersionRequest } from "../versions/cited.ts";
import { derive, wantsAnything } from "../versions/derive.ts";
import type { Forge } from "../versions/forge-refs.ts";
import type { Ground } from "../versions/ground.ts";
import { asInMercurial } from "../versions/readings.ts";
import { Resolver } from "../versions/resolver.ts";
import { withOmissions } from "./omissions.ts";

/** What the archive has for a link. */
export interface Remains {
  /** Absent when it has the link's commit only through another repository. */
  capture?: Capture;
  /** Any copies that were made since, the best first. */
  later?: Capture[];
  link: string;
  /** The root directory of the version that `link` leads into. */
  root?: Swhid;
  /** The path in the address, and whether the link leads to it. */
  wanted?: { path: string; isThere: boolean };
  /** The link fixes one version, as a tag or a commit does, and a branch does not. */
  isPinned?: boolean;
  /** What a tarball would hold: the folder asked for, else the root. */
  directory?: string;
  caveats: Caveat[];
  /** What kept the search from going further than the copy's front page. */
  obstacle?: Failure;
  /** For a link that has more said of its version than its address. */
  derivation?: Derivation;
}

/** The link's own address comes first: it may be a former name, or the letter case that was archived. */
export function originsOf(repository: Repository, record?: ForgeRecord): [string, ...string[]] {
  return [...spellings(repository.origin, "git"), ...(record ? spellings(record.origin, record.vcs ?? "git") : [])];
}

/** `null` if the archive has no copy. */
export type Rescued = Remains | null | typeof SEARCH_CUT;

export const isFound = (rescued: Rescued): rescued is Remains => rescued !== null && rescued !== SEARCH_CUT;

interface RescueOptions {
  tellsOmissions?: boolean;
  wanted?: VersionRequest;
}

/** Finds the nearest thing to a link in the archive. `forge` is "gone" if it does not show the repository. */
export async function rescue(
  archive: Archive,
  origins: [string, ...string[]],
  scene: Scene,
  forge: Forge,
  options?: RescueOptions,
): Promise<Result<Rescued>> {
  const found = await searchCopies(archive, origins);
  if (!found.ok) return found;
  const copies = found.value === SEARCH_CUT ? [] : found.value;
  const ground = { archive, forge, copies, past: new PastCopies(archive, copies), address: origins[0] };
  const remains = await remainsIn(ground, scene, options);
  return remains.ok && !remains.value && found.value === SEARCH_CUT ? ok(SEARCH_CUT) : remains;
}

/** The nearest thing to a link in these copies. */
export async function remainsIn(
  ground: Ground,
  addressed: Scene,
  { tellsOmissions, wanted }: RescueOptions = {},
): Promise<Result<Remains | null>> {
  const { archive, forge, copies, past, address } = ground;
  const scene = copies[0]?.isMercurial ? asInMercurial(addressed) : addressed;
  const resolver = new Resolver(archive, scene, forge, copies, past);
  const derived = wantsAnything(wanted) ? await derive(ground, scene, resolver, wanted) : undefined;
  if (derived?.ok === false) return derived;
  const { found: named, derivation } = derived?.value ?? {};
  const nearest = await (named ? resolver.identify(named) : resolver.nearest());
  // A file in LFS is not in the archive at all, so that is always looked for.
  const isFile = nearest.ok && nearest.value.kind === "citable" && nearest.value.swhid.kind === "cnt";
  const told =
    nearest.ok && (tellsOmissions || isFile) ? ok(await withOmissions(archive, nearest.value, address)) : nearest;
  const remains = remainsOf(told, copies, named?.commit ?? wordsOf(scene));
  return remains.ok && remains.value && derivation ? ok({ ...remains.value, derivation }) : remains;
}

function madeSince(capture: Capture | undefined, copies: Capture[]): Capture[] | undefined {
  const later = copies.filter(({ date, snapshot }) => capture && date > capture.date && snapshot !== capture.snapshot);
  return later.length > 0 ? later : undefined;
}

export function remainsOf(
  nearest: Result<Citation>,
  copies: Capture[],
  asked: string | undefined,
): Result<Remains | null> {
  const [last] = copies;
  if (nearest.ok && "root" in nearest.value) {
    const citation = nearest.value;
    const { root, caveats, facts, namedBy: capture = last } = citation;
    const shown = citation.kind === "citable" ? citation.swhid : root;
    const path = citation.kind === "citable" ? shown.path : citation.path;
    return ok({
      capture,
      later: madeSince(capture, copies),
      link: permalink(qualifiedSwhid(shown)),
      root,
      wanted: path ? { path, isThere: citation.kind === "citable" } : undefined,
      isPinned: facts.kind === "resolved" && facts.by !== "branch",
      directory: shown.kind === "dir" ? shown.id : root.id,
      caveats,
    });
  }
  if (!last) return nearest.ok ? ok(null) : nearest;
  // That a copy exists is worth telling, even if the way into it could not be found.
  return ok({
    capture: last,
    later: madeSince(last, copies),
    link: originLink("directory", last.origin),
    caveats: asked ? [{ kind: "other-version", why: "unconfirmed", asked, archivedAt: last.date }] : [],
    obstacle: nearest.ok ? undefined : nearest.failure,
  });
}
