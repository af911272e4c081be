// The few words that stand for an answer, as the name of a message.
import { isWithdrawal, type Judgement } from "../../engine/judge/finding.ts";
import type { PackageFacts } from "../../engine/packages/facts.ts";
import type { State } from "../../engine/verdict/status.ts";
import type { VersionFacts } from "../../engine/verdict/version-verdict.ts";
import { labelNameOf } from "../looks.ts";
import type { Doubt } from "./doubts.ts";

function ofVersion(state: State, version: VersionFacts) {
  if (version.kind === "unresolved") {
    if (state === "gone") return "row_version_gone";
    return state === "absent" ? "state_no_copy_here" : (`state_${state}` as const);
  }
  if (state === "gone") return "row_path_gone";
  if (state === "outdated") return version.held === "here" ? "row_tag_unsaved" : "row_version_unsaved";
  return state === "elsewhere" ? "row_version_elsewhere" : (`state_${state}` as const);
}

function ofPackage(state: State, { version, lacksSource }: PackageFacts) {
  if (state === "current") return "state_current";
  if (lacksSource && (version || state === "absent")) return "package_label_wheels";
  if (state === "outdated") return version ? "row_version_unsaved" : "package_label_behind";
  return "package_label_absent";
}

/** For an answer without a doubt, or whose doubt matters less than that there is no copy. */
function ofGrounds(judgement: Judgement) {
  const { state, grounds, rescue, swhidOf } = judgement;
  if (isWithdrawal(judgement)) return "state_withdrawn";
  if (grounds.kind === "remains" && grounds.hasUnreadSpellings) return "row_rescue_cut";
  if (rescue) return `row_rescue_${rescue}` as const;
  switch (grounds.kind) {
    case "repository":
      return grounds.status.state === state ? labelNameOf(grounds.status) : (`state_${state}` as const);
    case "version":
      return ofVersion(state, grounds.version);
    case "package":
      return ofPackage(state, grounds.package);
    case "deposit":
      return `deposit_label_${grounds.why}` as const;
    default:
      return state === "outdated" && swhidOf !== "newest" ? "row_version_unsaved" : (`state_${state}` as const);
  }
}

function ofDoubt(doubt: Doubt, judgement: Judgement) {
  const { state, grounds, derivation } = judgement;
  if (doubt === "replaced" || doubt === "version-not-found" || doubt === "series") return `doubt_${doubt}` as const;
  if (derivation?.unfound) return doubt === "date" ? "doubt_date" : "doubt_ambiguous";
  if (state === "gone") return "doubt_gone";
  if (!["current", "elsewhere", "unverified"].includes(state) || (grounds.kind === "deposit" && state !== "current"))
    return ofGrounds(judgement);
  if (doubt !== "unconfirmed")
    return doubt === "conflict" || doubt === "wiki" || doubt === "attachment" || doubt === "lfs" || doubt === "not-kept"
      ? (`doubt_${doubt}` as const)
      : "doubt_other";
  if (grounds.kind === "package") return "package_label_some";
  const isSomewhere = grounds.kind === "version" && "held" in grounds.version && grounds.version.held === "somewhere";
  return isSomewhere ? "row_version_somewhere" : "doubt_other";
}

export function labelFor(judgement: Judgement, [doubt]: Doubt[], isUnversioned: boolean) {
  if (doubt) return ofDoubt(doubt, judgement);
  return isUnversioned && judgement.state === "current" ? "row_unversioned" : ofGrounds(judgement);
}

export type Label = ReturnType<typeof labelFor>;
