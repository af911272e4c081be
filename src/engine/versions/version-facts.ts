import type { Scene } from "../../forges/scene.ts";
import type { ResolvedVersion, VersionFacts } from "../verdict/version-verdict.ts";
import type { ArchivedCommit } from "./archived-commit.ts";
import { namesBranch } from "./readings.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

/** As far as it is known before the path is looked for. */
export function factsOf(named: Named, { held, holdsTag }: ArchivedCommit): ResolvedVersion {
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

export const unresolved = (scene: Scene, why: NoVersion): VersionFacts => ({
  kind: "unresolved",
  why: why === "unknown-ref" && namesBranch(scene) ? "unknown-branch" : why,
});
