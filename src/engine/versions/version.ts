import type { Capture } from "../../archive/history.ts";
import { TAGS } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Scene } from "../../forges/scene.ts";
import type { Caveat } from "./caveat.ts";
import { type Reading, readingsOf } from "./readings.ts";

export interface NamedRef {
  /** In full. */
  name: string;
  /** The commit, or an annotated tag's own id. Unknown where only a forge's API could be asked. */
  target?: string;
}

/** The commit that an address names, and where in it. */
export interface Version {
  commit: string;
  path: string;
  /** Absent when the address names the commit by its id. */
  ref?: NamedRef;
  /** It was reached through the history of the repository's copy. */
  isInCopy?: boolean;
}

export interface Named extends Version {
  /** The visit whose refs named it, where the forge's did not. */
  namedBy?: Capture;
  caveats: Caveat[];
}

export type NoVersion = "unknown-ref" | "ambiguous-ref" | "refs-unreadable";

/** A repository's refs, as its forge has them now or as a snapshot had them once. */
export interface Refs {
  /** Those of the names that lead to a commit. */
  find(names: string[]): Promise<Result<Map<string, Omit<Version, "path">>>>;
  /** For what no ref's name settles, such as a short id. */
  search(readings: Reading[]): Promise<Result<Version | NoVersion>>;
}

export async function findVersion(scene: Scene, refs: Refs): Promise<Result<Version | NoVersion>> {
  const readings = readingsOf(scene);
  const [first] = readings;
  // On a tag's page, a full id may be that of the tag itself.
  const needsLookingUp = scene.kind === "release" || (scene.kind === "commit" && scene.isUnproven);
  if (first?.mayBeId && first.name.length === 40 && !needsLookingUp)
    return ok({ commit: first.name.toLowerCase(), path: first.path });

  const found = await refs.find(readings.flatMap((reading) => reading.refs));
  if (!found.ok) return found;
  // A branch `a` can stand beside a tag `a/b`, and forges then take the longer name.
  for (const { refs: names, path } of scene.kind === "code" ? readings.toReversed() : readings) {
    const [one, rival] = names.flatMap((name) => found.value.get(name) ?? []);
    if (one && rival && one.commit !== rival.commit) return ok("ambiguous-ref");
    if (one) return ok({ ...(rival ?? one), path });
  }
  return refs.search(readings);
}

export const tagOf = ({ ref }: Version): string | undefined =>
  ref?.name.startsWith(TAGS) ? ref.name.slice(TAGS.length) : undefined;

/** The one commit among `ids` that a short id stands for. */
export function byShortId({ name, path }: Reading, ids: string[]): Version | undefined {
  const [commit, rival] = new Set(ids.filter((id) => id.startsWith(name.toLowerCase())));
  return commit && !rival ? { commit, path } : undefined;
}
