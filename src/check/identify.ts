import { askForge, HIDDEN, isGroup } from "../forges/client.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Repository } from "../forges/match.ts";
import type { Listing } from "../git/listing.ts";
import type { Http } from "../net/http.ts";
import { ok, type Result } from "../net/result.ts";

export type Identity = ForgeRecord | "private" | "not-a-repository";

/** Public first: the forge's API says so, or git answers a stranger, or the page says so. */
export async function identify(
  http: Http,
  repository: Repository,
  pageSaysPublic: boolean,
  listing: () => Promise<Result<Listing | null>>,
): Promise<Result<Identity>> {
  const answer = repository.api && (await askForge(http, repository.api));
  if (answer?.ok && answer.value !== HIDDEN) {
    if (answer.value === null) return ok("not-a-repository");
    return ok(answer.value.isPublic ? answer.value : "private");
  }

  const fromAddress = ok({ url: repository.url, origin: repository.origin, isPublic: true });
  const refs = await listing();
  if (refs.ok && refs.value) return fromAddress;
  if (answer?.ok) return ok((await isGroup(http, repository.groupUrl)) ? "not-a-repository" : "private");
  if (pageSaysPublic) return fromAddress;
  // With its API down, a forge's refusal to talk git may be a filter's: that is no proof of privacy.
  return answer ?? (refs.ok ? ok("private") : refs);
}

/** An address that only a page gave is followed no further than the site's own origin. */
export function gitUrlOf({ gitUrl, place }: Repository, record: ForgeRecord | undefined): string | undefined {
  const named = record?.gitUrl;
  return gitUrl ?? (named && new URL(named).origin === new URL(place.base).origin ? named : undefined);
}

/** Why the repository's ids cannot be set against the archive's, which are git's SHA-1. */
export function whyIdsDiffer(record: ForgeRecord): "not-git" | "sha256" | undefined {
  if (record.vcs && record.vcs !== "git") return "not-git";
  return record.sha256 ? "sha256" : undefined;
}
