import type { Failure } from "../base/net/result.ts";
import type { Basis, Comparison, Status, WhyDates } from "../engine/verdict/status.ts";
import { formatDeadline } from "./dates.ts";
import { t } from "./text.ts";

export const together = (...sentences: (string | false | undefined)[]): string => sentences.filter(Boolean).join(" ");

export function explainFailure(failure: Failure): string {
  if (failure.kind === "limited")
    return t(failure.reserved ? "failure_reserved" : "failure_limited", failure.host, formatDeadline(failure.until));
  const sentence = t(`failure_${failure.cause}`, failure.host);
  const detail = [failure.status && t("failure_http", String(failure.status)), failure.detail]
    .filter(Boolean)
    .join(": ");
  return detail ? t("failure_with_detail", sentence, detail) : sentence;
}

export function explainStatus(status: Status): string {
  switch (status.state) {
    case "saving":
      return t(`says_${status.stage}`);
    case "failed":
      return together(
        t(`says_${status.reason}`),
        status.note && t("says_note", status.note),
        status.cause && explainFailure(status.cause),
      );
    case "limited":
      return together(explainFailure(status.failure), status.saveIsWaiting && t("says_save_held"));
    case "unreachable":
      return together(explainFailure(status.failure), status.saveIsWaiting && t("says_save_retried"));
    case "unverified":
      return together(t("says_unverified"), explainWhy(status.why));
    case "absent":
      return together(t("says_absent"), status.lacksContent && t("says_lacks_content"));
    case "gone":
      return t(status.isTakenDown ? "says_taken_down" : "says_gone");
    default:
      return t(`says_${status.state}`);
  }
}

/** What the verdict rests on, or what is missing. */
export function explainBasis(basis: Basis): string {
  if (basis.kind === "dates") return together(t("basis_dates"), explainWhy(basis.why));
  if (basis.differenceCount > 0) return listDifferences(basis);
  const { reach, branches, tags } = basis;
  if (reach === "tip") return t("basis_tip");
  const counts = new Intl.ListFormat("en").format([count("branch", branches), count("tag", tags)].filter(Boolean));
  if (reach === "some") return t("basis_some", counts);
  if (branches === 1 && tags === 0) return t("basis_only_branch");
  return t(branches > 1 ? "basis_all" : "basis_few", counts);
}

function explainWhy(why: WhyDates): string | undefined {
  return why === "sufficient" ? undefined : t(`why_${why}`);
}

function count(noun: "branch" | "tag", amount: number): string {
  return amount === 0 ? "" : t(`count_${noun}_${amount === 1 ? "one" : "other"}`, amount.toLocaleString());
}

function listDifferences({ differences, differenceCount }: Comparison): string {
  const clauses = differences.map(({ name, change }) => t(`basis_${change}`, name));
  const more = differenceCount - differences.length;
  if (more > 0) clauses.push(t("basis_more", more.toLocaleString()));
  return `${clauses.join("; ")}.`;
}

/** Those that do not apply are left out. */
export type Sentences = (string | false | undefined)[];
