import type { Scene } from "../../forges/scene.ts";
import type { ResolvedVersion, VersionStanding } from "../verdict/version-verdict.ts";
import type { Holding } from "./holding.ts";
import { namesBranch } from "./readings.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

/** As far as it is known before the path is looked for. */
export function standingOf(named: Named, { held, holdsTag }: Holding): ResolvedVersion {
  const { commit, path, ref, namedBy, caveats } = named;
  return {
    kind: "resolved",
    commit,
    by: !ref ? "id" : tagOf(named) === undefined ? "branch" : "tag",
    held,
    unsavedTag: holdsTag === false ? tagOf(named) : undefined,
    namedAt: ref && namedBy?.date,
    isDoubtful: caveats.some((caveat) => caveat.kind === "other-version" && caveat.why !== "renamed") || undefined,
    path: path ? { name: path, is: "unchecked" } : undefined,
  };
}

export const unresolved = (scene: Scene, why: NoVersion): VersionStanding => ({
  kind: "unresolved",
  why: why === "unknown-ref" && namesBranch(scene) ? "unknown-branch" : why,
});
