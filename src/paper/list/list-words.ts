import { t } from "../../words/text.ts";
import type { ReadingProblem } from "../documents/reader.ts";
import type { Row, Source } from "./row.ts";
import { GROUPS, type Shown, type Tally } from "./tally.ts";

export const countLinks = (amount: number): string =>
  t(`count_link_${amount === 1 ? "one" : "other"}`, amount.toLocaleString());

/** As in "31 of 40 archived, 6 to save, 3 gone, of which 2 recoverable". */
export function summarise(counts: Tally): string {
  const { total, unchecked, recoverable } = counts;
  if (unchecked === total) return t("tally_found", countLinks(total));
  const clauses = GROUPS.filter((group) => group === "archived" || counts[group] > 0).map((group) => {
    const clause = t(`tally_${group}`, counts[group].toLocaleString(), total.toLocaleString());
    return group === "gone" && recoverable !== undefined
      ? t("tally_recoverable", clause, recoverable.toLocaleString())
      : clause;
  });
  return clauses.join(", ");
}

export function rowLabel({ row, state, label }: Shown): string {
  if (label) return label;
  if (state === "gone" && row.answer?.rescue) return t(`row_rescue_${row.answer.rescue}`);
  return state === "outdated" && row.version ? t("row_version_unsaved") : t(`state_${state}`);
}

export const sourceName = ({ kind, name }: Source): string =>
  kind === "text" ? t("source_typed") : name.replace(/^https:\/\//, "");

/** Where a row stood: one line for each source. */
export function whereItStood({ sightings }: Row, sources: Source[]): string[] {
  return sightings.flatMap(({ source: id, spots, isAside }) => {
    const source = sources.find((each) => each.id === id);
    if (!source) return [];
    const words = spots.map(({ kind, at }) => t(`spot_${kind}`, at));
    if (isAside) words.push(t(source.kind === "owner" ? "spot_fork" : "spot_aside"));
    return words.length > 0 ? `${sourceName(source)}: ${words.join(", ")}` : sourceName(source);
  });
}

export const explainProblem = ({ problem, detail }: ReadingProblem): string =>
  detail ? t("failure_with_detail", t(`reading_${problem}`), detail) : t(`reading_${problem}`);
