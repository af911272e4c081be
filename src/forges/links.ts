import { decodePath, webAddressOf } from "../base/text/addresses.ts";
import { guessSite } from "./guess.ts";
import { type Match, matchAddress, siteOf } from "./match.ts";
import { type Scene, treeAt } from "./scene.ts";
import { builtInSites, pagePattern, type Site } from "./sites.ts";

const LONGEST_LINK = 2000;

/** Hosts that serve a built-in site's repositories under other addresses, each with the way to the site's own. */
const OTHER_HOSTS: { host: string; base: string; toPage(path: string): string }[] = [
  {
    host: "raw.githubusercontent.com",
    base: "https://github.com",
    toPage: (path) => path.replace(/^(\/[^/]+\/[^/]+)\//, "$1/raw/"),
  },
  {
    host: "raw.github.com",
    base: "https://github.com",
    toPage: (path) => path.replace(/^(\/[^/]+\/[^/]+)\//, "$1/raw/"),
  },
  {
    host: "codeload.github.com",
    base: "https://github.com",
    toPage: (path) => path.replace(/^(\/[^/]+\/[^/]+)\/[^/]+\//, "$1/tarball/"),
  },
  { host: "git.code.sf.net", base: "https://sourceforge.net", toPage: (path) => path },
  { host: "hf.co", base: "https://huggingface.co", toPage: (path) => path },
];

/** A link as its site's own page would be addressed: without `www.`, in the site's scheme, and on its main host. */
export function pageAddress(href: string | URL, sites: readonly Site[]): URL | undefined {
  const link = typeof href === "string" ? URL.parse(href) : href;
  if (!link || !/^https?:$/.test(link.protocol)) return undefined;
  const { host, origin: written } = link;
  const other = OTHER_HOSTS.find((each) => each.host === host);
  if (!other && !link.username && siteOf(link, sites)) return link;
  const bare = host.replace(/^www\./, "");
  const origins = other ? [other.base] : [written, `https://${host}`, `https://${bare}`, `http://${bare}`];
  const pathname = other?.toPage(link.pathname) ?? link.pathname;
  const origin = origins.find((each) => siteOf({ origin: each, pathname }, sites)) ?? origins[0];
  const page = origin + pathname + link.search + link.hash;
  return page === link.href ? link : new URL(page);
}

/** Like `matchAddress`, for a link as someone wrote it. */
export function matchLink<S extends Site>(href: string | URL, sites: readonly S[]): Match<S> | undefined {
  const address = pageAddress(href, sites);
  if (!address) return undefined;
  // Package managers name a version after an `@`.
  const [, repository, version] = /^([^@]+)@([^@]+)$/.exec(address.pathname) ?? [];
  const pinned = repository ? matchAddress(address.origin + repository, sites) : undefined;
  if (pinned?.isRoot && version) return { ...pinned, isRoot: false, scene: treeAt(decodePath(version)) };
  return matchAddress(address, sites);
}

/** Match patterns for every link that leads to the pages of `pattern`. */
export function linkPatterns(pattern: string): string[] {
  const host = pattern.slice(pattern.indexOf("//") + 2, -"/*".length);
  const others = OTHER_HOSTS.filter((other) => pagePattern(other) === pattern).map((other) => other.host);
  const isNamed = /[a-z]$/i.test(host);
  return [host, ...(isNamed ? [`www.${host}`] : []), ...others].map((each) => `*://${each}/*`);
}

/** The first of a registry's links that leads to a repository, on a site that is enabled or could be. */
export function repositoryAmong(
  links: string[],
  sites: readonly Site[],
): { link: string; repository: string; scene: Scene } | undefined {
  for (const written of links) {
    const link = written.length <= LONGEST_LINK ? webAddressOf(written.trim()) : undefined;
    if (!link) continue;
    const guess = guessSite(new URL(link));
    const match = matchLink(link, [...sites, ...builtInSites]) ?? (guess && matchLink(link, [guess]));
    if (match) return { link, repository: match.repository.url, scene: match.scene };
  }
  return undefined;
}
