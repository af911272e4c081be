import { ok, type Result } from "../../base/net/result.ts";
import type { Match } from "../../forges/match.ts";
import { wordsOf } from "../../forges/scene.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import type { State } from "../verdict/status.ts";
import { versionVerdict } from "../verdict/version-verdict.ts";
import type { Citation } from "../versions/citation.ts";
import { openForge } from "../versions/forge-refs.ts";
import { Resolver } from "../versions/resolver.ts";
import { unresolved } from "../versions/version-facts.ts";
import { withOmissions } from "./omissions.ts";

/** `state` is that of the version, on a page that names one. */
export type PageCitation = Citation & { state?: State };

/** The identifier of what a living repository's page shows. */
export async function cite(
  clients: Clients,
  { repository, scene }: Pick<Match, "repository" | "scene">,
  { record, capture, status }: Report,
  ofRoot: boolean,
): Promise<Result<PageCitation>> {
  const forge = await openForge(clients, repository, record);
  const resolver = new Resolver(clients.archive, scene, forge, capture ? [capture] : []);
  const told = (citation: Citation): Result<PageCitation> =>
    ok({
      ...citation,
      state: wordsOf(scene) ? versionVerdict(citation.facts, status.state, capture !== undefined) : undefined,
    });

  // Where the version on screen cannot be named in the archive's terms, the archived one is offered as such.
  const foreign = forge === "foreign" ? { facts: unresolved(scene, "refs-unreadable") } : undefined;
  if (foreign && status.state !== "current" && status.state !== "unverified")
    return told({ kind: "not-archived", caveats: [], ...foreign });
  const citation = await (foreign ? resolver.nearest() : resolver.exact());
  if (!citation.ok) return citation;
  return told({
    ...(await withOmissions(clients.archive, citation.value, record?.origin ?? repository.origin, ofRoot)),
    ...foreign,
  });
}
