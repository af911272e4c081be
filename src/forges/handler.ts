import type { DatedCommit } from "../base/git/listing.ts";
import type { Reader } from "../base/net/reply.ts";
import type { PageFacts } from "./page-facts.ts";
import type { Scene } from "./scene.ts";

/** One request to a forge, and how to read the reply. */
export interface Endpoint<T> {
  url: string;
  reply: Reader<T>;
  /** JSON unless said otherwise. */
  format?: "text";
  accept?: string;
  /** In bytes, for a reply that may be larger than any forge's. */
  largest?: number;
}

/** What a forge says of a repository to someone who is not signed in. */
export interface ForgeRecord {
  /** The repository's page, in the forge's own spelling. */
  url: string;
  /** The address that the archive's crawler records. */
  origin: string;
  isPublic: boolean;
  /** The project is public, but its code may be for members only. It counts as public if git answers a stranger. */
  mayHideCode?: boolean;
  /** Git unless said otherwise. */
  vcs?: "git" | "hg" | "svn";
  changedAt?: number;
  /** Whatever the archive saw at this address before then was another repository. */
  createdAt?: number;
  /** `perhaps` has the refs read even where a date would do. */
  empty?: boolean | "perhaps";
  sha256?: boolean;
  defaultBranch?: string;
  /** Where git answers, when only the record tells. It is used only on the site's own origin. */
  gitUrl?: string;
}

/** The newest commit of the default branch. */
export interface Tip {
  commit?: string;
  /** Chosen by the committer: it can show a change, never the lack of one. */
  committedAt?: number;
}

/** How to reach one repository. */
export interface Access {
  url: string;
  /** The crawler's spelling, as far as the address alone tells. */
  origin: string;
  gitUrl?: string;
  /** Its reader gives `null` when the address turns out not to be a repository's. */
  api?: Endpoint<ForgeRecord | null>;
  /** Answers 200 if the address is that of a group. */
  groupUrl?: string;
  /** The fallback when refs cannot be read. */
  tip?: (record: ForgeRecord) => Endpoint<Tip> | undefined;
  /** Turns a short commit id, or a ref's name, short or full, into a full commit id. */
  commit?: (name: string) => Endpoint<string>;
  history?: {
    /** A commit and its ancestors, the newest first. With `until`, in ISO 8601, the first that is no newer will do. */
    page(from: string, until?: string): Endpoint<DatedCommit[]>;
    /** It follows first parents only, so that no side branch's commit is among them. */
    keepsToMainLine?: boolean;
  };
}

/** One repository in an owner's listing. */
export interface Owned {
  url: string;
  isPublic: boolean;
  isFork: boolean;
  createdAt?: number;
}

/** How to list the repositories of a user, an organisation or a group. */
export interface Owners {
  /** Captures the owner's name, from the path below the site's base. */
  pattern: RegExp;
  /** The first page of each listing that the name may have. The first that exists is followed. */
  listings(base: string, name: string): string[];
  page: Reader<{ repositories: Owned[]; next?: string }>;
  /** Whether the listing at that address leaves out which are forks. */
  hidesForks?(url: string): boolean;
}

/** What a page says of the repository in its address. */
export interface PageClaim {
  /** The true path, which is always a beginning of the address. */
  path?: string;
  visibility?: "public" | "private";
  isGroup?: boolean;
}

/** In a repository with the branches `main` and `fix/x`, the tag `v1` and a commit `1a2b3c4`. */
export type VersionExample =
  "home" | "wiki" | [version: "default" | "main" | "fix/x" | "v1" | "1a2b3c4", path?: string, lines?: string];

export interface ForgeHandler {
  type: string;
  name: string;
  /** Captures exactly the repository's path, from the path below the site's base (no leading slash). */
  pattern: RegExp;
  /** Matches captured paths that are the forge's own pages. */
  reject?: RegExp;
  setup(base: string, path: string): Access;
  /** Addresses below a site's base, each with its repository's path or `null`. The tests run them all. */
  examples: Record<string, string | null>;

  /** Present on software that people host themselves. Gives the sub-path (`""` or `/git`) if the page is this forge's. */
  recognise?(page: Document, address: URL): string | undefined;
  /** A path below the base that answers with JSON. It settles where a typed address's sub-path ends. */
  probe?: string;
  /** Only where the date moves on every push may it stand without refs. */
  dateMovesOnEveryPush?: boolean;
  /** The `.git` spelling is looked up only when the plain one is not current. */
  twinIsRare?: boolean;
  /** Given where the API allows a stranger so few calls that a list has to choose whom to spend them on. */
  apiCallsAnHour?: number;
  /** Paths are names on a disk: letter case and `.git` belong to them. */
  exactPaths?: boolean;
  /** For forges that name the repository in the query: the path that `pattern` should see instead. */
  route?(address: URL): string | undefined;
  owners?: Owners;
  /** Where the archive can be told of every push. */
  webhook?: {
    /** Its name for this forge. */
    receiver: string;
    /** A repository's page for setting that up. */
    settings(url: string): string;
    /** For a receiver that does not take every repository. */
    takes?(record: ForgeRecord): boolean;
  };
  readPage?(facts: PageFacts, pagePath: string): PageClaim | undefined;
  /** What is on screen, from the decoded path below the repository. Without an answer, no version is named. */
  scene?(rest: string, address: URL): Scene | undefined;
  /** What to add to a repository's own address, each with what it then names. The tests run them all. */
  versionExamples?: Record<string, VersionExample>;
}
