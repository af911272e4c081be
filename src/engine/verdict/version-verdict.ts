import type { State } from "./status.ts";

/**
 * `here`: a copy of this very repository is shown to lead to the commit. `elsewhere`: the archive has it, and that is not
 * shown. `somewhere`: it has it, and the repository's copy has not been read.
 */
export const WHEREABOUTS = ["here", "elsewhere", "somewhere", "nowhere"] as const;
export type Whereabouts = (typeof WHEREABOUTS)[number];

/**
 * `unknown-branch` is an unknown name that reads like a branch's, and so was never a version. `unfound` is one that was stated
 * outside the address, so the link itself is sound.
 */
export const UNRESOLVED = ["unknown-ref", "unknown-branch", "ambiguous-ref", "refs-unreadable", "unfound"] as const;

export const PATH_OUTCOMES = ["there", "unchecked", "no-such-path", "not-kept", "submodule"] as const;

export interface ResolvedVersion {
  kind: "resolved";
  commit: string;
  /** What the address calls it by. */
  by: "id" | "tag" | "branch";
  held: Whereabouts;
  /** The tag, where the repository's copy is seen not to have it at this commit. */
  unsavedTag?: string;
  /** The date of the visit whose refs named it, where the forge's did not. */
  namedAt?: number;
  /** The forge may mean another commit by that name. */
  isDoubtful?: boolean;
  /** `commit` is a submodule's. */
  path?: { name: string; is: (typeof PATH_OUTCOMES)[number]; commit?: string };
}

/** All that is known of the version that an address names. */
export type VersionFacts = ResolvedVersion | { kind: "unresolved"; why: (typeof UNRESOLVED)[number] };

/** The state of one version, given its repository's. The panel and a list's row both show this. */
export function versionVerdict(version: VersionFacts, repository: State, hasCopy: boolean): State {
  const isAttempted = repository === "failed" || repository === "saving";
  if (version.kind === "unresolved") {
    if (version.why === "unknown-ref") return "gone";
    return hasCopy && !isAttempted ? "unverified" : repository;
  }

  const { held, path, by, unsavedTag, isDoubtful } = version;
  const unsaved = isAttempted ? repository : hasCopy ? "outdated" : "absent";
  if (held === "nowhere") return unsaved;
  if (path?.is === "no-such-path") return "gone";
  if (held === "somewhere" || isDoubtful || path?.is === "not-kept" || path?.is === "submodule") return "unverified";
  // The search for an old commit goes only so far, and to a repository that is current a save could add nothing.
  if (held === "elsewhere") return by === "id" && repository === "current" ? "current" : "elsewhere";
  return unsavedTag === undefined ? "current" : unsaved;
}
