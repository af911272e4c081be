import { decodePath, withoutIdleEscapes } from "../base/text/addresses.ts";
import { startsWithSegments, withoutGitSuffix } from "./grammar.ts";
import type { Access, ForgeHandler, PageClaim } from "./handler.ts";
import type { PageFacts } from "./page-facts.ts";
import type { Scene } from "./scene.ts";
import type { Site } from "./sites.ts";
import { handlerOf } from "./table.ts";

/** All that it takes to find a repository again. */
export interface Place extends Site {
  path: string;
}

export interface Repository extends Access {
  place: Place;
  /** The same for every spelling of the address. */
  key: string;
  handler: ForgeHandler;
}

export interface Match<S extends Site = Site> {
  site: S;
  repository: Repository;
  scene: Scene;
  /** The address names the repository itself, and no page within it. */
  isRoot: boolean;
  /** What the page says of this repository, if it names it. */
  claim: PageClaim | undefined;
}

/** Patterns see no more than this, which bounds their work whatever the address. */
const LONGEST_REPOSITORY_PATH = 600;

export function repositoryAt(place: Place): Repository | undefined {
  const handler = handlerOf(place.type);
  if (!handler) return undefined;
  const { base, type, path } = place;
  const key = `${base}/${handler.exactPaths ? path : path.toLowerCase()}`;
  return { place: { base, type, path }, key, handler, ...handler.setup(base, path) };
}

/** Of several installs on one host, the one with the longest sub-path. */
export function siteOf<S extends Site>(address: Pick<URL, "origin" | "pathname">, sites: readonly S[]): S | undefined {
  const { origin, pathname } = address;
  const { length } = origin;
  let longest: S | undefined;
  for (const site of sites) {
    const { base } = site;
    const isBelow = base.length > length && base[length] === "/" && startsWithSegments(origin + pathname, base);
    if ((isBelow || base === origin) && base.length > (longest?.base.length ?? 0)) longest = site;
  }
  return longest;
}

export function matchAddress<S extends Site>(
  href: string | URL,
  sites: readonly S[],
  facts?: PageFacts,
): Match<S> | undefined {
  const address = typeof href === "string" ? URL.parse(href) : href;
  const site = address && siteOf(address, sites);
  const handler = site && handlerOf(site.type);
  if (!address || !site || !handler) return undefined;

  const routed = handler.route?.(address);
  const below =
    routed === undefined
      ? (address.origin + address.pathname).slice(site.base.length)
      : encodeURI(routed.toWellFormed());
  const pagePath = withoutIdleEscapes(below)
    .replace(/\/{2,}/g, "/")
    .replace(/^\/|\/$/g, "");
  const captured = handler.pattern.exec(pagePath.slice(0, LONGEST_REPOSITORY_PATH + 100))?.[1];
  if (!captured || captured.length > LONGEST_REPOSITORY_PATH) return undefined;

  const claim = facts && handler.readPage?.(facts, pagePath);
  // Lists of reserved names are longer than any one install's, so a page that names its repository overrules them.
  if (!claim?.path && handler.reject?.test(captured)) return undefined;
  const path = claim?.path?.includes("/") ? claim.path : handler.exactPaths ? captured : withoutGitSuffix(captured);
  const segments = path.split("/");
  if (claim?.isGroup || segments.some((segment) => /^\.{0,2}$/.test(decodePath(segment)))) return undefined;

  const repository = repositoryAt({ base: site.base, type: site.type, path });
  const rest = decodePath(pagePath.split("/").slice(segments.length).join("/"));
  const isRoot = rest === "" && !(routed && /[;&]/.test(address.search));
  const scene = handler.scene?.(rest, address) ?? { kind: isRoot ? "home" : "unversioned" };
  return repository && { site, repository, scene, isRoot, claim };
}
