// The version that one link and its citation come to. The states are the verdicts', which the panel shows too.

import { originLink, permalink } from "../../archive/links.ts";
import { findCommit } from "../../archive/snapshot.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { fail, isWithdrawn, ok } from "../../base/net/result.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Report } from "../check/report.ts";
import { withOmissions } from "../cite/omissions.ts";
import { type VersionFacts, versionVerdict } from "../verdict/version-verdict.ts";
import type { ArchivedCommit, HasCommit } from "../versions/archived-commit.ts";
import { type Caveat, caveatsOfScene } from "../versions/caveat.ts";
import type { Citation } from "../versions/citation.ts";
import type { Deposited, SwhidOf, VersionRequest } from "../versions/cited.ts";
import { asDeposited, movedByItsDate } from "../versions/deposited.ts";
import { derive, wantsAnything } from "../versions/derive.ts";
import type { Ground } from "../versions/ground.ts";
import { identifyVersion } from "../versions/identify-version.ts";
import { namesBranch } from "../versions/readings.ts";
import { Resolver } from "../versions/resolver.ts";
import type { Named, NoVersion } from "../versions/version.ts";
import { factsOf, unresolved } from "../versions/version-facts.ts";
import { type Judgement, judged, judgedByFailure, type Question, type RepositoryStatus } from "./finding.ts";
import type { RowClients } from "./inquiry.ts";
import { newestArchived } from "./newest-archived.ts";

/** A report of a check that got its answers. */
interface Answered extends Report {
  status: RepositoryStatus;
}

const identifiedAs = (
  swhidOf: Judgement["swhidOf"],
  swhid: Swhid | undefined,
  shown = swhid,
): Partial<Judgement> | undefined =>
  swhid && shown && { swhid: qualifiedSwhid(swhid), swhidOf, copy: permalink(qualifiedSwhid(shown)) };

export class VersionJudge {
  readonly #resolver: Resolver;

  constructor(
    private readonly clients: RowClients,
    private readonly scene: Scene,
    private readonly ground: Ground,
    private readonly report: Answered,
  ) {
    this.#resolver = new Resolver(clients.archive, scene, ground.forge, ground.copies, ground.past);
  }

  async cited(wanted: VersionRequest | undefined): Promise<Judgement> {
    const { ground, scene } = this;
    const deposited = wanted?.deposited;
    const asAddressed = () => (wordsOf(scene) ? this.#version(deposited) : this.repository());
    if (!wantsAnything(wanted)) return asAddressed();
    const derived = await derive(ground, scene, this.#resolver, wanted);
    if (!derived.ok) return judgedByFailure(derived.failure);
    const { found: named, derivation } = derived.value;
    if (derivation.unfound) return { ...this.#judged({ kind: "unresolved", why: "unfound" }), derivation };
    return {
      ...(await (named ? this.#resolved(named, deposited, derivation.dating && "dated") : asAddressed())),
      derivation,
    };
  }

  async repository(): Promise<Judgement> {
    const { status, capture } = this.report;
    const listing = typeof this.ground.forge === "string" ? undefined : this.ground.forge.listing;
    const newest = await newestArchived(this.clients.archive, this.report, listing);
    if (!newest.ok) return judgedByFailure(newest.failure);
    return {
      ...judged(status.state, { kind: "repository", status }),
      ...identifiedAs("newest", newest.value),
      ...(capture && { copy: originLink("directory", capture.origin) }),
      caveats: caveatsOfScene(this.scene),
    };
  }

  async #version(deposited: Deposited | undefined): Promise<Judgement> {
    const found = await this.#resolver.version();
    if (!found.ok) return judgedByFailure(found.failure);
    return typeof found.value === "string" ? this.#unresolved(found.value) : this.#resolved(found.value, deposited);
  }

  /** A version that cannot be found stays unfound. A branch is no version, so the default one may stand in, and says so. */
  async #unresolved(why: NoVersion): Promise<Judgement> {
    const judgement = this.#judged(unresolved(this.scene, why));
    const asked = why === "unknown-ref" && namesBranch(this.scene) ? wordsOf(this.scene) : undefined;
    if (asked === undefined) return judgement;
    const { swhid, swhidOf, copy } = await this.repository();
    return { ...judgement, swhid, swhidOf, copy, caveats: [{ kind: "other-version", why: "no-branch", asked }] };
  }

  async #resolved(found: Named, deposited: Deposited | undefined, swhidOf?: SwhidOf): Promise<Judgement> {
    const named = deposited ? await asDeposited(this.ground, found, deposited) : found;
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
    const omitted =
      citation && file?.kind === "cnt"
        ? await this.#leftOutOf(citation, "contents")
        : kind === "named"
          ? await this.#omissionsOf(named, archived.value, deposited)
          : [];
    // Of two things to say of one kind, the first is the more exact.
    const caveats = [...judgement.caveats, ...omitted].filter(
      (caveat, at, all) => all.findIndex((each) => each.kind === caveat.kind) === at,
    );
    return { ...judgement, caveats, ...identifiedAs(kind, archived.value.swhid, file) };
  }

  /** Submodules and LFS. They cost two requests or more and change no identifier, so they are asked about last. */
  async #omissionsOf(named: Named, archived: ArchivedCommit, deposited: Deposited = {}): Promise<Caveat[]> {
    const archive = this.clients.archiveFor("omissions");
    const citation = await identifyVersion(archive, this.scene, named, archived);
    if (!citation.ok || citation.value.kind !== "citable") return [];
    const caveats = await this.#leftOutOf(citation.value, "omissions");
    return [...caveats, ...movedByItsDate(named, citation.value.committedOn, deposited)];
  }

  async #leftOutOf(citation: Citation, question: Question): Promise<Caveat[]> {
    const { caveats, omissionsUnknown } = await withOmissions(
      this.clients.archiveFor(question),
      citation,
      this.ground.address,
    );
    if (omissionsUnknown) this.clients.noting(question, fail(omissionsUnknown));
    return caveats;
  }

  /** A branch that has moved on, as the last copy has it, provided that it had the path by then. */
  async #asLastArchived({ ref, path, caveats }: Named): Promise<Partial<Judgement> | undefined> {
    const { capture } = this.report;
    const then = capture && ref && (await findCommit(this.clients.archive, capture.snapshot, [ref.name]));
    if (!then?.ok || !then.value) return undefined;
    const { commit } = then.value;
    const swhid: Swhid = { kind: "rev", id: commit, origin: capture?.origin, visit: capture?.snapshot };
    if (!path) return identifiedAs("newest", swhid);
    const file = await this.#resolver.identify({ commit, path, ref, namedBy: capture, caveats: [] });
    if (!file.ok || file.value.kind !== "citable") return undefined;
    const omitted = file.value.swhid.kind === "cnt" ? await this.#leftOutOf(file.value, "contents") : [];
    return { ...identifiedAs("newest", swhid, file.value.swhid), caveats: [...caveats, ...omitted] };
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
