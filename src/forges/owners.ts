import type { Http } from "../base/net/http.ts";
import { linkedNext, type Reply, readJson, statusFailure } from "../base/net/reply.ts";
import { type Failure, ok, type Result } from "../base/net/result.ts";
import { readRefusal } from "./client.ts";
import type { Owned } from "./handler.ts";
import { pageAddress } from "./links.ts";
import { type Place, siteOf } from "./match.ts";
import type { Site } from "./sites.ts";
import { handlerOf } from "./table.ts";

const MAX_PAGES = 200;

/** The user, organisation or group whose page a link is. */
export function matchOwner(href: string | URL, sites: readonly Site[]): Place | undefined {
  const address = pageAddress(href, sites);
  const site = address && siteOf(address, sites);
  const handler = site && handlerOf(site.type);
  if (!address || !site || !handler) return undefined;
  const below = (address.origin + address.pathname).slice(site.base.length).split("/").filter(Boolean).join("/");
  const path = handler.owners?.pattern.exec(below.slice(0, 600))?.slice(1).find(Boolean);
  return path && !handler.reject?.test(`${path}/name`) ? { base: site.base, type: site.type, path } : undefined;
}

export interface OwnerListing {
  /** The public ones. `null` if the forge shows no such owner. */
  repositories: Omit<Owned, "isPublic">[] | null;
  /** What kept the listing from being read to its end. */
  cutBy?: Failure | "length";
  hidesForks?: boolean;
}

/** A short page need not be the last, so only the forge's own word counts. It may not lead to another host. */
function nextPage({ url, headers }: Reply, inBody: string | undefined): string | undefined {
  const numbered = new URL(url);
  numbered.searchParams.set("page", headers.get("x-next-page") ?? "");
  const next = [inBody, linkedNext(headers), headers.get("x-next-page") && numbered.href].map((each) =>
    each ? URL.parse(each, url) : null,
  );
  return next.find((each) => each?.origin === numbered.origin)?.href;
}

async function fetchPage(http: Http, url: string): Promise<Result<Reply | null>> {
  const reply = await http.text({
    url,
    bucket: "api",
    headers: { Accept: "application/json" },
    forbiddenMayMeanLimited: true,
  });
  if (!reply.ok || reply.value.status === 200) return reply;
  if (reply.value.status === 404) return ok(null);
  const refusal = readRefusal(reply.value);
  return refusal.ok ? statusFailure(url, reply.value.status) : refusal;
}

export async function listOwner(http: Http, { base, type, path }: Place, mostPages = MAX_PAGES): Promise<OwnerListing> {
  const owners = handlerOf(type)?.owners;
  let reply: Result<Reply | null> = ok(null);
  for (const url of owners?.listings(base, path) ?? [])
    if (reply.ok && !reply.value) reply = await fetchPage(http, url);
  if (!owners || (reply.ok && !reply.value)) return { repositories: null };

  const repositories: Omit<Owned, "isPublic">[] = [];
  const listing = {
    repositories,
    hidesForks: (reply.ok && reply.value && owners.hidesForks?.(reply.value.url)) || undefined,
  };
  for (let pages = 1; reply.ok && reply.value; pages++) {
    const page = readJson(reply.value, owners.page);
    if (!page.ok) return { ...listing, cutBy: page.failure };
    // With a token, a listing has private repositories too.
    repositories.push(
      ...page.value.repositories.filter(({ isPublic }) => isPublic).map(({ url, isFork }) => ({ url, isFork })),
    );
    const next = nextPage(reply.value, page.value.next);
    if (!next || pages >= mostPages) return { ...listing, cutBy: next ? "length" : undefined };
    reply = await fetchPage(http, next);
  }
  return { ...listing, cutBy: reply.ok ? statusFailure(base, 404).failure : reply.failure };
}
