import { type Finding, isDepositUnplaced } from "../../engine/judge/finding.ts";
import type { Caveat } from "../../engine/versions/caveat.ts";
import { type Group, groupOf, type Shown } from "../answers/tally.ts";

/** In the others, all is well or the answer is on its way. */
const TROUBLED: Group[] = ["unsaved", "gone", "missing", "doubtful", "withdrawn", "empty", "trouble"];
const WARNINGS: Caveat["kind"][] = ["other-version", "moved-tag"];

/** Green or not, the version that was judged may not be the one that the paper means. */
function isVersionInDoubt(finding: Finding): boolean {
  const { passedOver = [], dating } = finding.derivation ?? {};
  const hasWarning = finding.caveats.some(({ kind }) => WARNINGS.includes(kind));
  return hasWarning || passedOver.length > 0 || dating?.doubt !== undefined || isDepositUnplaced(finding);
}

/** Whether the user has something to do or to decide about a row. */
export function needsAttention(shown: Shown): boolean {
  const { isTicked, finding } = shown.row;
  const group = groupOf(shown);
  if (!isTicked || !finding || shown.state === "checking" || group === "saving") return false;
  const isOnDisabledSite = finding.grounds.kind === "unjudged" && finding.grounds.why === "not-enabled";
  return TROUBLED.includes(group) || isOnDisabledSite || isVersionInDoubt(finding);
}
