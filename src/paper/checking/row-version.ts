// Which version a row asks for, and whether its answer is to that question.
import type { Finding } from "../../engine/judge/finding.ts";
import type { VersionRequest, VersionSource } from "../../engine/versions/cited.ts";
import { wantsAnything } from "../../engine/versions/derive.ts";
import { type Row, softwareOf } from "../list/row.ts";

export function wantedBy(row: Row, listDate: string | undefined): VersionRequest | undefined {
  const wanted = { cited: row.cited, choice: row.choice, listDate };
  return softwareOf(row) && wantsAnything(wanted) ? wanted : undefined;
}

/** Nothing while there is no answer that rests on any. */
export function sourceOfVersion({ derivation, swhidOf }: Finding): VersionSource | undefined {
  return derivation?.from ?? (swhidOf && (swhidOf === "newest" ? "newest" : "address"));
}

/** Stored values keep no order of keys that could be relied on. */
const inOneSpelling = ({ cited = {}, choice, listDate }: VersionRequest = {}): string =>
  JSON.stringify([
    cited.commit,
    cited.versions,
    cited.accessed?.days,
    cited.isLoose,
    cited.names,
    cited.isRPackage,
    Object.values(choice ?? {}).sort(),
    listDate,
  ]);

export const isSameQuestion = (one: VersionRequest | undefined, other: VersionRequest | undefined): boolean =>
  inOneSpelling(one) === inOneSpelling(other);

/** Whether the answer is for another choice, statement or date than the row now has. A better source makes the date idle. */
export function answersOtherQuestion(row: Row, finding: Finding | undefined, listDate: string | undefined): boolean {
  if (!finding) return false;
  const source = sourceOfVersion(finding);
  const isDateIdle = source !== undefined && source !== "list-date" && source !== "newest";
  return !isSameQuestion(finding.wanted, wantedBy(row, isDateIdle ? finding.wanted?.listDate : listDate));
}
