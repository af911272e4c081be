import type { Caveat } from "../../engine/versions/citation.ts";
import { type Group, groupOf, type Shown } from "./tally.ts";

/** In the others, all is well or the answer is on its way. */
const TROUBLED: Group[] = ["unsaved", "gone", "missing", "doubtful", "withdrawn", "empty", "trouble"];
/** With these, what is archived may not be what was cited. */
const WARNINGS: Caveat["kind"][] = ["other-version", "moved-tag"];

/** Whether the user has something to do or to decide about a row. */
export function needsAttention(shown: Shown): boolean {
  const { isTicked, finding } = shown.row;
  const group = groupOf(shown);
  if (!isTicked || !finding || shown.state === "checking" || group === "saving") return false;
  const isOnDisabledSite = finding.grounds.kind === "unjudged" && finding.grounds.why === "not-enabled";
  return TROUBLED.includes(group) || isOnDisabledSite || finding.caveats.some(({ kind }) => WARNINGS.includes(kind));
}
