// Addresses that stand for a repository on a forge: notebook viewers, CDNs, documentation and project sites.
import { plainLocation } from "../base/text/addresses.ts";
import type { Endpoint } from "./handler.ts";
import { codeMounts } from "./handlers/sourceforge.ts";

export interface StandIn {
  /** What it can stand for, the likeliest first. */
  links: [string, ...string[]];
  /** Nothing in the address names the repository, so it counts only once the forge shows it. */
  isGuess?: boolean;
  /** One of `links` that counts only if its folder is there: an owner's home page exists whatever the address. */
  folder?: string;
  /** A version that the address states, and that is no ref's name. */
  version?: string;
  /** The forge's own word on `links`, where they cannot be told without it. */
  locate?: Endpoint<string[]>;
}

const NAME = String.raw`[\w.-]+`;
const REPOSITORY = `(${NAME}/${NAME})`;
const SOURCEFORGE = String.raw`(?:sourceforge|sf)\.net`;

const at = (link: string, ...others: string[]): StandIn => ({ links: [link, ...others] });
/** The address was decoded, and what it holds must not turn into a query. */
const path = (text = ""): string => text.replace(/\?.*|\/+$/gs, "").replace(/[%#]/g, encodeURIComponent);
const atRef = (repository: string, route: string, ref = ""): string =>
  /^(?:HEAD)?$/.test(path(ref)) ? repository : `${repository}/${route}/${path(ref)}`;
const github = (repository = ""): string => `https://github.com/${repository}`;

function pages(base: string, owner: string, site: string, rest: string, route: string): StandIn {
  const [first, second] = path(rest)
    .split("/", 2)
    .map((segment) => (/^[\w.-]+$/.test(segment) && !/\.(?:html?|pdf|php)$/i.test(segment) ? segment : undefined));
  const home = `${base}/${owner}/${owner}.${site}`;
  if (!first) return { links: [home], isGuess: true };
  const inSubgroup = second && route !== "tree" ? [`${base}/${owner}/${first}/${second}`] : [];
  const folder = `${home}/${route}/HEAD/${first}`;
  return { links: [`${base}/${owner}/${first}`, ...inSubgroup, folder], isGuess: true, folder };
}

/** A number there may lack its tag's `v`. `1` and `1.2` are ranges, whatever tags there are, and so stay unfound. */
function jsDelivr(repository: string, ref = "latest", file?: string): StandIn {
  const under = (name: string) => `${github(repository)}/tree/${path(name)}${path(file)}`;
  if (ref === "latest") return at(github(repository));
  if (/^\d{1,6}(?:\.\d+)?$/.test(ref)) return { ...at(github(repository)), version: `${ref}.x` };
  return /^\d+\./.test(ref) ? at(under(ref), under(`v${ref}`)) : at(under(ref));
}

/** A download is of one release, whose number is in the file's name or else in a folder's. */
const sourceforge = (project = "", download = ""): StandIn => ({
  version: download.match(/(?<![\d.])\d+(?:\.\d+)+(?:-?(?:alpha|beta|rc|[a-z](?![a-z]))\d*)?/gi)?.at(-1),
  ...at(`https://sourceforge.net/p/${project.toLowerCase()}/code`),
  locate: codeMounts("https://sourceforge.net", project.toLowerCase()),
});

const RULES: [pattern: string, read: (...groups: string[]) => StandIn][] = [
  [
    String.raw`([\w-]+)\.github\.io(?:/(.*)|$)`,
    (owner, rest) => pages("https://github.com", owner, "github.io", rest, "tree"),
  ],
  [
    String.raw`([\w-]+)\.gitlab\.io(?:/(.*)|$)`,
    (owner, rest) => pages("https://gitlab.com", owner, "gitlab.io", rest, "-/tree"),
  ],
  [
    String.raw`(?:colab\.(?:research\.|sandbox\.)?google\.com|nbviewer\.(?:(?:jupyter|ipython)\.)?org)/github/${REPOSITORY}(/(?:blob|tree)/.*)?`,
    (repository, rest) => at(github(repository) + path(rest)),
  ],
  [
    String.raw`nbviewer\.(?:(?:jupyter|ipython)\.)?org/urls?/((?:raw\.githubusercontent|raw\.github|gitlab)\.com/.+|bitbucket\.org/.+)`,
    (address) => at(`https://${path(address)}`),
  ],
  [
    String.raw`(?:\w+\.)?mybinder\.org/(?:v2/gh|repo)/${REPOSITORY}(?:/(.*))?`,
    (repository, ref) => at(atRef(github(repository), "tree", ref)),
  ],
  // The project's own slashes were escaped, so the ref is what follows the last.
  [
    String.raw`(?:\w+\.)?mybinder\.org/v2/gl/([\w./-]+)/([^/?]+)`,
    (project, ref) => at(atRef(`https://gitlab.com/${project}`, "-/tree", ref)),
  ],
  [
    String.raw`(?:\w+\.)?mybinder\.org/v2/git/(https?://[\w./~-]+?)(?:\.git)?/([^/?]+)/?(?:\?|$)`,
    (repository, ref) => at(ref === "HEAD" ? repository : `${repository}@${path(ref)}`),
  ],
  [String.raw`(?:cdn|fastly|gcore)\.jsdelivr\.net/gh/${REPOSITORY}(?:@([^/?]+)(/.*)?)?`, jsDelivr],
  [String.raw`(?:rdrr\.io/github|jsdelivr\.com/package/gh)/${REPOSITORY}`, (repository) => at(github(repository))],
  [`${SOURCEFORGE}/projects?/(${NAME})(?:/files(/[^?]*)|[/?]|$)`, sourceforge],
  [
    String.raw`(?:(?:pr)?downloads|(?:[\w-]+\.)?dl)\.${SOURCEFORGE}/(?:(?:projects?|sourceforge)/)?(${NAME})(/[^?]*)?`,
    sourceforge,
  ],
  [String.raw`(?:apps|svn|cvs)\.${SOURCEFORGE}/(?:trac|mediawiki|viewvc|svnroot|cvsroot)/(${NAME})`, sourceforge],
  [`${SOURCEFORGE}/p/(${NAME})(?:/(?:wiki|home|news|files|bugs|tickets|discussion|mailman)(?:/.*)?|/?$)$`, sourceforge],
  [
    String.raw`(?!(?:(?:pr)?downloads|dl|lists|apps|svn|cvs|git|hg|web|images)\.)([\w-]+)\.(?:sourceforge\.(?:net|io)|sf\.net)(?:[/?]|$)`,
    sourceforge,
  ],
];

const COMPILED = RULES.map(([pattern, read]) => [new RegExp(`^(?:${pattern})`, "is"), read] as const);
/** Most links fit none, and one test is cheaper than all. */
const ANY_RULE = new RegExp(`^(?:${RULES.map(([pattern]) => pattern).join("|")})`, "is");

export function standInFor(link: string): StandIn | undefined {
  const address = plainLocation(link);
  if (!ANY_RULE.test(address)) return undefined;
  for (const [pattern, read] of COMPILED) {
    const [whole, ...groups] = pattern.exec(address) ?? [];
    if (whole) return read(...groups);
  }
  return undefined;
}
