// Finds the version from the best thing said: the address, a commit, a version, an access date, the list's date.
import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { TAGS } from "../../base/git/listing.ts";
import { namesMeaning, namesNear } from "../../base/git/version-tags.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { type Scene, treeAt, wordsOf } from "../../forges/scene.ts";
import type { Caveat } from "./citation.ts";
import type { Choice, Cited, Derivation, Unfound, Wanted } from "./cited.ts";
import { type Dated, LineOfHistory } from "./dating.ts";
import type { Forge } from "./forge-refs.ts";
import { namesBranch, readingsOf } from "./readings.ts";
import { Resolver } from "./resolver.ts";
import { SnapshotRefs } from "./snapshot-refs.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

/** Without `named`, the version is unfound, or else the address has to be read as it stands. */
export interface Derived {
  derivation: Derivation;
  named?: Named;
}

/** What one statement came to. */
type Outcome = Pick<Derivation, "tag" | "dating" | "unfound"> & { named?: Named; tags?: string[] };

/** A repository, as far as finding a version in it goes. `name` is its own, which its tags may begin with. */
export interface Ground {
  archive: Archive;
  forge: Forge;
  copies: Capture[];
  name: string;
}

export const wantsAnything = (wanted: Wanted | undefined): wanted is Wanted =>
  Boolean(wanted?.cited ?? wanted?.choice ?? wanted?.listDate);

/** `resolver` is the one for `scene`, and remembers what the address came to. */
export async function derive(
  ground: Ground,
  scene: Scene,
  resolver: Resolver,
  wanted: Wanted,
): Promise<Result<Derived>> {
  const addressed = wordsOf(scene) === undefined ? undefined : await resolver.version();
  if (addressed?.ok === false) return addressed;
  const found = addressed?.value;
  const isBranch = typeof found === "string" ? namesBranch(scene) : found?.ref && tagOf(found) === undefined;
  if (found === undefined || isBranch) return new Deriver(ground, scene, found).derive(wanted);

  const passedOver = typeof found === "string" ? [] : contradicted(wanted.cited, found, ground.name);
  return ok({ derivation: { from: "address", passedOver } });
}

/** What an entry states that is plainly not the version in its address. */
function contradicted(cited: Cited | undefined, named: Named, name: string): Derivation["passedOver"] {
  if (!cited || cited.isLoose) return [];
  const tag = tagOf(named);
  if (cited.commit && !named.commit.startsWith(cited.commit)) return ["commit"];
  return tag && cited.versions?.every((version) => namesMeaning(version, [tag], name).length === 0) ? ["version"] : [];
}

/** For an address that names no version, or only a branch. */
class Deriver {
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

  async derive({ cited = {}, choice, listDate }: Wanted): Promise<Result<Derived>> {
    const { commit, versions, accessed, isLoose } = cited;
    const passedOver: Derivation["passedOver"] = [];
    const conclude = async (from: Derivation["from"], outcome: Result<Outcome>): Promise<Result<Derived>> => {
      if (!outcome.ok) return outcome;
      const { named, tags, ...rest } = outcome.value;
      const choices = rest.unfound && (await this.#choices(tags, cited, rest.unfound));
      return ok({ named, derivation: { from, ...rest, choices, passedOver } });
    };
    if (choice) return conclude("choice", await this.#chosen(choice));

    const statements = [
      ["commit", commit && (() => this.#commit(commit))],
      ["version", versions && (() => this.#version(versions, isLoose))],
    ] as const;
    for (const [from, find] of statements) {
      if (!find) continue;
      const outcome = await find();
      const isIdle = outcome.ok && isLoose && !outcome.value.named && outcome.value.unfound !== "several-tags";
      if (!isIdle) return conclude(from, outcome);
      passedOver.push(from);
    }
    if (accessed?.days.length) return conclude("access-date", await this.#dated(accessed.days));
    if (accessed) passedOver.push("access-date");
    return listDate ? conclude("list-date", await this.#dated([listDate])) : conclude("newest", ok({}));
  }

  async #chosen(choice: Choice): Promise<Result<Outcome>> {
    switch (choice.kind) {
      case "tag":
        return this.#oneOf([choice.name]);
      case "commit":
        return this.#commit(choice.id, false);
      case "day":
        return this.#dated([choice.day]);
      case "newest":
        return ok({});
    }
  }

  /** Beside a commit that is not found, the version may well be. */
  async #choices(
    tags: string[] | undefined,
    { commit = "", versions, accessed }: Cited,
    why: Unfound,
  ): Promise<Choice[]> {
    const beside = !tags && versions && why.endsWith("commit") ? await this.#version(versions, true) : undefined;
    const others = beside?.ok ? (beside.value.tags ?? [beside.value.tag ?? []].flat()) : [];
    const days = why === "nothing-before" || why === "no-history" ? [] : (accessed?.days ?? []);
    return [
      ...(why === "unproven-commit" && commit.length === 40 ? [{ kind: "commit", id: commit } as const] : []),
      ...(tags ?? others).map((name) => ({ kind: "tag", name }) as const),
      ...days.map((day) => ({ kind: "day", day }) as const),
      { kind: "newest" },
    ];
  }

  /** The archive may hold the id through any repository, so that shows nothing: the forge or this one's copy must have it. */
  async #commit(id: string, isUnproven = true): Promise<Result<Outcome>> {
    const found = await this.#resolve({ kind: "commit", name: id, isUnproven });
    if (!found.ok) return found;
    if (typeof found.value !== "string") return ok({ named: found.value });
    return ok({
      unfound: found.value === "unknown-ref" && this.ground.forge !== "gone" ? "no-commit" : "unproven-commit",
    });
  }

  /** The forge's tags count first. A tag that has been deleted there may still be in the last copy. */
  async #version(versions: string[], isLoose = false): Promise<Result<Outcome>> {
    const { archive, forge, copies, name } = this.ground;
    if (forge === "foreign") return ok({ unfound: "unread-tags" });
    const meaning = (tags: string[]) => [...new Set(versions.flatMap((version) => namesMeaning(version, tags, name)))];
    const listing = forge === "gone" || forge.listing?.extent === "cut" ? undefined : forge.listing;
    let tags = listing?.refs.flatMap(({ name }) => (name.startsWith(TAGS) ? name.slice(TAGS.length) : []));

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
  async #oneOf(tags: string[]): Promise<Result<Outcome>> {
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
        ? { named, tag: tagOf(named) }
        : { unfound: "several-tags", tags },
    );
  }

  /** An ambiguous date will do if all its readings come to one commit. */
  async #dated(days: string[]): Promise<Result<Outcome>> {
    const line = await this.#line();
    if (!line.ok) return line;
    const readings: (Dated | Unfound)[] = [];
    for (const day of days) {
      const dated = await line.value.on(day);
      if (!dated.ok) return dated;
      readings.push(dated.value);
    }
    const [first = "no-history"] = readings;
    const outcomes = new Set(readings.map((each) => (typeof each === "string" ? each : each.version.commit)));
    if (outcomes.size > 1) return ok({ unfound: "ambiguous-date" });
    if (typeof first === "string") return ok({ unfound: first });

    const { branch, scene } = this;
    const ofBranch: Caveat[] =
      typeof branch === "string"
        ? [{ kind: "other-version", why: "no-branch", asked: wordsOf(scene) ?? "" }]
        : (branch?.caveats.filter((caveat) => "why" in caveat && caveat.why === "renamed") ?? []);
    const caveats = [...this.#caveats, ...ofBranch];
    return ok({ named: { ...first.version, path: this.#path, caveats }, dating: first.dating });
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
