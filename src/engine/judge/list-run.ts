import { Archive, type ArchiveMemory } from "../../archive/client.ts";
import type { Listing } from "../../base/git/listing.ts";
import { readRefs } from "../../base/git/read-refs.ts";
import { type Http, HttpClient, type Network } from "../../base/net/http.ts";
import type { Reply } from "../../base/net/reply.ts";
import { type Limited, ok, type Result } from "../../base/net/result.ts";
import { Memo } from "../../base/storage/memo.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import { matchAddress, type Place, type Repository } from "../../forges/match.ts";
import { listOwner } from "../../forges/owners.ts";
import { recordFromAddress } from "../check/identify.ts";
import { GitThrottle } from "./git-throttle.ts";
import { KnownBatch } from "./known-batch.ts";

/** `first` gives every row an answer for next to nothing. `full` asks all that can change it. `last` adds the omissions. */
export type Pass = "first" | "full" | "last";

/** Many rows share a `known/` request in the first pass. In the others, few go at once, so that a quota finishes some. */
export const ROWS_AT_ONCE: Record<Pass, number> = { first: 200, full: 24, last: 24 };
const LONGEST_KNOWN_SPACING_MS: Record<Pass, number> = { first: 20_000, full: 1000, last: 1000 };

/** Enough that a row which has waited out a minute's quota, or that goes on to the full pass, asks nothing twice. */
const MEMO_LIFE_MS = 120_000;
const MEMO_ROWS = 1.5 * ROWS_AT_ONCE.first;
const REPLIES_A_ROW = 4;
const LARGEST_KEPT_REPLY = 32_000;

/** A page of an owner's listing costs one call, and has up to 100 true names. */
const REPOSITORIES_WORTH_A_PAGE = 10;
const MOST_OWNER_PAGES = 30;

/** With `throttle`, git's refusal is no answer, and it is worth asking again. */
interface GitAnswer {
  read: Result<Listing | null>;
  throttle?: Limited;
}

/** What the rows of one check share, so that nothing is asked twice, and so that all of it can be stopped. */
export class ListRun {
  readonly http: Http;
  readonly #stopper = new AbortController();
  readonly #client: HttpClient;
  readonly #throttle: GitThrottle;
  readonly #listings: Memo<GitAnswer>;
  readonly #known: Memo<Result<Set<string>>>;
  readonly #batches: Record<Pass, KnownBatch>;
  #lastHeld = new Set<string>();
  readonly #owners = new Map<string, Promise<Map<string, ForgeRecord>>>();

  constructor(
    readonly network: Network,
    readonly memory: ArchiveMemory,
  ) {
    const client = new HttpClient(network, this.#stopper.signal);
    const memo = <T>(entries: number, isKept: (answer: T) => boolean) =>
      new Memo({ entries, lifeMs: MEMO_LIFE_MS }, network.now, isKept);
    const replies = memo<Result<Reply>>(
      MEMO_ROWS * REPLIES_A_ROW,
      (reply) =>
        reply.ok &&
        reply.value.status < 500 &&
        !reply.value.text.startsWith("<") &&
        reply.value.bytes.length <= LARGEST_KEPT_REPLY,
    );
    this.#client = client;
    this.http = {
      text: (call) => (call.method === "POST" ? client.text(call) : replies.get(call.url, () => client.text(call))),
      stream: (call, consume) => client.stream(call, consume),
    };
    this.#throttle = new GitThrottle(client, this.http);
    this.#listings = memo(MEMO_ROWS, ({ read }) => read.ok || read.failure.kind !== "limited");
    this.#known = memo(MEMO_ROWS, ({ ok }) => ok);

    const archive = new Archive(client, memory, true);
    const batch = (pass: Pass) =>
      new KnownBatch(
        (swhids) => archive.known(swhids),
        () => client.isIdle,
        LONGEST_KNOWN_SPACING_MS[pass],
      );
    this.#batches = { first: batch("first"), full: batch("full"), last: batch("last") };
  }

  listing(gitUrl: string, repository: Repository | undefined): Promise<GitAnswer> {
    return this.#listings.get(gitUrl, async () => {
      const read = await readRefs(this.#client, gitUrl);
      if (!repository || !(await this.#throttle.heed(gitUrl, repository, read))) return { read };
      return {
        read,
        throttle: { kind: "limited", host: new URL(gitUrl).host, until: this.network.now() + MEMO_LIFE_MS },
      };
    });
  }

  /** A row that has asked about all its refs goes on to ask about one of them. */
  async known(swhids: string[], pass: Pass): Promise<Result<Set<string>>> {
    if (swhids.every((swhid) => this.#lastHeld.has(swhid))) return ok(this.#lastHeld);
    const held = await this.#known.get(swhids.join(), () => this.#batches[pass].known(swhids));
    if (held.ok) this.#lastHeld = held.value;
    return held;
  }

  async isApiScarce({ handler, api }: Repository): Promise<boolean> {
    if (!api || handler.apiCallsAnHour === undefined) return false;
    return (await this.network.credentials.tokenFor(new URL(api.url).origin)) === undefined;
  }

  /** The repository's true name from its owner's listing, where the list has so many of that owner's that this is cheaper. */
  async nameAmong(siblings: number, { place, key }: Repository): Promise<ForgeRecord | undefined> {
    const pages = Math.min(Math.floor(siblings / REPOSITORIES_WORTH_A_PAGE), MOST_OWNER_PAGES);
    if (pages === 0) return undefined;
    const owner = ownerKeyOf(key);
    const names = this.#owners.get(owner) ?? this.#listNames({ ...place, path: ownerKeyOf(place.path) }, pages);
    this.#owners.set(owner, names);
    return (await names).get(key);
  }

  stop(): void {
    this.#stopper.abort();
  }

  async #listNames(owner: Place, pages: number): Promise<Map<string, ForgeRecord>> {
    const { repositories } = await listOwner(this.#client, owner, pages);
    return new Map(
      (repositories ?? []).flatMap(({ url, createdAt }) => {
        const repository = matchAddress(url, [owner])?.repository;
        return repository ? [[repository.key, { ...recordFromAddress(repository), createdAt }] as const] : [];
      }),
    );
  }
}

/** All of a repository's address or path but its name. */
export const ownerKeyOf = (address: string): string => address.slice(0, address.lastIndexOf("/")).toLowerCase();
