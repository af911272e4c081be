import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import { PastCopies } from "../../archive/past-copies.ts";
import type { Listing } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import { type ArchivedCommit, findArchivedCommit, type HasCommit } from "./archived-commit.ts";
import { type Caveat, caveatsOfScene } from "./caveat.ts";
import type { Citation } from "./citation.ts";
import type { Forge } from "./forge-refs.ts";
import { identifyVersion } from "./identify-version.ts";
import { branchIn, readingsOf, USUAL_DEFAULTS } from "./readings.ts";
import { SnapshotRefs } from "./snapshot-refs.ts";
import { findVersion, type Named, type NoVersion, type Refs, tagOf } from "./version.ts";
import { unresolved } from "./version-facts.ts";

/** Where the name of a missing ref ends can only be tried, at a request each. */
const MAX_PATH_TRIES = 3;

const NO_REFS: Refs = { find: async () => ok(new Map()), search: async () => ok("unknown-ref") };

/** The one way from what an address names to a version, and on to its identifier. It needs no tab. */
export class Resolver {
  #version: Promise<Result<Named | NoVersion>> | undefined;

  /** `copies` are the repository's last visits, the best first. With `null` for `past`, no others are searched. */
  constructor(
    private readonly archive: Archive,
    private readonly scene: Scene,
    private readonly forge: Forge,
    private readonly copies: Capture[],
    private readonly past: PastCopies | null = new PastCopies(archive, copies),
  ) {}

  /** The version that the address names: by the forge's refs, or else by a snapshot's. */
  version(): Promise<Result<Named | NoVersion>> {
    this.#version ??= this.#findVersion();
    return this.#version;
  }

  async #findVersion(): Promise<Result<Named | NoVersion>> {
    const { forge } = this;
    if (forge === "foreign") return ok("refs-unreadable");
    const now = await this.#by(forge === "gone" ? NO_REFS : forge.refs);
    if (now.ok && now.value !== "unknown-ref" && now.value !== "refs-unreadable") return now;
    const renamed =
      now.ok && now.value === "unknown-ref" && forge !== "gone" && (await this.#renamedDefault(forge.refs));
    if (renamed) return renamed;

    const then = await this.#inCopies();
    if (!then.ok) return then;
    if (typeof then.value === "string") return then.value === "ambiguous-ref" ? then : now;
    const { ref, namedBy, caveats } = then.value;
    const forgeMayDiffer = ref && namedBy && !(now.ok && now.value === "unknown-ref");
    return ok({
      ...then.value,
      caveats: forgeMayDiffer ? [...caveats, this.#otherVersion("unconfirmed", namedBy)] : caveats,
    });
  }

  /** The identifier of that very version, or why there is none. */
  async exact(): Promise<Result<Citation>> {
    const named = await this.version();
    if (!named.ok) return named;
    if (typeof named.value !== "string") return this.identify(named.value);
    return ok({ kind: named.value, caveats: [], facts: unresolved(this.scene, named.value) });
  }

  /** As `exact`, but where the archive lacks that version, the nearest that it has, with a caveat that says so. */
  async nearest(): Promise<Result<Citation>> {
    const exact = await this.exact();
    const [newest] = this.copies;
    if (!exact.ok || "root" in exact.value || !newest) return exact;

    if (exact.value.kind === "not-archived" && this.forge !== "gone") {
      const then = await this.#inCopies();
      if (!then.ok) return then;
      if (typeof then.value !== "string" && then.value.ref) return this.#asItWas(then.value, newest);
    }
    const why =
      this.forge === "foreign" ? "unconfirmed" : exact.value.kind === "ambiguous-ref" ? "ambiguous" : "missing";
    return (await this.#defaultBranch(newest, why)) ?? exact;
  }

  /** How the archive holds that version. A list has a cheaper way to ask for a commit than to fetch it. */
  locate(named: Named, hasCommit: HasCommit = this.#fetchesCommit): Promise<Result<ArchivedCommit>> {
    return findArchivedCommit(this.archive, named, named.namedBy ?? this.copies[0], this.#listingFor(named), hasCommit);
  }

  async identify(named: Named, located?: ArchivedCommit): Promise<Result<Citation>> {
    const archived = located ? ok(located) : await this.locate(named);
    return archived.ok
      ? identifyVersion(this.archive, this.scene, named, archived.value, this.#listingFor(named))
      : archived;
  }

  readonly #fetchesCommit: HasCommit = async (commit) => {
    const revision = await this.archive.revision(commit);
    return revision.ok ? ok(revision.value !== null) : revision;
  };

  #listingFor({ namedBy }: Named): Listing | undefined {
    return namedBy || typeof this.forge === "string" ? undefined : this.forge.listing;
  }

  /** Forges send a link to a default branch that was renamed on to the new one. */
  async #renamedDefault(refs: Refs): Promise<Result<Named | NoVersion> | undefined> {
    const asked = branchIn(this.scene);
    if (!asked || !USUAL_DEFAULTS.includes(asked)) return undefined;
    const head = await findVersion({ kind: "unversioned", path: readingsOf(this.scene)[0]?.path }, refs);
    if (!head.ok) return head;
    const caveats: Caveat[] = [{ kind: "other-version", why: "renamed", asked }];
    return typeof head.value === "string" ? undefined : ok({ ...head.value, caveats });
  }

  /** A ref that has moved on since the archive last saw it. */
  #asItWas(then: Named, newest: Capture): Promise<Result<Citation>> {
    const { commit: id, namedBy: copy = newest, caveats } = then;
    const tag = tagOf(then);
    if (tag !== undefined) {
      const archived = { kind: "rev", id, origin: copy.origin, visit: copy.snapshot } as const;
      return this.identify({ ...then, caveats: [{ kind: "moved-tag", tag, archived, archivedAt: copy.date }] });
    }
    return this.identify({ ...then, caveats: wordsOf(this.scene) ? [this.#otherVersion("older", copy)] : caveats });
  }

  async #defaultBranch(
    copy: Capture,
    why: "unconfirmed" | "ambiguous" | "missing",
  ): Promise<Result<Citation> | undefined> {
    const head = await findVersion({ kind: "home" }, new SnapshotRefs(this.archive, copy.snapshot));
    if (!head.ok) return head;
    if (typeof head.value === "string") return undefined;
    const caveats = [...this.#caveatsOfScene(), this.#otherVersion(why, copy)];
    let first: Result<Citation> | undefined;
    for (const { path } of readingsOf(this.scene).slice(0, MAX_PATH_TRIES)) {
      if (first && !path) break;
      const citation = await this.identify({ ...head.value, path, namedBy: copy, caveats });
      if (!citation.ok || citation.value.kind !== "no-such-path") return citation;
      first ??= citation;
    }
    return first;
  }

  /** The last copies first. Earlier visits are listed only if none of those has the name. */
  async #inCopies(): Promise<Result<Named | NoVersion>> {
    const last = await this.#inEach(this.copies);
    if (!last.ok || last.value !== "unknown-ref" || !this.past) return last;
    const earlier = await this.past.some();
    return earlier.ok ? this.#inEach(earlier.value) : earlier;
  }

  async #inEach(copies: Capture[]): Promise<Result<Named | NoVersion>> {
    for (const copy of copies) {
      const found = await this.#by(new SnapshotRefs(this.archive, copy.snapshot, copy === this.copies[0]), copy);
      if (!found.ok || found.value !== "unknown-ref") return found;
    }
    return ok("unknown-ref");
  }

  async #by(refs: Refs, namedBy?: Capture): Promise<Result<Named | NoVersion>> {
    const found = await findVersion(this.scene, refs);
    if (!found.ok) return found;
    return ok(
      typeof found.value === "string" ? found.value : { ...found.value, namedBy, caveats: this.#caveatsOfScene() },
    );
  }

  #caveatsOfScene(): Caveat[] {
    const own = caveatsOfScene(this.scene);
    return this.scene.kind === "unversioned" ? [...own, { kind: "default-branch", isWiki: false }] : own;
  }

  #otherVersion(why: "unconfirmed" | "older" | "missing" | "ambiguous", { date }: Capture): Caveat {
    return { kind: "other-version", why, asked: wordsOf(this.scene), archivedAt: date };
  }
}
