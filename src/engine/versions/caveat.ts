import type { Swhid } from "../../archive/swhid.ts";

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
  | { kind: "submodules"; submodules: Submodule[] }
  /** `isPointer`: the file on screen is itself one. */
  | { kind: "lfs"; isPointer: boolean };

export interface Submodule {
  path: string;
  /** Its repository's page, where `.gitmodules` gives an address that can be followed. */
  link?: string;
}
