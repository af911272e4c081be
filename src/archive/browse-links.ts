// Reads the addresses of the archive's own pages, in today's form and in the older ones that papers still carry.
import { decodePath } from "../base/text/addresses.ts";
import { ARCHIVE } from "./links.ts";

/** The parameters that pick a visit, and those that pick a version in it. Of each kind, the first that is given counts. */
const VISIT_PARAMETERS = ["snapshot", "visit_id", "timestamp"] as const;
const VERSION_PARAMETERS = ["revision", "release", "branch"] as const;

interface Picked<Name> {
  by: Name;
  value: string;
}

export type PickedVisit = Picked<(typeof VISIT_PARAMETERS)[number]>;

/** A page that shows an origin: as last visited and on its default branch, unless the address says otherwise. */
export interface OriginView {
  origin: string;
  visit?: PickedVisit;
  version?: Picked<(typeof VERSION_PARAMETERS)[number]>;
  path: string;
}

const OBJECT_PAGES = new Map([
  ["content", "cnt"],
  ["directory", "dir"],
  ["revision", "rev"],
  ["release", "rel"],
  ["snapshot", "snp"],
]);

/** The origin ends where a page's name follows, though on GitHub never before the repository's own, such as `log`. */
const ORIGIN_IN_PATH =
  /^\/browse\/origin\/(?:\w+\/url\/)?([a-z+]+):\/\/?((?:github\.com\/[^/]+\/)?.+?)(?:\/visit\/(\d[^/]*))?(?:\/(?:directory|content)(?:\/(.*))?|\/(?:visits|log|branches|releases))?\/?$/s;

function firstGiven<Name extends string>(query: URLSearchParams, names: readonly Name[]): Picked<Name> | undefined {
  const by = names.find((name) => query.get(name));
  return by && { by, value: query.get(by) ?? "" };
}

/** The object that a page of the archive shows, or the origin. Nothing for any other address. */
export function readBrowseLink(href: string): { swhid: string } | OriginView | undefined {
  const address = href.includes("/browse/") ? URL.parse(href) : null;
  if (!address || address.host !== new URL(ARCHIVE).host) return undefined;
  const [, page = "", id] = /^\/browse\/(\w+)\/(?:sha1_git:)?([0-9a-f]{40})\b/.exec(address.pathname) ?? [];
  if (OBJECT_PAGES.has(page)) return { swhid: `swh:1:${OBJECT_PAGES.get(page)}:${id}` };

  const query = address.searchParams;
  const [, scheme, rest, date, path] = ORIGIN_IN_PATH.exec(decodePath(address.pathname)) ?? [];
  const origin = query.get("origin_url") ?? (rest && `${scheme}://${rest}`);
  if (!origin || !URL.parse(origin)?.host) return undefined;
  return {
    origin,
    visit: firstGiven(query, VISIT_PARAMETERS) ?? (date ? { by: "timestamp", value: date } : undefined),
    version: firstGiven(query, VERSION_PARAMETERS),
    path: (query.get("path") ?? path ?? "").replace(/^\/|\/$/g, ""),
  };
}

/** What the address picks, for a table or a sentence. Nothing if it picks neither a visit nor a version. */
export function wordsOfView({ visit, version, path }: OriginView): string | undefined {
  if (!visit && !version) return undefined;
  const where = [version?.value, path].filter(Boolean).join("/");
  return [where, visit && `${visit.by}=${visit.value}`].filter(Boolean).join(" ");
}
