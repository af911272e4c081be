import type { Capture } from "../../archive/history.ts";
import type { Swhid } from "../../archive/swhid.ts";
import type { Failure } from "../../base/net/result.ts";
import type { VersionStanding } from "../verdict/version-verdict.ts";
import type { NoVersion } from "./version.ts";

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

export interface ReleaseAnswer {
  tag: string;
  isArchived: boolean;
}

/** An identifier that the archive is known to hold. */
export interface Citable {
  kind: "citable";
  swhid: Swhid;
  /** The same version as a directory, revision, release or snapshot. */
  others: Swhid[];
  /** The version's root directory, which is also `swhid` or among `others`. */
  root: Swhid;
  commit: string;
  /** In bytes, for a file. */
  size?: number;
  /** As `2024-05-06`. */
  committedOn?: string;
  /** The tags that are known to be at the commit. */
  tags: string[];
  release?: ReleaseAnswer;
}

export type Citation = {
  caveats: Caveat[];
  /** The visit whose refs named the version, where the forge's did not. */
  namedBy?: Capture;
  standing: VersionStanding;
  /** What kept the copy from being searched for submodules and LFS. */
  omissionsUnknown?: Failure;
} & (
  | Citable
  /** The version that the address names is not in the archive. */
  | { kind: "not-archived"; release?: ReleaseAnswer }
  /** The version is there, but the path gives no identifier in it. */
  | { kind: "no-such-path" | "not-kept"; path: string; root: Swhid }
  | { kind: "submodule"; path: string; root: Swhid; commit: string }
  | { kind: NoVersion }
);
