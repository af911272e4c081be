// What a paper says of a version outside the address, and what came of that.
import * as v from "valibot";
import { DAY_FORM } from "../../base/text/days.ts";

export const day = v.pipe(v.string(), v.regex(DAY_FORM));

export const cited = v.object({
  commit: v.optional(v.string()),
  /** One sentence can have several. */
  versions: v.optional(v.array(v.string())),
  /** With no day, the date could not be read. With more than one, it is ambiguous. */
  accessed: v.optional(v.object({ written: v.string(), days: v.array(day) })),
  /** What the software is called beside its version. In a repository of several packages, that tells whose tag is meant. */
  names: v.optional(v.array(v.string())),
  isRPackage: v.optional(v.boolean()),
  /** The commit or version merely stands near the link, so it counts only if the repository has it. */
  isLoose: v.optional(v.boolean()),
});
export type Cited = v.InferOutput<typeof cited>;

/** What the user can take in the place of a version that was not found. */
export const choice = v.variant("kind", [
  v.object({ kind: v.literal("tag"), name: v.string() }),
  v.object({ kind: v.literal("commit"), id: v.string() }),
  v.object({ kind: v.literal("day"), day }),
  v.object({ kind: v.literal("newest") }),
  /** Of two repositories that have had the address, the one that has it now. It picks no version. */
  v.object({ kind: v.literal("present") }),
]);
export type Choice = v.InferOutput<typeof choice>;

/** All that a row asks for besides its address. */
export const wanted = v.object({ cited: v.optional(cited), choice: v.optional(choice), listDate: v.optional(day) });
export interface VersionRequest extends v.InferOutput<typeof wanted> {
  /** For the code that a deposit names. It comes from the deposit's record, and is never stored. */
  deposited?: Deposited;
}

/** When a deposit was made, and how the id began that its tag then held. */
export interface Deposited {
  at?: number;
  idStart?: string;
}

/** The best first. The user's choice stands in for any but the address. */
export const VERSION_SOURCES = [
  "address",
  "choice",
  "commit",
  "version",
  "access-date",
  "list-date",
  "newest",
] as const;
export type VersionSource = (typeof VERSION_SOURCES)[number];

/** Each way to fail, with what was sought. */
export const UNFOUND = {
  "no-commit": "commit",
  "unproven-commit": "commit",
  "no-tag": "version",
  "several-tags": "version",
  "unread-tags": "version",
  "no-release": "version",
  series: "version",
  development: "version",
  "ambiguous-date": "date",
  "nothing-before": "date",
  "no-history": "date",
  "history-refused": "date",
  "no-release-before": "date",
} as const;
export type Unfound = keyof typeof UNFOUND;

export const dating = v.object({
  day,
  /** The last commit dated before the day, the newest release published before it, or the archive's last visit before it. */
  by: v.picklist(["history", "release", "visit"]),
  /** The date of that. */
  at: v.number(),
  /**
   * `stale`: the visit is much older, and the code may have changed in between. `side-line`: the commit may be a branch's.
   * `yanked`: a newer release was withdrawn at an unknown time.
   */
  doubt: v.optional(v.picklist(["stale", "side-line", "yanked"])),
});
export type Dating = v.InferOutput<typeof dating>;

/** Which of the things said gave the version, or failed to. */
export const derivation = v.object({
  from: v.picklist(VERSION_SOURCES),
  /** The tag that means the version, or a package's release. */
  tag: v.optional(v.string()),
  /** The version that a deposit's record gives, where that was looked for. */
  stated: v.optional(v.string()),
  dating: v.optional(dating),
  unfound: v.optional(v.picklist(Object.keys(UNFOUND) as Unfound[])),
  /** The stated version stands for many states of the code, so the access date was used. */
  isVersionVague: v.optional(v.boolean()),
  /** The repository has no tag for the version, and the release is that of a registry which names the repository. */
  isByRegistry: v.optional(v.boolean()),
  /** What is on offer while the version is unfound. */
  choices: v.optional(v.array(choice)),
  /** Better things that were said, and did not count. */
  passedOver: v.optional(v.array(v.picklist(["commit", "version", "access-date"]))),
});
export type Derivation = v.InferOutput<typeof derivation>;

/** How a SWHID stands to what was cited. `newest` where nothing names a version, or only a branch. */
export const SWHID_OF = ["named", "dated", "newest"] as const;
export type SwhidOf = (typeof SWHID_OF)[number];

/** The address, or the record behind it, fixes the version, so whatever was passed over is at odds with it. */
export const isByAddress = ({ from, stated }: Derivation): boolean => from === "address" || stated !== undefined;
