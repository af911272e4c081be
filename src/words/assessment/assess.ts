// What a finding means for the user. The row, the headline, the panel, the exports and the .bib all read this, and
// nothing else decides whether an answer is sure.
import type { PageCitation } from "../../engine/cite/cite.ts";
import { type Finding, isWithdrawal, type Question } from "../../engine/judge/finding.ts";
import type { State } from "../../engine/verdict/status.ts";
import { type Doubt, doubtsOf } from "./doubts.ts";
import { GROUP_OF, type Group } from "./groups.ts";
import { type Label, labelFor } from "./labels.ts";

export interface Assessment {
  group: Group;
  label: Label;
  /** The state whose colour it is shown in. An answer with a doubt is never green. */
  look: State;
  /** While there are any, its SWHID is written nowhere unasked. */
  doubts: Doubt[];
  /** Its SWHID is only that of the newest copy, since nothing names a version. */
  isNewest: boolean;
  /** A question is open that could change its SWHID. */
  mayChange: boolean;
  /** The user has something to do or to decide. */
  needsAttention: boolean;
}

export type Assessable = Omit<Finding, "checkedAt">;

interface Circumstances {
  /** The state at this moment, where a check or a save is under way. */
  state?: State;
  /** The link does not name its repository or its package for certain. */
  isGuess?: boolean;
}

/** In the others, all is well or the answer is on its way. */
const TROUBLED: Group[] = ["unsaved", "gone", "missing", "doubtful", "withdrawn", "empty", "trouble"];

/** The list's date is the user's own, so it does not make a version the cited one. */
const isAsCited = ({ swhidOf, derivation }: Assessable): boolean =>
  derivation?.from === "choice" || swhidOf === "named" || (swhidOf === "dated" && derivation?.from !== "list-date");

function groupOf(finding: Assessable, state: State): Group {
  const group = GROUP_OF[state];
  if (group === "archived") return isAsCited(finding) ? group : "unversioned";
  if (group === "trouble" && isWithdrawal(finding)) return "withdrawn";
  // A save cannot help a SWHID, a package or a deposit.
  return group === "unsaved" && !finding.save ? "missing" : group;
}

function couldChangeSwhid(about: Question, { state, swhidOf, deposit }: Assessable): boolean {
  switch (about) {
    case "omissions":
      // The commit that is read for these also shows whether a deposit's tag has been moved.
      return deposit !== undefined;
    case "record":
      // No registry changes which release is the newest archived.
      return swhidOf !== "newest";
    case "name":
      // A repository that is current has the same commit under any name.
      return state !== "current";
    default:
      return true;
  }
}

const UNANSWERED = { doubts: [], isNewest: false, mayChange: false, needsAttention: false };

export function assess(finding: Assessable | undefined, circumstances: Circumstances = {}): Assessment {
  const { state = finding?.state ?? "idle", isGuess = false } = circumstances;
  if (!finding) return { ...UNANSWERED, group: GROUP_OF[state], label: `state_${state}`, look: state };
  const doubts = doubtsOf(finding, isGuess);
  const isUnderWay = state === "checking" || (state === "saving" && finding.state !== state);
  const group = doubts.length > 0 && !isUnderWay ? "doubtful" : groupOf(finding, state);
  const isSiteOff = finding.grounds.kind === "unjudged" && finding.grounds.why === "not-enabled";
  return {
    group,
    label: state === finding.state ? labelFor(finding, doubts, group === "unversioned") : `state_${state}`,
    look: group === "doubtful" && GROUP_OF[state] === "archived" ? "unverified" : state,
    doubts,
    isNewest: finding.swhidOf === "newest" && !isAsCited(finding),
    mayChange: finding.open.some(({ about }) => couldChangeSwhid(about, finding)),
    needsAttention: TROUBLED.includes(group) || (isSiteOff && !isUnderWay),
  };
}

/** The same, for what a repository's page shows. A page shows one version, so none is missing. */
export const assessCitation = ({ state, facts, caveats }: PageCitation, repository: State): Assessment =>
  assess({
    state: state ?? repository,
    grounds: { kind: "version", version: facts },
    caveats,
    swhidOf: "named",
    open: [],
  });
