import { ok, type Result } from "../../base/net/result.ts";
import type { Match } from "../../forges/match.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import type { Citation } from "../versions/citation.ts";
import { openForge, Resolver } from "../versions/resolver.ts";
import { withOmissions } from "./omissions.ts";

/** The identifier of what a living repository's page shows. */
export async function cite(
  clients: Clients,
  { repository, scene }: Pick<Match, "repository" | "scene">,
  { record, capture, status }: Report,
  ofRoot: boolean,
): Promise<Result<Citation>> {
  const forge = await openForge(clients, repository, record);
  const resolver = new Resolver(clients.archive, scene, forge, capture ? [capture] : []);
  // Where the version on screen cannot be named in the archive's terms, the archived one is offered as such.
  if (forge === "foreign" && status.state !== "current" && status.state !== "unverified")
    return ok({ kind: "not-archived", caveats: [] });
  const citation = await (forge === "foreign" ? resolver.nearest() : resolver.exact());
  return citation.ok
    ? ok(await withOmissions(clients.archive, citation.value, record?.origin ?? repository.origin, ofRoot))
    : citation;
}
