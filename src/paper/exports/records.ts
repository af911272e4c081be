import { permalink } from "../../archive/links.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import type { Finding, Question } from "../../engine/judge/finding.ts";
import type { State } from "../../engine/verdict/status.ts";
import type { Dating, SwhidOf, VersionSource } from "../../engine/versions/cited.ts";
import { standInFor } from "../../forges/stand-ins.ts";
import type { Doubt } from "../../words/assessment/doubts.ts";
import type { Group } from "../../words/assessment/groups.ts";
import { caveatsInWords } from "../../words/findings.ts";
import { otherNotes, rowLabel, rowNotes, whereItStood } from "../answers/list-words.ts";
import type { Other } from "../answers/other-links.ts";
import type { Shown } from "../answers/tally.ts";
import { assessRow } from "../answers/tally.ts";
import { openQuestions } from "../checking/open-rows.ts";
import { sourceOfVersion } from "../checking/row-version.ts";
import { identityOf, type Source } from "../list/row.ts";

/** One row, as every table export tells it. This is also the shape in the JSON file: see docs/exports.md. */
export interface RowRecord {
  link: string;
  repository: string | null;
  doi: string | null;
  package: string | null;
  /** The repository is only probably the one behind the link. */
  isGuess: boolean;
  version: string | null;
  places: string[];
  state: State;
  verdict: string;
  /** What the headline counts it as. */
  group: Group;
  /** Why the SWHID may not be the code that the paper means. */
  doubts: Doubt[];
  notes: string[];
  archivedAt: string | null;
  changedAt: string | null;
  checkedAt: string | null;
  swhid: string | null;
  /** Unless it is `named`, the SWHID may not be what the author used. */
  swhidOf: SwhidOf | null;
  /** What gave the version, or would have if it had been found. */
  versionFrom: VersionSource | null;
  cited: { commit: string | null; versions: string[]; accessed: string[] } | null;
  /** The tag that a stated version means, or the release of a package or a deposit. */
  tag: string | null;
  /** A deposit's. */
  title: string | null;
  /** For a SWHID that was found by a date. */
  dated: { before: string; by: Dating["by"]; at: string | null } | null;
  permalink: string | null;
  /** The questions that are still open. While there are any, the rest may change. */
  unchecked: Question[];
}

const stamp = (time: number | undefined): string | null => (time === undefined ? null : new Date(time).toJSON());

function releaseOf({ grounds, deposit }: Finding): string | undefined {
  if (grounds.kind === "package") return grounds.package.version ?? grounds.package.newestArchived;
  return grounds.kind === "deposit" || !deposit?.isConcept ? deposit?.version : undefined;
}

export function recordOf(shown: Shown, sources: Source[]): RowRecord {
  const { row, state } = shown;
  const { finding, cited } = row;
  const identity = identityOf(row);
  const dating = finding?.derivation?.dating;
  const swhid = finding?.swhid ?? null;
  const { group, doubts } = assessRow(shown);
  return {
    link: finding?.link && !standInFor(row.link) ? finding.link : row.link,
    repository: finding?.repository ?? row.repository ?? null,
    doi: identity.doi ?? null,
    package: identity.package ?? null,
    isGuess: row.isGuess ?? false,
    version: row.version ?? null,
    places: whereItStood(row, sources),
    state,
    verdict: rowLabel(shown),
    group,
    doubts,
    notes: [...rowNotes(shown), ...(finding ? caveatsInWords(finding) : []).map(({ text }) => text)],
    archivedAt: stamp(finding?.archivedAt),
    changedAt: stamp(finding?.changedAt),
    checkedAt: stamp(finding?.checkedAt),
    swhid,
    swhidOf: finding?.swhidOf ?? null,
    versionFrom: (finding && sourceOfVersion(finding)) ?? null,
    cited: cited
      ? { commit: cited.commit ?? null, versions: cited.versions ?? [], accessed: cited.accessed?.days ?? [] }
      : null,
    tag: finding?.derivation?.tag ?? (finding?.swhid && releaseOf(finding)) ?? null,
    title: finding?.deposit?.title ?? null,
    dated: dating ? { before: dating.day, by: dating.by, at: stamp(dating.at) } : null,
    permalink: swhid && plainAddress(permalink(swhid)),
    unchecked: [...new Set(openQuestions(row).map(({ about }) => about))],
  };
}

/** A link that was not judged. */
export interface OtherRecord extends Pick<RowRecord, "link" | "places" | "notes"> {
  isLikelySoftware: boolean;
}

export const recordOfOther = (other: Other, sources: Source[]): OtherRecord => ({
  link: other.link,
  places: whereItStood(other, sources),
  notes: otherNotes(other),
  isLikelySoftware: other.likelihood === "software",
});

export const dayOf = (time: string | null | undefined): string => time?.slice(0, 10) ?? "";

export const countUnchecked = (records: RowRecord[]): number =>
  records.filter(({ unchecked }) => unchecked.length > 0).length;
