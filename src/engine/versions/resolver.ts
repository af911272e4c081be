import type { Archive } from "../../archive/client.ts";
import { earlierCopies } from "../../archive/copies.ts";
import type { Capture } from "../../archive/history.ts";
import { type Listing, usesSha256 } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Clients } from "../check/clients.ts";
import { gitUrlOf, whyIdsDiffer } from "../check/identify.ts";
import type { Caveat, Citation } from "./citation.ts";
import { ForgeRefs } from "./forge-refs.ts";
import { identifyVersion } from "./identify-version.ts";
import { readingsOf } from "./readings.ts";
import { SnapshotRefs } from "./snapshot-refs.ts";
import { findVersion, type NoVersion, type Refs, tagOf, type Version } from "./version.ts";

/** What the forge has to say of versions. `foreign`: its ids are not the archive's. `gone`: it shows nothing. */
export type Forge = { refs: Refs; listing?: Listing } | "foreign" | "gone";

export interface Named extends Version {
  /** The visit whose refs named it, where the forge's did not. */
  namedBy?: Capture;
  caveats: Caveat[];
}

/** Where the name of a missing ref ends can only be tried, at a request each. */
const MAX_PATH_TRIES = 3;

const NO_REFS: Refs = { find: async () => ok(new Map()), search: async () => ok("unknown-ref") };

export async function openForge(
  { http, listings }: Clients,
  repository: Repository,
  record: ForgeRecord | undefined,
): Promise<Forge> {
  if (!record) return "gone";
  if (whyIdsDiffer(record)) return "foreign";
  const gitUrl = gitUrlOf(repository, record);
  const read = gitUrl ? await listings.recent(gitUrl) : undefined;
  const listing = (read?.ok && read.value) || undefined;
  return listing && usesSha256(listing)
    ? "foreign"
    : { refs: new ForgeRefs(http, repository, record, listing), listing };
}

/** The one way from what an address names to a version, and on to its identifier. It needs no tab. */
export class Resolver {
  #earlier: Promise<Result<Capture[]>> | undefined;

  /** `copies` are the repository's last visits, the best first. */
  constructor(
    private readonly archive: Archive,
    private readonly scene: Scene,
    private readonly forge: Forge,
    private readonly copies: Capture[],
  ) {}

  /** The version that the address names: by the forge's refs, or else by a snapshot's. */
  async version(): Promise<Result<Named | NoVersion>> {
    const { forge } = this;
    if (forge === "foreign") return ok("refs-unreadable");
    const now = await this.#by(forge === "gone" ? NO_REFS : forge.refs);
    if (now.ok && now.value !== "unknown-ref" && now.value !== "refs-unreadable") return now;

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
    return typeof named.value === "string" ? ok({ kind: named.value, caveats: [] }) : this.identify(named.value);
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

  async identify(named: Named): Promise<Result<Citation>> {
    const { archive, scene, forge, copies } = this;
    const { namedBy } = named;
    const listing = namedBy || typeof forge === "string" ? undefined : forge.listing;
    const citation = await identifyVersion(archive, scene, named, namedBy ?? copies[0], listing);
    return citation.ok
      ? ok({ ...citation.value, namedBy, caveats: [...named.caveats, ...citation.value.caveats] })
      : citation;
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
    if (!last.ok || last.value !== "unknown-ref") return last;
    this.#earlier ??= earlierCopies(this.archive, this.copies);
    const earlier = await this.#earlier;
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
    const { kind } = this.scene;
    return kind === "unversioned" || kind === "wiki" ? [{ kind: "default-branch", isWiki: kind === "wiki" }] : [];
  }

  #otherVersion(why: Extract<Caveat, { kind: "other-version" }>["why"], { date }: Capture): Caveat {
    return { kind: "other-version", why, asked: wordsOf(this.scene), archivedAt: date };
  }
}
