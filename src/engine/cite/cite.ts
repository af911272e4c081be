import { PastCopies } from "../../archive/past-copies.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Match } from "../../forges/match.ts";
import { wordsOf } from "../../forges/scene.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import type { State } from "../verdict/status.ts";
import { versionVerdict } from "../verdict/version-verdict.ts";
import type { Citation } from "../versions/citation.ts";
import { openForge } from "../versions/forge-refs.ts";
import { countVisits, findPredecessor, namesPresent } from "../versions/predecessor.ts";
import { asInMercurial } from "../versions/readings.ts";
import { Resolver } from "../versions/resolver.ts";
import { unresolved } from "../versions/version-facts.ts";
import { withOmissions } from "./omissions.ts";

/** `state` is that of the version, on a page that names one. */
export type PageCitation = Citation & { state?: State };

/** The identifier of what a living repository's page shows. */
export async function cite(
  clients: Clients,
  { repository, scene: addressed }: Pick<Match, "repository" | "scene">,
  report: Report,
  ofRoot: boolean,
): Promise<Result<PageCitation>> {
  const { archive } = clients;
  const { record, capture, status } = report;
  const scene = record?.vcs === "hg" ? asInMercurial(addressed) : addressed;
  const forge = await openForge(clients, repository, record);
  const copies = capture ? [capture] : [];
  const resolver = new Resolver(
    archive,
    scene,
    forge,
    copies,
    new PastCopies(archive, copies, { visits: countVisits(report) }),
  );

  async function identify(): Promise<Result<Citation>> {
    // Where the version on screen cannot be named in the archive's terms, the archived one is offered as such.
    const foreign = forge === "foreign" ? { facts: unresolved(scene, "refs-unreadable") } : undefined;
    if (foreign && status.state !== "current" && status.state !== "unverified")
      return ok({ kind: "not-archived", caveats: [], ...foreign });
    const found = await (foreign ? resolver.nearest() : resolver.exact());
    if (!found.ok) return found;
    return ok({
      ...(await withOmissions(archive, found.value, record?.origin ?? repository.origin, ofRoot)),
      ...foreign,
    });
  }

  const [citation, earlier] = await Promise.all([
    identify(),
    findPredecessor(archive, forge, report, { origin: repository.origin }),
  ]);
  if (!citation.ok) return citation;
  const { facts, caveats } = citation.value;
  const replaced = earlier.ok && typeof earlier.value === "object" ? earlier.value : undefined;
  return ok({
    ...citation.value,
    caveats: replaced && !namesPresent(facts, report, replaced) ? [replaced, ...caveats] : caveats,
    pastUnknown: earlier.ok ? undefined : earlier.failure,
    state: wordsOf(scene) ? versionVerdict(facts, status.state, capture !== undefined) : undefined,
  });
}
