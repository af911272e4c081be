// The links that cannot be judged: which of them are listed, and which are likely to be software.
import { ARCHIVE } from "../../archive/links.ts";
import { plainLocation } from "../../base/text/addresses.ts";
import type { Finding } from "../../engine/judge/finding.ts";
import type { List } from "./list.ts";
import type { Provenance, Row } from "./row.ts";

/** By their prefixes: JOSS, the Journal of Open Research Software, Code Ocean, DOE CODE and CoMSES. */
const SOFTWARE_DOI = /^10\.(?:21105|5334\/jors|24433|11578|25937)\b/;
/** figshare, Dryad, OSF, Harvard's Dataverse, Mendeley Data, 4TU, USGS, DaRUS, RODARE, Recherche Data Gouv, CaltechDATA and Zenodo. */
const DEPOSIT_DOI = /^10\.(?:6084|5061|17605|7910|17632|4121|5066|18419|14278|57745|5281|22002)\/|figshare|dataverse/;

const SOFTWARE_HOST =
  /(?:^|\.)(?:readthedocs\.(?:io|org)|rtfd\.io|git(?:hub|lab)\.io|gist\.github\.com|github\.com|gitlab\.com|bitbucket\.(?:org|io)|sourceforge\.(?:net|io)|launchpad\.net|savannah\.(?:non)?gnu\.org|npmjs\.(?:com|org)|crates\.io|docs\.rs|anaconda\.org|conda-forge\.org|(?:meta)?cpan\.org|ctan\.org|rubygems\.org|pkg\.go\.dev|hackage\.haskell\.org|mvnrepository\.com|juliahub\.com|r-project\.org|r-universe\.dev|bioconductor\.org|pypi\.org|packages\.(?:debian\.org|ubuntu\.com)|hub\.docker\.com|quay\.io|ascl\.net|codeocean\.com|joss\.theoj\.org|bio\.tools|swmath\.org|zenodo\.org|huggingface\.co|colab\.research\.google\.com|mybinder\.org|nbviewer\.org|4open\.science)$/;
const SOFTWARE_PATH =
  /\b(?:software|source|src|code|codes|downloads?|packages?|tool(?:s|box|kit)?|releases?|fileexchange|git|svn|ascl)\b|ascl\.soft|\.(?:tar\.\w+|tgz|zip|py|jar)$/;
const LITERATURE =
  /(?:^|\.)(?:arxiv|biorxiv|medrxiv|adsabs\.harvard|orcid|ror|creativecommons|pubmed\.ncbi\.nlm\.nih|jstor|sciencedirect|springer|wiley|nature|oup|ieee|acm|plos|elifesciences|aclweb|aclanthology|openreview|semanticscholar|scholar\.google|wikipedia|twitter|linkedin|youtube|crossref|mlr|neurips|nips)\.\w+$/;

const doiIn = (link: string): string | undefined =>
  /^(?:dx\.)?doi\.org\/(10\..*)/.exec(plainLocation(link).toLowerCase())?.[1];

/** An article's DOI is left out, and so is an address of the archive that names nothing. */
export function isListed(link: string, isSoftware = false): boolean {
  const doi = doiIn(link);
  if (doi) return isSoftware || SOFTWARE_DOI.test(doi) || DEPOSIT_DOI.test(doi);
  return (
    !/^https?:\/\/(?:dx\.)?doi\.org\/?$/.test(link) && !link.startsWith(`${ARCHIVE}/swh`) && link !== `${ARCHIVE}/`
  );
}

/** The same for every spelling of an address. */
export const otherKey = (link: string): string =>
  plainLocation(link)
    .replace(/^dx\.(?=doi)|\/$/g, "")
    .toLowerCase();

/** The likeliest software first. */
export const LIKELIHOODS = ["software", "site", "other", "literature", "aside"] as const;
type Likelihood = (typeof LIKELIHOODS)[number];

function likelihoodOf(link: string): Likelihood {
  const doi = doiIn(link);
  if (doi) return SOFTWARE_DOI.test(doi) ? "software" : "site";
  const [host = "", ...segments] = otherKey(link).split("/");
  const path = segments.join("/");
  if (SOFTWARE_HOST.test(host) || SOFTWARE_PATH.test(path)) return "software";
  if (LITERATURE.test(host)) return "literature";
  // A host or a short path by itself is most often a project's front page.
  return segments.length <= 1 && !/\.pdf$/.test(path) ? "site" : "other";
}

/** One address, with all the sources that have it. */
export interface Other {
  link: string;
  provenance: Provenance[];
  likelihood: Likelihood;
  /** For a row that has turned out to be one. */
  finding?: Finding;
}

export const isSetAside = ({ finding }: Row): boolean => finding?.grounds.kind === "set-aside";

/** An owner whose repositories are on the list is accounted for. */
export function otherLinksOf({ others, sources }: Pick<List, "others" | "sources">, setAside: Row[]): Other[] {
  const listedOwners = new Set(sources.flatMap(({ kind, name }) => (kind === "owner" ? name.toLowerCase() : [])));
  const byKey = Map.groupBy(
    others.filter(({ owner = "" }) => !listedOwners.has(owner)),
    ({ link }) => otherKey(link),
  );
  const unjudged = [...byKey.values()].flatMap(([first, ...rest]): Other | [] => {
    if (!first) return [];
    const provenance = [first, ...rest];
    const isSoftware = provenance.some((each) => each.isSoftware);
    const isAside = provenance.every((each) => each.isAside);
    return {
      link: first.link,
      provenance,
      likelihood: isAside ? "aside" : isSoftware ? "software" : first.owner ? "site" : likelihoodOf(first.link),
    };
  });
  const ofRows = setAside.map(
    ({ link, provenance, finding, isGuess }): Other => ({
      link,
      provenance,
      finding,
      likelihood: isGuess ? "software" : "other",
    }),
  );
  return [...ofRows, ...unjudged].sort(
    (left, right) => LIKELIHOODS.indexOf(left.likelihood) - LIKELIHOODS.indexOf(right.likelihood),
  );
}

/** As with unticked rows, those outside the text proper are shown and not counted. */
export const counted = (others: Other[]): Other[] => others.filter(({ likelihood }) => likelihood !== "aside");
