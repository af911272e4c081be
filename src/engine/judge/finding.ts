import { type Failure, isPostponed, isWithdrawn } from "../../base/net/result.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Remains } from "../cite/rescue.ts";
import type { DepositFacts, PackageFacts } from "../packages/facts.ts";
import type { SaveOrder } from "../saves/save.ts";
import { type State, type Status, type Trouble, troubleOf } from "../verdict/status.ts";
import type { VersionFacts } from "../verdict/version-verdict.ts";
import type { Caveat } from "../versions/caveat.ts";
import type { Derivation, SwhidOf, VersionRequest } from "../versions/cited.ts";

/**
 * Of the forge: the repository's true name, its refs, the commit behind a name, and its history. Of the archive: the last
 * visit, that of the `.git` twin, the earlier ones, what a copy holds, and what it leaves out. Of a registry: its record.
 */
export const QUESTIONS = [
  "name",
  "refs",
  "commit",
  "history",
  "visits",
  "twin",
  "earlier-visits",
  "contents",
  "omissions",
  "record",
] as const;
export type Question = (typeof QUESTIONS)[number];

/** Something that the panel would have been told, and a row was not. */
export interface OpenQuestion {
  about: Question;
  failure: Failure;
}

/** The states that a check of a repository ends in, when it gets its answers. */
export type RepositoryStatus = Exclude<Status, Trouble>;

export const DEPOSIT_GROUNDS = ["held", "other-deposit", "no-code", "unlisted", "deleted"] as const;
export const WHY_SET_ASIDE = ["not-software", "no-repository"] as const;

/** What a finding's state rests on. */
export type Grounds =
  | { kind: "failure"; failure: Failure }
  | { kind: "unjudged"; why: "closed" | "not-enabled" | "no-repository" }
  | { kind: "object"; hasQualifiers: boolean }
  | { kind: "repository"; status: RepositoryStatus }
  | { kind: "version"; version: VersionFacts }
  /**
   * From the archive alone. Without `remains`, it has no copy. A search that was cut short
   * may have missed one below the address (`isSearchCut`), or one in another letter case (`hasUnreadSpellings`).
   */
  | {
      kind: "remains";
      remains?: Pick<Remains, "capture" | "later" | "root" | "wanted" | "obstacle">;
      isSearchCut?: true;
      hasUnreadSpellings?: true;
    }
  | { kind: "package"; package: PackageFacts }
  /** Where a deposit's verdict is not that of a repository which it names. */
  | { kind: "deposit"; why: (typeof DEPOSIT_GROUNDS)[number] }
  /** It has turned out to be nothing that can be judged, and counts among the other links. */
  | { kind: "set-aside"; why: (typeof WHY_SET_ASIDE)[number] }
  /** Release 1.1 stored sentences, which cannot be made data again. */
  | { kind: "worded"; notes: string[]; caveats: { kind: string; text: string }[] };

/** What a forge's API has said of the repository with that key. Without a record, that it shows none. */
export interface Confirmed {
  key: string;
  record?: ForgeRecord;
}

/** What came of judging one link. */
export interface Finding {
  state: State;
  grounds: Grounds;
  caveats: Caveat[];
  /** While there are any, the rest is only the best that is known so far. */
  open: OpenQuestion[];
  checkedAt: number;
  archivedAt?: number;
  /** The id of the snapshot that the forge's refs would make. While it is the same, so is the repository. */
  refs?: string;
  changedAt?: number;
  /** The reading of a link that turned out to be the right one. */
  link?: string;
  /** As the forge spells it. */
  repository?: string;
  /** Where the archive shows it. */
  copy?: string;
  /** With qualifiers. */
  swhid?: string;
  swhidOf?: SwhidOf;
  /** What was asked for besides the address, and which of all that was said gave the version. */
  wanted?: VersionRequest;
  derivation?: Derivation;
  deposit?: DepositFacts;
  /** For a link that is gone, once the archive was asked: it has that very thing, something near it, or nothing. */
  rescue?: "exact" | "near" | "none";
  /** Present if a save would help. */
  save?: SaveOrder;
  /** For each reading. Kept so that going on with the open questions, or a rescue, does not spend the forge's quota again. */
  confirmed?: Confirmed[];
}

/** A finding before it is dated, and before its open questions are counted up. */
export type Judgement = Omit<Finding, "open" | "checkedAt">;

export const judged = (state: State, grounds: Grounds): Judgement => ({ state, grounds, caveats: [] });

/** What was merely put off has not failed: it is not checked. */
export const judgedByFailure = (failure: Failure): Judgement =>
  judged(isPostponed(failure) ? "idle" : troubleOf(failure).state, { kind: "failure", failure });

export const isWithdrawal = ({ grounds }: Judgement): boolean =>
  grounds.kind === "failure" && isWithdrawn(grounds.failure);
