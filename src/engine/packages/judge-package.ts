// A package is judged by the archive's origin for it, and by the cited release in that origin's snapshot.

import type { Capture } from "../../archive/history.ts";
import { originLink, permalink } from "../../archive/links.ts";
import { qualifiedSwhid } from "../../archive/swhid.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { repositoryAmong } from "../../forges/links.ts";
import type { Site } from "../../forges/sites.ts";
import type { PackageRecord, PackageRegistry } from "../../registries/registry.ts";
import { matchRegistry, type Pointed, purlOf } from "../../registries/table.ts";
import { type Judgement, judged, judgedByFailure } from "../judge/finding.ts";
import type { RowClients } from "../judge/inquiry.ts";
import type { State } from "../verdict/status.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { contradictsTag } from "../versions/derive.ts";
import { byMostPrecise, type Derived } from "../versions/most-precise.ts";
import { ArchivedPackage } from "./archived-package.ts";
import { askRegistry, type NoRecord } from "./ask-registry.ts";
import type { PackageFacts } from "./facts.ts";
import { type Release, ReleaseFinder } from "./pick-release.ts";

type Answer = Result<PackageRecord | NoRecord>;

/** With no release named, green needs the registry's word that the newest archived is its latest. */
function packageVerdict({ version, isHeld, hasCopy, newestArchived, latest }: PackageFacts, isUnfound: boolean): State {
  if (isHeld) return "current";
  if (!hasCopy || !newestArchived) return "absent";
  if (version) return "outdated";
  if (isUnfound || !latest) return "unverified";
  return latest === newestArchived ? "current" : "outdated";
}

export class PackageJudge {
  readonly #archived: ArchivedPackage;
  #answer: Promise<Answer> | undefined;

  constructor(
    private readonly clients: RowClients,
    private readonly sites: readonly Site[],
    private readonly pointed: Pointed<PackageRegistry>,
  ) {
    this.#archived = new ArchivedPackage(clients.archive, pointed.registry);
  }

  async judge(wanted: VersionRequest = {}): Promise<Judgement> {
    const { registry } = this.pointed;
    const found = await this.#findCopy();
    if (!found.ok) return judgedByFailure(found.failure);
    const copy = found.value;
    const spelt = copy && matchRegistry(copy.origin)?.name;
    const record = () => this.#record(spelt);
    const releases = await this.#archived.releasesIn(copy);
    if (!releases.ok) return judgedByFailure(releases.failure);

    const name = spelt ?? (await record())?.name ?? this.pointed.name;
    const sources = { registry, archived: this.#archived, name, copy, releases: releases.value, record };
    const derived = await this.#derive(new ReleaseFinder(sources), wanted);
    if (!derived.ok) return judgedByFailure(derived.failure);
    const { found: release, derivation } = derived.value;

    // A release that is in the archive leaves nothing to ask the registry.
    const known = release?.held && !this.#answer ? undefined : await record();
    const answer = await this.#answer;
    // The snapshot's own newest can be a pre-release.
    const newest = releases.value.all.find(({ version }) => version === known?.latest) ?? releases.value.newest;
    const held = release ? release.held : derivation.unfound ? undefined : newest;
    const about = release?.version ?? (derivation.unfound ? undefined : known?.latest);
    const facts: PackageFacts = {
      registry: registry.name,
      name,
      purl: purlOf(registry, name),
      version: release?.version,
      file: held?.file,
      isHeld: release?.held && true,
      lacksSource: known?.releases.find(({ version }) => version === about)?.lacksSource,
      hasCopy: copy !== undefined,
      newestArchived: newest?.version,
      latest: known?.latest,
      isUnlisted: answer?.ok && typeof answer.value === "string",
      mayBeUncovered: registry.mayBeUncovered,
      isSearchCut: (!copy && this.#archived.isSearchCut) || undefined,
      repository: repositoryAmong(known?.links ?? [], this.sites)?.repository,
    };
    const swhid = held && qualifiedSwhid(held.swhid);
    return {
      ...judged(packageVerdict(facts, derivation.unfound !== undefined), { kind: "package", package: facts }),
      // Where the archive has nothing, there is nothing to choose from.
      derivation: newest ? derivation : { ...derivation, unfound: undefined, choices: undefined },
      archivedAt: (held?.copy ?? copy)?.date,
      copy: swhid ? permalink(swhid) : newest && copy && originLink("releases", copy.origin),
      swhid,
      swhidOf: held && (derivation.dating ? "dated" : release ? "named" : "newest"),
    };
  }

  async #derive(finder: ReleaseFinder, wanted: VersionRequest): Promise<Result<Derived<Release>>> {
    const addressed = await finder.addressed(this.pointed, wanted.cited?.versions);
    if (!addressed) return byMostPrecise(finder, wanted);
    if (!addressed.ok) return addressed;
    const { found, unfound, tag } = addressed.value;
    const passedOver =
      found && contradictsTag(wanted.cited, found.version, this.pointed.name) ? ["version" as const] : [];
    return ok({ found, derivation: { from: "address", unfound, tag, passedOver } });
  }

  /** The archive matches an origin exactly, so a miss shows nothing until the name's spelling is sure. */
  async #findCopy(): Promise<Result<Capture | undefined>> {
    const { registry, name: written, isCaseLost } = this.pointed;
    const name = (registry.needsRecord && (await this.#record())?.name) || written;
    const exact = await this.#archived.lastCopy(name);
    if (!exact.ok || exact.value) return exact;
    const isSure = registry.record ? !registry.needsRecord && (await this.#record())?.name === name : !isCaseLost;
    if (isSure) return exact;
    const others = await this.#archived.copiesOtherwiseSpelt(name);
    if (!others.ok) return others;
    const [other] = others.value;
    // The registry was asked under a spelling that it may not know.
    if (other && !(await this.#record())) this.#answer = undefined;
    return ok(other);
  }

  async #record(name = this.pointed.name): Promise<PackageRecord | undefined> {
    const endpoint = this.pointed.registry.record?.(name);
    this.#answer ??=
      endpoint && askRegistry(this.clients.http, endpoint).then((answer) => this.clients.noting("record", answer));
    const answer = await this.#answer;
    return answer?.ok && typeof answer.value !== "string" ? answer.value : undefined;
  }
}
