import type { Scene } from "../../forges/scene.ts";
import type { ResolvedVersion, VersionStanding } from "../verdict/version-verdict.ts";
import type { Holding } from "./holding.ts";
import { branchIn, readingsOf } from "./readings.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

function calledBy(scene: Scene, named: Named): ResolvedVersion["by"] {
  if (named.ref) return tagOf(named) === undefined ? "branch" : "tag";
  const [first] = readingsOf(scene);
  if (first && named.commit.startsWith(first.name.toLowerCase())) return "id";
  // A forge's API gives the commit for a name, but not which kind of name it was.
  return branchIn(scene) === undefined ? "tag" : "branch";
}

/** As far as it is known before the path is looked for. */
export function standingOf(scene: Scene, named: Named, { held, holdsTag }: Holding): ResolvedVersion {
  const { commit, path, ref, namedBy, caveats } = named;
  return {
    kind: "resolved",
    commit,
    by: calledBy(scene, named),
    held,
    unsavedTag: holdsTag === false ? tagOf(named) : undefined,
    namedAt: ref && namedBy?.date,
    isDoubtful: caveats.some((caveat) => caveat.kind === "other-version" && caveat.why !== "renamed") || undefined,
    path: path ? { name: path, is: "unchecked" } : undefined,
  };
}

export const unresolved = (scene: Scene, why: NoVersion): VersionStanding => ({
  kind: "unresolved",
  why: why === "unknown-ref" && branchIn(scene) !== undefined ? "unknown-branch" : why,
});
