import { excerpt } from "../../base/net/result.ts";
import type { Place } from "../../forges/match.ts";
import { standInFor } from "../../forges/stand-ins.ts";
import { matchRegistry } from "../../registries/table.ts";
import { labelOfCited, labelOfDerivation } from "../../words/derivation.ts";
import { explainFinding } from "../../words/findings.ts";
import { t } from "../../words/text.ts";
import { sourceOfVersion } from "../checking/row-version.ts";
import type { ReadingProblem } from "../documents/reader.ts";
import { addressOfPlace, identityOf, type Row, type Source } from "../list/row.ts";
import type { EarlierList } from "../list/shelf.ts";
import type { Other } from "./other-links.ts";
import { assessRow, isUnchecked, type Shown, type Tally } from "./tally.ts";

export const countLinks = (amount: number): string =>
  t(`count_link_${amount === 1 ? "one" : "other"}`, amount.toLocaleString());

export const countOthers = (amount: number): string =>
  t(`count_other_${amount === 1 ? "one" : "other"}`, amount.toLocaleString());

function summariseRows(counts: Tally): string {
  const { total, groups, open, recoverable } = counts;
  if (isUnchecked(counts)) return t("tally_found", countLinks(total));
  const clauses = Array.from(groups, ([group, count], index) => {
    const amount = count.toLocaleString();
    const clause = t(`tally_${group}`, index === 0 ? t("tally_of", amount, total.toLocaleString()) : amount);
    return group === "gone" && recoverable !== undefined
      ? t("tally_recoverable", clause, recoverable.toLocaleString())
      : clause;
  });
  return open > 0 ? t("tally_open", clauses.join(", "), open.toLocaleString()) : clauses.join(", ");
}

/** As in "31 of 40 archived as cited, 6 to save, 3 gone, of which 2 recoverable; 12 other links not checked". */
export function summarise(counts: Tally, others = 0): string {
  if (others === 0) return summariseRows(counts);
  return t("tally_others", counts.total > 0 ? summariseRows(counts) : t("tally_nothing"), countOthers(others));
}

/** A row's software, as a table or a sentence names it. */
export function rowName(row: Row): string {
  const { repository, doi, package: purl } = identityOf(row);
  return doi ?? (repository ? withoutScheme(repository) : (purl?.replace(/^pkg:\w+\//, "") ?? row.id));
}

export const rowLabel = (shown: Shown): string => shown.label ?? t(assessRow(shown).label);

/** What gives a row its version, where that is not its address. */
export function versionLabel({ cited, finding }: Row): string | undefined {
  const source = finding && sourceOfVersion(finding);
  if (source === "newest") return finding?.swhid && t("cited_newest");
  if (finding?.derivation) return labelOfDerivation(finding.derivation, finding.wanted);
  return cited && !source ? labelOfCited(cited) : undefined;
}

/** Why a row stands among the other links. */
export const otherNotes = ({ row }: Other): string[] => (row?.finding ? explainFinding(row.finding, row.attempt) : []);

function explainStandIn({ link, isGuess, package: purl }: Row): string[] {
  const registry = matchRegistry(link)?.registry.name;
  if (registry) return isGuess && purl ? [t("row_package_guess", new URL(link).host, registry)] : [];
  return standInFor(link) ? [t(isGuess ? "row_guess" : "row_stand_in", withoutScheme(link))] : [];
}

/** Another reading of a name seldom exists. Another record's number, or another version, most often does. */
function explainBreak({ link, otherLinks, doi, version, finding }: Row): string[] {
  if (!(doi ?? version)) return [];
  const taken = finding?.link ?? link;
  const stemOf = (reading: string) => reading.replace(/(?<![\d./])[\d./]+$/, "");
  const other = [link, ...otherLinks].find((each) => each !== taken && stemOf(each) === stemOf(taken));
  return other ? [t("row_broken", withoutScheme(other))] : [];
}

export const rowNotes = ({ row, notes }: Shown): string[] => [
  ...explainStandIn(row),
  ...(notes ?? (row.finding ? explainFinding(row.finding, row.attempt) : [])),
  ...explainBreak(row),
];

const withoutScheme = (address: string): string => address.replace(/^https?:\/\//, "");

export const ownerLabel = (place: Place): string => withoutScheme(addressOfPlace(place));

export function sourceName({ kind, name, copy }: Pick<Source, "kind" | "name" | "copy">): string {
  if (kind === "text") return t("source_typed");
  if (kind === "registry") return t("source_registry", name);
  return copy ? t("source_copy", withoutScheme(name), String(copy)) : withoutScheme(name);
}

export function nameOfList({ sources, firstLink }: EarlierList): string {
  if (sources.length > 0) return sources.map(sourceName).join(", ");
  return firstLink ? t("earlier_pasted", withoutScheme(firstLink)) : t("source_typed");
}

/** Where a row stood: one line for each source. */
export function whereItStood({ provenance }: Pick<Row, "provenance">, sources: Source[]): string[] {
  return provenance.flatMap(({ source: id, positions, isAside }) => {
    const source = sources.find((each) => each.id === id);
    if (!source) return [];
    const words = positions.map(({ kind, at, file }) => [file, t(`spot_${kind}`, at)].filter(Boolean).join(" "));
    if (isAside) words.push(t(source.kind === "owner" ? "spot_fork" : "spot_aside"));
    return words.length > 0 ? `${sourceName(source)}: ${words.join(", ")}` : sourceName(source);
  });
}

export function explainProblem({ problem, detail, otherFiles = [] }: ReadingProblem): string {
  const cause = detail ? t("failure_with_detail", t(`reading_${problem}`), detail) : t(`reading_${problem}`);
  return otherFiles.length > 0 ? `${cause} ${t("reading_other_files", excerpt(otherFiles.join(", ")))}` : cause;
}
