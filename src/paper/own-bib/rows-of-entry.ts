// An entry can give one piece of software as a repository, a package and a DOI, and can have only one SWHID.

import { partsOfSwhid } from "../../archive/swhid.ts";
import { isSameName, lettersOfName, versionKey } from "../../base/git/version-tags.ts";
import type { Finding } from "../../engine/judge/finding.ts";
import { nameIn } from "../../forges/grammar.ts";
import { assess } from "../../words/assessment/assess.ts";
import { assessRow } from "../answers/tally.ts";
import { isOpen } from "../checking/open-rows.ts";
import { answersOtherQuestion, sourceOfVersion } from "../checking/row-version.ts";
import type { Row } from "../list/row.ts";
import { isSetAside } from "../list/row.ts";
import type { CitingEntry, CitingLink } from "./citing-entries.ts";

/** What a row is known by. The repository is its own, or the one that its record names. */
function marksOf({ finding, repository, package: purl, doi }: Row) {
  const ofPackage = finding?.grounds.kind === "package" ? finding.grounds.package.repository : undefined;
  const own = (finding?.repository ?? repository)?.toLowerCase();
  const name = purl ?? own;
  return {
    kind: purl ? "package" : own ? "repository" : doi && "deposit",
    repository: own ?? ofPackage?.toLowerCase(),
    name: name && nameIn(name),
    title: lettersOfName(finding?.deposit?.title ?? ""),
  };
}

type Marks = ReturnType<typeof marksOf>;

function isSameSoftware(one: Marks, other: Marks): boolean {
  if (one.kind === other.kind)
    return one.kind === "repository"
      ? one.repository === other.repository
      : one.name?.toLowerCase() === other.name?.toLowerCase() && one.title === other.title;
  if (one.name && other.name) return one.repository === other.repository || isSameName(one.name, other.name);
  const [deposit, named] = one.name ? [other, one] : [one, other];
  return deposit.title.includes(lettersOfName(named.name ?? ""));
}

/** A guess shows nothing, and neither does a DOI whose record has not been read. */
function namesSeveral(rows: Row[]): boolean {
  const known = rows.filter(({ isGuess, doi, finding }) => !isGuess && (!doi || finding?.deposit));
  const all = known.map(marksOf).filter(({ kind }) => kind);
  const firsts = [...new Map(all.toReversed().map((each) => [each.kind, each])).values()];
  return all.some((each) => firsts.some((first) => !isSameSoftware(each, first)));
}

function commitOf({ swhid }: Finding): string | undefined {
  const parts = swhid ? partsOfSwhid(swhid) : undefined;
  return parts?.kind === "rev" ? parts.id : undefined;
}

/** The number of the one version that a row names, if it has one. */
function numberOf({ finding, version }: Row): string | undefined {
  const { deposit, derivation, swhidOf } = finding ?? {};
  const name = deposit && !deposit.isConcept ? deposit.version : swhidOf === "named" && (derivation?.tag ?? version);
  return /^\d[\d.]*$/.exec(versionKey(name || ""))?.[0];
}

/** Whether another link of the same entry tells against the version that `row` would give it. */
function isContradictedBy(row: Row, other: Row): boolean {
  const [ours, theirs] = [row.finding, other.finding];
  if (!ours || !theirs || other === row) return false;
  const { doubts } = assess(theirs);
  if (theirs.deposit?.isConcept === false && doubts.includes("conflict")) return true;
  if (ours.swhidOf !== "named") return theirs.swhid !== undefined && doubts.includes("deposit-version");
  const [commit, another] = [ours, theirs].map(commitOf);
  if (commit && another) return theirs.swhidOf === "named" && commit !== another;
  const [number, otherNumber] = [row, other].map(numberOf);
  return number !== undefined && otherNumber !== undefined && number !== otherNumber;
}

/** And not only a date, or nothing. */
export function namesOneVersion({ id, finding }: Row): boolean {
  if (!finding || id.startsWith("swh:")) return false;
  const source = sourceOfVersion(finding);
  const isFixed = source !== undefined && !["access-date", "list-date", "newest"].includes(source);
  return isFixed || finding.deposit?.isConcept === false;
}

/** The row that comes nearest to what is cited is the first. A version that is not archived comes before one that is not cited. */
function rankOf(row: Row): number {
  const { finding, isGuess } = row;
  if (!finding?.swhid) return namesOneVersion(row) ? 3 : 9;
  return (finding.swhidOf === "named" ? 0 : finding.swhidOf === "dated" ? 4 : 6) + Number(isGuess ?? 0);
}

/**
 * The entry may not cite this code, or cites `several`; its links are `at-odds`; its row's `version` is in doubt; it names
 * none, and would get the `newest`; or a question is still `open`.
 */
export type EntryDoubt = NonNullable<CitingLink["doubt"]> | "several" | "at-odds" | "version" | "newest" | "open";

function reasonToAsk(row: Row, listDate: string | undefined): EntryDoubt | undefined {
  const { finding } = row;
  const { doubts, mayChange, isNewest } = assessRow({ row });
  if (finding?.deposit && finding.deposit.type !== "software") return "publication";
  if (doubts.length > 0) return "version";
  if (mayChange || answersOtherQuestion(row, finding, listDate)) return "open";
  return isNewest ? "newest" : undefined;
}

/** What an entry's other rows say against the one that it would be given, or may yet say. */
function doubtFrom(rows: Row[], given: Row): EntryDoubt | undefined {
  if (rows.some((row) => isContradictedBy(given, row))) return "at-odds";
  const mayYetName = given.finding?.swhidOf !== "named" && rows.some((row) => row.doi && (!row.finding || isOpen(row)));
  return mayYetName ? "open" : undefined;
}

/** The row that an entry would take its SWHID from, and why the user has a say, if they have. */
export function rowFor(
  { links }: CitingEntry,
  rowOf: (id: string) => Row | undefined,
  listDate: string | undefined,
): { row: Row; doubt?: EntryDoubt; isUnread: boolean } | undefined {
  const listed = links.flatMap((link) => {
    const row = rowOf(link.rowId) ?? rowOf(link.bareId);
    return row && !isSetAside(row) ? { link, row } : [];
  });
  // A SWHID in the entry is what is to be checked, and says nothing of what is cited.
  const ofSoftware = listed.filter(({ row }) => !row.id.startsWith("swh:"));
  const cited = ofSoftware.length > 0 ? ofSoftware : listed;
  const own = cited.filter(({ link }) => link.isCiting);
  const isOneOfSeveral = namesSeveral(own.map(({ row }) => row));
  // An entry often gives one piece of software as a repository, a package and a DOI.
  const ranked = isOneOfSeveral
    ? cited
    : [...own.toSorted((left, right) => rankOf(left.row) - rankOf(right.row)), ...cited];
  const { link, row } = ranked.find((each) => each.row.isTicked) ?? {};
  if (!link || !row) return undefined;
  const ticked = own.flatMap((each) => (each.row.isTicked ? each.row : []));
  const doubt = link.doubt ?? (isOneOfSeveral ? "several" : (doubtFrom(ticked, row) ?? reasonToAsk(row, listDate)));
  return { row, doubt, isUnread: row.id !== link.rowId };
}
