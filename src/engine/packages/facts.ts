// What is known of a package or a deposit, as a finding keeps it.
import * as v from "valibot";
import { STATES } from "../verdict/status.ts";

const text = v.optional(v.string());
const flag = v.optional(v.boolean());

export const packageFacts = v.object({
  /** The registry's name. */
  registry: v.string(),
  /** In the project's own spelling, where that is known. */
  name: v.string(),
  purl: v.string(),
  /** The release that the row is about, if that is known, and which of its source files if it has several. */
  version: text,
  file: text,
  isHeld: flag,
  /** That release has only wheels. With no release named, the latest has. */
  lacksSource: flag,
  hasCopy: v.boolean(),
  newestArchived: text,
  /** The registry's. */
  latest: text,
  /** The registry says that it has no such package. */
  isUnlisted: flag,
  mayBeUncovered: flag,
  /** The search for other spellings of its name had more results than were read. */
  isSearchCut: flag,
  /** The one that the registry names. */
  repository: text,
});
export type PackageFacts = v.InferOutput<typeof packageFacts>;

export const depositFacts = v.object({
  registry: v.string(),
  title: v.string(),
  type: v.string(),
  version: text,
  /** The DOI stands for all versions, and so names none. */
  isConcept: flag,
  /** The link to its code that was judged, and what came of that. */
  code: text,
  codeState: v.optional(v.picklist(STATES)),
  /** Whether the archive has the record's own SWHID, if it has one. */
  isOwnHeld: flag,
  /** The tag that it names has been moved since. */
  isTagMoved: flag,
});
export type DepositFacts = v.InferOutput<typeof depositFacts>;
