import type { Capture } from "../../archive/history.ts";
import type { Swhid } from "../../archive/swhid.ts";
import type { Failure } from "../../base/net/result.ts";
import type { VersionFacts } from "../verdict/version-verdict.ts";
import type { Caveat } from "./caveat.ts";
import type { NoVersion } from "./version.ts";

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
  facts: VersionFacts;
  /** What kept the copy from being searched for submodules and LFS. */
  omissionsUnknown?: Failure;
  /** What kept the earlier visits from being searched for another repository at this address. */
  pastUnknown?: Failure;
} & (
  | Citable
  /** The version that the address names is not in the archive. */
  | { kind: "not-archived"; release?: ReleaseAnswer }
  /** The version is there, but the path gives no identifier in it. */
  | { kind: "no-such-path" | "not-kept"; path: string; root: Swhid }
  | { kind: "submodule"; path: string; root: Swhid; commit: string }
  | { kind: NoVersion }
);
