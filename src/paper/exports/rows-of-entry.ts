// An entry can give one piece of software as a repository, a package and a DOI, and can have only one SWHID.
import { isSameName, lettersOfName } from "../../base/git/version-tags.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { Row } from "../list/row.ts";
import { sourceOfVersion } from "../list/row-version.ts";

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
export function namesSeveral(rows: Row[]): boolean {
  const known = rows.filter(({ isGuess, doi, finding }) => !isGuess && (!doi || finding?.deposit));
  const all = known.map(marksOf).filter(({ kind }) => kind);
  const firsts = [...new Map(all.toReversed().map((each) => [each.kind, each])).values()];
  return all.some((each) => firsts.some((first) => !isSameSoftware(each, first)));
}

/** The row that comes nearest to what is cited is the first. A version that is not archived comes before one that is not cited. */
export function rankOf({ finding, isGuess }: Row): number {
  const source = finding && sourceOfVersion(finding);
  const isFixed = source !== undefined && !["access-date", "list-date", "newest"].includes(source);
  if (!finding?.swhid) return isFixed || finding?.deposit?.isConcept === false ? 3 : 9;
  return (finding.swhidOf === "named" ? 0 : finding.swhidOf === "dated" ? 4 : 6) + Number(isGuess ?? 0);
}
