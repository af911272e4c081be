import type { Swhid } from "../archive/swhid.ts";

export interface ReleaseAnswer {
  tag: string;
  isArchived: boolean;
}

/** An identifier that the archive is known to hold. */
export interface Citable {
  kind: "citable";
  /** `archived-root` is the last archived version, for repositories whose own ids are not the archive's. */
  subject: "root" | "archived-root" | "directory" | "file" | "commit";
  swhid: Swhid;
  /** The same version as a directory, revision, release or snapshot. */
  others: Swhid[];
  commit: string;
  committedAt?: number;
  release?: ReleaseAnswer;
}

export type Unresolved = "unknown-ref" | "ambiguous-ref" | "refs-unreadable" | "no-such-path" | "not-kept";

export type Citation =
  | Citable
  /** The version on screen is newer than the archive. */
  | { kind: "not-archived"; release?: ReleaseAnswer }
  | { kind: "submodule"; path: string; commit: string }
  | { kind: "unresolved"; why: Unresolved };
