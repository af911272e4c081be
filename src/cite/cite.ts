import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import type { Match } from "../forges/match.ts";
import { ok, type Result } from "../net/result.ts";
import type { Citation } from "../resolve/citation.ts";
import { openForge, Resolver } from "../resolve/resolver.ts";

/** The identifier of what a living repository's page shows. */
export async function cite(
  clients: Clients,
  { repository, scene }: Pick<Match, "repository" | "scene">,
  { record, capture, status }: Report,
): Promise<Result<Citation>> {
  const forge = await openForge(clients, repository, record);
  const resolver = new Resolver(clients.archive, scene, forge, capture ? [capture] : []);
  if (forge !== "foreign") return resolver.exact();
  // The version on screen cannot be named in the archive's terms, so the archived one is offered as such.
  const mayBeCurrent = status.state === "current" || status.state === "unverified";
  return mayBeCurrent ? resolver.nearest() : ok({ kind: "not-archived", caveats: [] });
}
