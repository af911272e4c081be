import type { Listing } from "../../base/git/listing.ts";
import { asksToSignIn } from "../../base/git/read-refs.ts";
import type { Http } from "../../base/net/http.ts";
import { isFiltered, ok, type Result } from "../../base/net/result.ts";
import { HIDDEN, isGroup, type Refusal, TAKEN_DOWN } from "../../forges/client.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";

export type Identity = ForgeRecord | "private" | "taken-down" | "not-a-repository";

/** All that the address alone tells. */
export const recordFromAddress = ({ url, origin }: Repository): ForgeRecord => ({ url, origin, isPublic: true });

/** Public first: the API's `answer` says so, or git answers a stranger, or the page says so. */
export async function identify(
  http: Http,
  repository: Repository,
  answer: Result<ForgeRecord | null | Refusal> | undefined,
  pageSaysPublic: boolean,
  listing: () => Promise<Result<Listing | null>>,
): Promise<Result<Identity>> {
  if (answer?.ok && answer.value !== HIDDEN) {
    const record = answer.value;
    if (record === null) return ok("not-a-repository");
    if (record === TAKEN_DOWN) return ok("taken-down");
    const refs = record.mayHideCode ? await listing() : undefined;
    // Git's refusal shows that the code is hidden. Its failure shows nothing.
    if (refs?.ok === false && record.isPublic && !asksToSignIn(refs)) return refs;
    return ok(record.isPublic && (!refs || (refs.ok && refs.value)) ? record : "private");
  }

  const refs = await listing();
  if (refs.ok && refs.value) return ok(recordFromAddress(repository));
  if (answer?.ok) return ok((await isGroup(http, repository.groupUrl)) ? "not-a-repository" : "private");
  if (pageSaysPublic) return ok(recordFromAddress(repository));
  if (!answer) return refs.ok || asksToSignIn(refs) ? ok("private") : refs;
  // While the API is down or busy, so may be whatever tells git who may read.
  const { failure } = answer;
  const isShut = isFiltered(failure) || (failure.kind === "unreachable" && failure.cause === "refused");
  return isShut && asksToSignIn(refs) ? ok("private") : answer;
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
