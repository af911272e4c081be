import { isDevelopmentVersion, seriesOf } from "../../base/git/version-series.ts";
// A row is one version of one repository, so what is said beside a link is part of what its row is about.
import { isSameName, lettersOfName, namesMeaning, versionKey } from "../../base/git/version-tags.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { Mention } from "../documents/reader.ts";
import { loosely, withoutBlanks } from "../documents/statements.ts";
import { type Subject, softwareOf } from "../list/row.ts";
import type { Classified, Pin } from "./classify.ts";

/** What tells this row from others with the same address. What the address says too adds nothing. */
function distinction(cited: Cited, pin: Pin | undefined, name: string): string {
  const { commit, versions, accessed, isLoose, names = [] } = cited;
  const others = versions?.filter((version) => !pin || namesMeaning(version, [pin.name], name).length === 0) ?? [];
  const isInAddress = pin && commit && (pin.name.startsWith(commit) || commit.startsWith(pin.name));
  // The date decides if what merely stands near the link comes to nothing, or if the version is not an exact one.
  const isVague = !commit && versions?.some((version) => seriesOf(version) ?? isDevelopmentVersion(version));
  const mayDecide = accessed && (isLoose || isVague || !(commit ?? versions));
  const parts = others.length > 0 ? names.filter((each) => !isSameName(each, name)) : [];
  return [
    commit && !isInAddress && `commit:${commit}`,
    others.length > 0 && `version:${others.map(versionKey).sort()}`,
    parts.length > 0 && `name:${parts.map(lettersOfName).sort()}`,
    mayDecide && `accessed:${accessed.days.join() || accessed.written}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Of a download's number and another that is firmly stated, neither is given up for the other. */
function withAddress(inAddress: Cited, beside: Cited | undefined): Cited {
  if (!inAddress.versions) return { ...beside, ...inAddress };
  if (!beside || beside.isLoose) return inAddress;
  const keys = inAddress.versions.map(versionKey);
  const others = beside.versions?.filter((version) => !keys.includes(versionKey(version))) ?? [];
  return { ...beside, versions: [...inAddress.versions, ...others] };
}

function withCited({ subject, pin, cited: inAddress }: Classified, beside: Cited | undefined): Subject {
  const said = inAddress ? withAddress(inAddress, beside) : beside;
  // A package or a deposit is already the one that is meant. Only a repository can hold several.
  const cited = said && (subject.repository ? said : withoutBlanks({ ...said, names: undefined, isRPackage: false }));
  const software = softwareOf(subject);
  // Beside an address that fixes its version, only a firm statement is worth keeping, in case the two disagree.
  const isIdle = pin?.isSure && (cited?.isLoose || !(cited?.commit ?? cited?.versions));
  if (!cited || !software || isIdle) return subject;
  const id = [subject.id, distinction(cited, pin, nameIn(software))].filter(Boolean).join(" ");
  return { ...subject, id, cited };
}

/** What two mentions that make one row have between them. */
export function merged(known: Subject, added: Subject): Pick<Subject, "link" | "isGuess" | "cited"> {
  const isFirmer = !known.cited || (known.cited.isLoose && added.cited && !added.cited.isLoose);
  // A SWHID with qualifiers opens in its context, and an address spells a package's name as a DOI need not.
  const isBetter = softwareOf(known)
    ? (known.isGuess && !added.isGuess) || (isDoi(known) && !isDoi(added))
    : added.link.length > known.link.length;
  const { link, isGuess } = isBetter ? added : known;
  const cited = isFirmer ? added.cited : known.cited;
  const isRPackage = known.cited?.isRPackage ?? added.cited?.isRPackage;
  return { link, isGuess, cited: cited && withoutBlanks({ ...cited, isRPackage }) };
}

const isDoi = ({ link, package: purl }: Subject): boolean => purl !== undefined && link.includes("doi.org/");

export interface Citing {
  mention: Mention;
  link: Classified;
}

const keyOf = ({ subject }: Classified): string | undefined => softwareOf(subject)?.toLowerCase();

/**
 * The subjects of one mention, or of all that one entry cites. There, an address that names no version stands for the one
 * that another of the same software names. A stated version is surely that of the first software alone, as a repository, a package and a DOI.
 */
export function subjectsOf(together: Citing[]): Subject[] {
  if (together.length === 1) return together.map(({ link, mention }) => withCited(link, mention.cited));
  const links = together.map(({ link }) => link);
  const pinned = new Map(links.toReversed().flatMap((link) => (link.pin ? [[keyOf(link), link] as const] : [])));
  const nameOf = (link: Classified) => nameIn(keyOf(link) ?? "");
  const named = links.find(({ subject }) => subject.repository ?? subject.package);
  const firsts = (["repository", "package", "doi"] as const)
    .flatMap((kind) => links.find(({ subject }) => subject[kind]) ?? [])
    .filter((link) => !named || link === named || link.subject.doi || isSameName(nameOf(link), nameOf(named)))
    .map(keyOf);
  return together.map(({ mention: { cited }, link }) => {
    const key = keyOf(link);
    return withCited(
      link.pin || !key ? link : (pinned.get(key) ?? link),
      firsts.includes(key) ? cited : loosely(cited),
    );
  });
}
