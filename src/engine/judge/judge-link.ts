// From a repository's report to the finding for one link. The states are the verdicts', which the panel shows too.
import { originLink, permalink } from "../../archive/links.ts";
import { findCommit } from "../../archive/snapshot.ts";
import { snapshotIdOfRefs } from "../../archive/snapshot-id.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { isWithdrawn, ok } from "../../base/net/result.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { Match } from "../../forges/match.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import { isTrouble, type State } from "../verdict/status.ts";
import { type VersionFacts, versionVerdict } from "../verdict/version-verdict.ts";
import type { HasCommit } from "../versions/archived-commit.ts";
import type { SwhidOf, VersionRequest } from "../versions/cited.ts";
import { derive, wantsAnything } from "../versions/derive.ts";
import { type Forge, openForge } from "../versions/forge-refs.ts";
import { namesBranch } from "../versions/readings.ts";
import { Resolver } from "../versions/resolver.ts";
import type { Named, NoVersion } from "../versions/version.ts";
import { factsOf, unresolved } from "../versions/version-facts.ts";
import { type Judgement, judged, judgedByFailure, type RepositoryStatus } from "./finding.ts";
import { newestArchived } from "./newest-archived.ts";

const LACKING: State[] = ["outdated", "absent", "elsewhere", "failed"];

/** A link that is in doubt, or leads nowhere, is no reason to save a repository, nor one to pass it over. */
function isHelpedBySave(link: State, repository: State): boolean {
  if (link === "unverified" || link === "gone") return repository === "unverified" || LACKING.includes(repository);
  return LACKING.includes(link);
}

/** A report of a check that got its answers. */
interface Answered extends Report {
  status: RepositoryStatus;
}

export async function judgeLink(
  clients: Clients,
  { repository, scene }: Match,
  report: Report,
  wanted?: VersionRequest,
): Promise<Judgement> {
  const { status, record, capture, target } = report;
  if (isTrouble(status)) return judgedByFailure(status.failure);
  if (!record) return judged("gone", { kind: "repository", status });

  const forge = await openForge(clients, repository, record);
  const judge = new LinkJudge(clients, scene, forge, { ...report, status });
  const judgement = await (status.state === "empty" ? judge.repository() : judge.cited(wanted, nameIn(record.url)));
  const { state } = judgement;
  return {
    ...judgement,
    repository: record.url,
    archivedAt: capture?.date,
    changedAt: record.changedAt,
    refs: typeof forge === "string" || !forge.listing ? undefined : await snapshotIdOfRefs(forge.listing.refs),
    save:
      target && isHelpedBySave(state, status.state)
        ? { place: repository.place, ...target, hasNoCopy: !capture && state !== "elsewhere" }
        : undefined,
  };
}

const identifiedAs = (
  swhidOf: Judgement["swhidOf"],
  swhid: Swhid | undefined,
  shown = swhid,
): Partial<Judgement> | undefined =>
  swhid && shown && { swhid: qualifiedSwhid(swhid), swhidOf, copy: permalink(qualifiedSwhid(shown)) };

class LinkJudge {
  readonly #resolver: Resolver;

  constructor(
    private readonly clients: Clients,
    private readonly scene: Scene,
    private readonly forge: Forge,
    private readonly report: Answered,
  ) {
    this.#resolver = new Resolver(clients.archive, scene, forge, report.capture ? [report.capture] : []);
  }

  async cited(wanted: VersionRequest | undefined, name: string): Promise<Judgement> {
    const { clients, scene, forge, report } = this;
    const asAddressed = () => (wordsOf(scene) ? this.#version() : this.repository());
    if (!wantsAnything(wanted)) return asAddressed();
    const ground = { archive: clients.archive, forge, copies: report.capture ? [report.capture] : [], name };
    const derived = await derive(ground, scene, this.#resolver, wanted);
    if (!derived.ok) return judgedByFailure(derived.failure);
    const { found: named, derivation } = derived.value;
    if (derivation.unfound) return { ...this.#judged({ kind: "unresolved", why: "unfound" }), derivation };
    return { ...(await (named ? this.#resolved(named, derivation.dating && "dated") : asAddressed())), derivation };
  }

  async repository(): Promise<Judgement> {
    const { status, capture } = this.report;
    const listing = typeof this.forge === "string" ? undefined : this.forge.listing;
    const newest = await newestArchived(this.clients.archive, this.report, listing);
    if (!newest.ok) return judgedByFailure(newest.failure);
    return {
      ...judged(status.state, { kind: "repository", status }),
      ...identifiedAs("newest", newest.value),
      ...(capture && { copy: originLink("directory", capture.origin) }),
      caveats: this.scene.kind === "wiki" ? [{ kind: "default-branch", isWiki: true }] : [],
    };
  }

  async #version(): Promise<Judgement> {
    const found = await this.#resolver.version();
    if (!found.ok) return judgedByFailure(found.failure);
    return typeof found.value === "string" ? this.#unresolved(found.value) : this.#resolved(found.value);
  }

  /** A version that cannot be found stays unfound. A branch is no version, so the default one may stand in, and says so. */
  async #unresolved(why: NoVersion): Promise<Judgement> {
    const judgement = this.#judged(unresolved(this.scene, why));
    const asked = why === "unknown-ref" && namesBranch(this.scene) ? wordsOf(this.scene) : undefined;
    if (asked === undefined) return judgement;
    const { swhid, swhidOf, copy } = await this.repository();
    return { ...judgement, swhid, swhidOf, copy, caveats: [{ kind: "other-version", why: "no-branch", asked }] };
  }

  async #resolved(named: Named, swhidOf?: SwhidOf): Promise<Judgement> {
    const archived = await this.#resolver.locate(named, this.#hasCommit);
    if (!archived.ok) return judgedByFailure(archived.failure);
    const located = factsOf(named, archived.value);
    // The commit is fetched for its files. One that is cited by its id is fetched too, which shows if it was withdrawn.
    const fetched =
      named.path || located.by === "id" ? await this.#resolver.identify(named, archived.value) : undefined;
    if (fetched?.ok === false && isWithdrawn(fetched.failure)) return judgedByFailure(fetched.failure);
    const citation = fetched?.ok ? fetched.value : undefined;

    const facts = citation?.facts.kind === "resolved" ? citation.facts : located;
    const judgement = { ...this.#judged(facts), caveats: [...named.caveats, ...archived.value.caveats] };
    if (facts.held === "nowhere")
      return { ...judgement, ...(facts.by === "branch" && (await this.#asLastArchived(named))) };
    if (judgement.state === "gone") return judgement;
    const file = named.path && citation?.kind === "citable" ? citation.swhid : undefined;
    const kind = swhidOf ?? (facts.by === "branch" ? "newest" : "named");
    return { ...judgement, ...identifiedAs(kind, archived.value.swhid, file) };
  }

  /** A branch that has moved on, as the last copy has it, provided that it had the path by then. */
  async #asLastArchived({ ref, path }: Named): Promise<Partial<Judgement> | undefined> {
    const { capture } = this.report;
    const then = capture && ref && (await findCommit(this.clients.archive, capture.snapshot, [ref.name]));
    if (!then?.ok || !then.value) return undefined;
    const { commit } = then.value;
    const swhid: Swhid = { kind: "rev", id: commit, origin: capture?.origin, visit: capture?.snapshot };
    if (!path) return identifiedAs("newest", swhid);
    const file = await this.#resolver.identify({ commit, path, ref, namedBy: capture, caveats: [] });
    return file.ok && file.value.kind === "citable" ? identifiedAs("newest", swhid, file.value.swhid) : undefined;
  }

  readonly #hasCommit: HasCommit = async (id) => {
    const swhid = coreSwhid({ kind: "rev", id });
    const held = await this.clients.known([swhid]);
    return held.ok ? ok(held.value.has(swhid)) : held;
  };

  #judged(version: VersionFacts): Judgement {
    const { status, capture } = this.report;
    return judged(versionVerdict(version, status.state, capture !== undefined), { kind: "version", version });
  }
}
