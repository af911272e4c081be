// The links that cannot be judged: which of them are listed, and which are likely to be software.
import { plainLocation } from "../../base/text/addresses.ts";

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
  /^(?:dx\.)?doi\.org\/(?:doi:)?(10\..*)/.exec(plainLocation(link).toLowerCase())?.[1];

/** A host with no dot, a resolver by itself, and the wrapper that a web archive puts around another address. */
const NAMES_NOTHING =
  /^(?:[^./]*(?:\/|$)|(?:dx\.)?doi\.org\/?$|web\.archive\.org\/web\/\w+\/$|archive\.softwareheritage\.org\/(?:swh|$))/;

/** Articles' DOIs are left out. */
export function isListed(link: string, isSoftware = false): boolean {
  const doi = doiIn(link);
  return doi ? isSoftware || SOFTWARE_DOI.test(doi) || DEPOSIT_DOI.test(doi) : !NAMES_NOTHING.test(plainLocation(link));
}

/** The same for every spelling of an address. A short link's letter case counts, and so does an application's route after `#`. */
export function otherKey(link: string): string {
  const location = plainLocation(link).replace(/^dx\.(?=doi)|\/$/g, "");
  if (/^(?:doi\.org|git(?:hub|lab)\.com)\//.test(location)) return location.toLowerCase();
  return location + (/#[!/].+/s.exec(link)?.[0] ?? "");
}

/** The likeliest software first. */
export const LIKELIHOODS = ["software", "site", "other", "literature", "aside"] as const;
export type Likelihood = (typeof LIKELIHOODS)[number];

export function likelihoodOf(link: string): Likelihood {
  const doi = doiIn(link);
  if (doi) return SOFTWARE_DOI.test(doi) ? "software" : "site";
  const [host = "", ...segments] = otherKey(link).toLowerCase().split("/");
  const path = segments.join("/");
  if (host.startsWith("journal") || /^(?:doi|pubmed|pmc\/articles)\//.test(path)) return "literature";
  if (SOFTWARE_HOST.test(host) || SOFTWARE_PATH.test(path)) return "software";
  if (LITERATURE.test(host)) return "literature";
  // A host or a short path by itself is most often a project's front page.
  return segments.length <= 1 && !/\.pdf$/.test(path) ? "site" : "other";
}
