// Turns what is said beside a repository's link into scenes for the resolver, or into a walk through its history.
import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { tagsIn } from "../../base/git/listing.ts";
import { namesMeaning, namesNear } from "../../base/git/version-tags.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { type Scene, treeAt, wordsOf } from "../../forges/scene.ts";
import type { Caveat } from "./caveat.ts";
import type { Choice, Cited, Derivation, VersionRequest } from "./cited.ts";
import { LineOfHistory } from "./dating.ts";
import type { Forge } from "./forge-refs.ts";
import { agreed, byMostPrecise, type Derived, type Finder, type Outcome } from "./most-precise.ts";
import { namesBranch, readingsOf } from "./readings.ts";
import { Resolver } from "./resolver.ts";
import { SnapshotRefs } from "./snapshot-refs.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

type Found = Result<Outcome<Named>>;

/** A repository, as far as finding a version in it goes. `name` is its own, which its tags may begin with. */
export interface Ground {
  archive: Archive;
  forge: Forge;
  copies: Capture[];
  name: string;
}

export const wantsAnything = (wanted: VersionRequest | undefined): wanted is VersionRequest =>
  Boolean(wanted?.cited ?? wanted?.choice ?? wanted?.listDate);

/** `resolver` is the one for `scene`, and remembers what the address came to. */
export async function derive(
  ground: Ground,
  scene: Scene,
  resolver: Resolver,
  wanted: VersionRequest,
): Promise<Result<Derived<Named>>> {
  const addressed = wordsOf(scene) === undefined ? undefined : await resolver.version();
  if (addressed?.ok === false) return addressed;
  const found = addressed?.value;
  const isBranch = typeof found === "string" ? namesBranch(scene) : found?.ref && tagOf(found) === undefined;
  const derived =
    found === undefined || isBranch
      ? await byMostPrecise(new CommitFinder(ground, scene, found), wanted)
      : ok<Derived<Named>>({ derivation: { from: "address" } });
  if (!derived.ok) return derived;
  const { derivation } = derived.value;
  const fixed = derivation.from === "address" ? found : derivation.from === "commit" ? derived.value.found : undefined;
  if (typeof fixed !== "object") return derived;
  return ok({ ...derived.value, derivation: { ...derivation, passedOver: contradicted(wanted.cited, fixed, ground) } });
}

export const contradictsTag = (cited: Cited | undefined, tag: string, name: string): boolean =>
  !cited?.isLoose && (cited?.versions?.every((version) => namesMeaning(version, [tag], name).length === 0) ?? false);

/** What an entry states that is plainly not the version which its address or its commit has fixed. */
function contradicted(cited: Cited | undefined, named: Named, { forge, name }: Ground): Derivation["passedOver"] {
  if (!cited || cited.isLoose) return [];
  if (cited.commit && !named.commit.startsWith(cited.commit)) return ["commit"];
  const tags = tagsIn(typeof forge === "string" ? undefined : forge.listing);
  const meant = cited.versions?.flatMap((version) => namesMeaning(version, [...tags.keys()], name)) ?? [];
  if (meant.length > 0) return meant.some((tag) => tags.get(tag) === named.commit) ? [] : ["version"];
  const tag = tagOf(named);
  return tag && contradictsTag(cited, tag, name) ? ["version"] : [];
}

/** For an address that names no version, or only a branch. */
class CommitFinder implements Finder<Named> {
  readonly #path: string;
  readonly #caveats: Caveat[];

  constructor(
    private readonly ground: Ground,
    private readonly scene: Scene,
    private readonly branch: Named | NoVersion | undefined,
  ) {
    this.#path = typeof branch === "string" ? (readingsOf(scene)[0]?.path ?? "") : (branch?.path ?? "");
    this.#caveats = scene.kind === "wiki" ? [{ kind: "default-branch", isWiki: true }] : [];
  }

  async chosen(choice: Choice): Promise<Found> {
    switch (choice.kind) {
      case "tag":
        return this.#oneOf([choice.name]);
      case "commit":
        return this.commit(choice.id, false);
      case "day":
        return this.dated([choice.day]);
      case "newest":
        return ok({});
    }
  }

  /** The archive may hold the id through any repository, so that shows nothing: the forge or this one's copy must have it. */
  async commit(id: string, isUnproven = true): Promise<Found> {
    const found = await this.#resolve({ kind: "commit", name: id, isUnproven });
    if (!found.ok) return found;
    if (typeof found.value !== "string") return ok({ found: found.value });
    return ok({
      unfound: found.value === "unknown-ref" && this.ground.forge !== "gone" ? "no-commit" : "unproven-commit",
    });
  }

  /** The forge's tags count first. A tag that has been deleted there may still be in the last copy. */
  async version(versions: string[], isLoose = false): Promise<Found> {
    const { archive, forge, copies, name } = this.ground;
    if (forge === "foreign") return ok({ unfound: "unread-tags" });
    const meaning = (tags: string[]) => [...new Set(versions.flatMap((version) => namesMeaning(version, tags, name)))];
    const listing = forge === "gone" || forge.listing?.extent === "cut" ? undefined : forge.listing;
    let tags = listing && [...tagsIn(listing).keys()];

    const [copy] = copies;
    const isSettled =
      listing &&
      (isLoose || meaning(tags ?? []).length > 0 || (await findSnapshotOf(listing.refs, [copy?.snapshot ?? ""])));
    if (copy && !isSettled) {
      const archived = await new SnapshotRefs(archive, copy.snapshot).tags();
      if (!archived.ok) return archived;
      if (!tags || meaning(archived.value).length > 0) tags = archived.value;
    }
    const meant = meaning(tags ?? []);
    if (meant.length > 0) return this.#oneOf(meant);
    return ok({
      unfound: listing || forge === "gone" ? "no-tag" : "unread-tags",
      tags: namesNear(versions[0] ?? "", tags ?? []),
    });
  }

  /** Tags at one commit are one version. */
  async #oneOf(tags: string[]): Promise<Found> {
    const versions: Named[] = [];
    for (const tag of tags) {
      const found = await this.#resolve(treeAt(tag, "", undefined, "tag"));
      if (!found.ok) return found;
      if (typeof found.value !== "string") versions.push(found.value);
    }
    const [named] = versions;
    if (!named) return ok({ unfound: "no-tag" });
    return ok(
      versions.every(({ commit }) => commit === named.commit)
        ? { found: named, tag: tagOf(named) }
        : { unfound: "several-tags", tags },
    );
  }

  dated(days: string[]): Promise<Found> {
    return agreed(
      days,
      (day) => this.#on(day),
      ({ commit }) => commit,
    );
  }

  async #on(day: string): Promise<Found> {
    const line = await this.#line();
    const dated = line.ok ? await line.value.on(day) : line;
    if (!dated.ok) return dated;
    if (typeof dated.value === "string") return ok({ unfound: dated.value });

    const { branch, scene } = this;
    const ofBranch: Caveat[] =
      typeof branch === "string"
        ? [{ kind: "other-version", why: "no-branch", asked: wordsOf(scene) ?? "" }]
        : (branch?.caveats.filter((caveat) => "why" in caveat && caveat.why === "renamed") ?? []);
    const caveats = [...this.#caveats, ...ofBranch];
    return ok({ found: { ...dated.value.version, path: this.#path, caveats }, dating: dated.value.dating });
  }

  /** The branch in the address, or else the default one. */
  async #line(): Promise<Result<LineOfHistory>> {
    const { archive, forge, copies } = this.ground;
    const tip = typeof this.branch === "object" ? ok(this.branch) : await this.#resolve({ kind: "home" });
    if (!tip.ok) return tip;
    const named = typeof tip.value === "string" ? undefined : tip.value;
    const line = { branch: named?.ref?.name ?? "HEAD", tip: named?.namedBy ? undefined : named?.commit };
    return ok(new LineOfHistory(archive, forge, named?.namedBy ?? copies[0], line));
  }

  /** Versions that are never found are common, and a search of earlier visits for each would spend the hour's quota. */
  async #resolve(scene: Scene): Promise<Result<Named | NoVersion>> {
    const { archive, forge, copies } = this.ground;
    const found = await new Resolver(archive, scene, forge, copies, { readsEarlierCopies: false }).version();
    if (!found.ok || typeof found.value === "string") return found;
    return ok({ ...found.value, path: this.#path, caveats: [...this.#caveats, ...found.value.caveats] });
  }
}
