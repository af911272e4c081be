import type { Capture } from "../../archive/history.ts";
import type { Swhid } from "../../archive/swhid.ts";
import type { Scene } from "../../forges/scene.ts";

/** Something that whoever shows a citation has to say beside it. */
export type Caveat =
  | { kind: "default-branch"; isWiki: boolean }
  /** The forge has no such branch, and its default one stands in. `renamed`: that has probably taken its place. */
  | { kind: "other-version"; why: "renamed" | "no-branch"; asked: string }
  | {
      kind: "other-version";
      /**
       * `unconfirmed`: the forge cannot say whether it is the same. `older`: the same branch, as it was.
       * `missing`, `ambiguous`: the default branch stands in.
       */
      why: "unconfirmed" | "older" | "missing" | "ambiguous";
      asked?: string;
      archivedAt: number;
    }
  /** `archived` is the commit that the archive has under the tag's name. */
  | { kind: "moved-tag"; tag: string; archived: Swhid; archivedAt: number }
  /**
   * The tag was moved after a deposit was made from it. `given` is the commit that is named: the one that is proven to have
   * been `deposited`, one that the archive saw `earlier`, or the tag's `present` one.
   */
  | { kind: "moved-tag"; tag: string; given: (typeof GIVEN_FOR_MOVED_TAG)[number] }
  | Replaced
  /** The link leads to a file that was uploaded beside the repository, and the archive does not take those. */
  | { kind: "attachment" }
  | { kind: "submodules"; submodules: Submodule[] }
  /** `isPointer`: the file on screen is itself one. */
  | { kind: "lfs"; isPointer: boolean };

export const GIVEN_FOR_MOVED_TAG = ["deposited", "earlier", "present"] as const;

/** Another repository had the address before this one was made. `original` is its last copy, if the archive has one. */
export interface Replaced {
  kind: "replaced";
  createdAt: number;
  original?: Capture;
}

/** What has to be said of a page whatever version it comes to. */
export function caveatsOfScene(scene: Scene): Caveat[] {
  if (scene.kind === "wiki") return [{ kind: "default-branch", isWiki: true }];
  return "isAttachment" in scene ? [{ kind: "attachment" }] : [];
}

export interface Submodule {
  path: string;
  /** Its repository's page, where `.gitmodules` gives an address that can be followed. */
  link?: string;
}
