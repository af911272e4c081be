import { isPostponed } from "../../base/net/result.ts";
import { type Finding, isWithdrawal, type OpenQuestion } from "../../engine/judge/finding.ts";
import type { Row } from "../list/row.ts";
import { besidesOmissions } from "./open-rows.ts";
import { isSameQuestion } from "./row-version.ts";

/** It says nothing of the link, only of why it could not be judged. */
function isBlank(finding: Finding): boolean {
  const { grounds } = finding;
  if (grounds.kind === "worded") return ["idle", "limited", "unreachable"].includes(finding.state);
  return (
    (grounds.kind === "failure" && !isWithdrawal(finding)) ||
    (grounds.kind === "unjudged" && grounds.why === "not-enabled")
  );
}

const isReplaced = ({ caveats }: Finding): boolean => caveats.some(({ kind }) => kind === "replaced");

/** Without both listings, only the state can show it. */
function hasChanged(next: Finding, before: Finding, reopened: OpenQuestion[]): boolean {
  if (isWithdrawal(next)) return true;
  // An answer that is about a release or an earlier repository cannot be compared with one about the present repository.
  if (before.derivation?.isByRegistry || isReplaced(before) || reopened.some(({ about }) => about === "record"))
    return false;
  if ((next.archivedAt ?? 0) > (before.archivedAt ?? 0)) return true;
  if (next.refs && before.refs) return next.refs !== before.refs;
  return next.state !== before.state && next.state !== "unverified";
}

/** It left open what the earlier one had settled, and saw no change on the forge, nor a newer copy. */
function addsNothing(next: Finding, before: Finding, task: Row["pending"]): boolean {
  const wasOpen = besidesOmissions(before.open);
  const reopened = besidesOmissions(next.open).filter(({ about }) => !wasOpen.some((each) => each.about === about));
  // Going on with open questions can raise new ones, and is no step back.
  const isWeaker =
    wasOpen.length === 0
      ? reopened.length > 0
      : task === "check" && reopened.some(({ failure }) => !isPostponed(failure));
  // A forge that keeps its record back leaves no question open, and no date of creation to go by either.
  const lacksCreation =
    isReplaced(before) && next.state !== "gone" && !next.confirmed?.some(({ record }) => record?.createdAt);
  return task !== "rescue" && (isWeaker || lacksCreation) && !hasChanged(next, before, reopened);
}

/** What a row says once `next` has come in. An answer that the user has waited for gives way only to a better one. */
export function withFinding({ finding: before, pending }: Row, next: Finding): Pick<Row, "finding" | "attempt"> {
  const isRepeated = isSameQuestion(before?.wanted, next.wanted);
  if (before && !isBlank(before) && (isBlank(next) || (isRepeated && addsNothing(next, before, pending))))
    return { finding: before, attempt: next };
  if (pending === "rescue") return { finding: { ...next, save: next.save ?? before?.save }, attempt: undefined };
  // What a rescue found still holds for a link that is still gone.
  const isLost = next.state === "gone" || next.grounds.kind === "set-aside";
  const isStillGone = isRepeated && isLost && before?.rescue !== undefined && before.rescue !== "none";
  if (!isStillGone) return { finding: next, attempt: undefined };
  // So does what it left open in the archive, which a check of a lost repository does not ask.
  const unasked = before.open.filter(({ about }) => about === "visits" || about === "contents");
  const open = [...next.open, ...unasked.filter(({ about }) => !next.open.some((each) => each.about === about))];
  const { checkedAt, save, confirmed } = next;
  return { finding: { ...before, checkedAt, open, save, confirmed }, attempt: undefined };
}
