import * as v from "valibot";
import type { DatedCommit } from "../base/git/listing.ts";
import type { Call, Http } from "../base/net/http.ts";
import { bareFailure, linkedNext, type Reader, type Reply, readJson, statusFailure } from "../base/net/reply.ts";
import { ok, type Result, unreachable } from "../base/net/result.ts";
import type { Cache } from "../base/storage/cache.ts";
import type { InFlight } from "../base/storage/in-flight.ts";
import { fromBase64, toBase64 } from "../base/text/base64.ts";
import { type Bundle, type Cooking, cookingReply, vaultPath } from "./cooking.ts";
import { blobId } from "./hash.ts";
import { ARCHIVE, asPath } from "./links.ts";
import * as replies from "./replies.ts";
import type { Withdrawals } from "./withdrawals.ts";

type Bucket = "latest-visit" | "save" | "follow-save" | "search" | "cook" | "follow-cooking" | "general";

export const KNOWN_AT_ONCE = 1000;

/** Stands for any request to save, in asking about the quota. */
export const SAVE_CALL = { url: ARCHIVE, bucket: "save" satisfies Bucket };

export type Vcs = "git" | "hg" | "svn";

export const VISITS_A_PAGE = 100;

export interface SearchPage {
  origins: string[];
  next?: string;
  /** On all pages together, where the archive tells. */
  total?: number;
}

/** What the archive has said already, shared by the clients of one browsing context. */
export interface ArchiveMemory {
  /** Answers that never change. */
  cache: Cache<unknown>;
  inFlight: InFlight<Result<unknown>>;
  withdrawals: Withdrawals;
}

/** The Software Heritage API. `null` always means that the archive itself said "not here". */
export class Archive {
  /** A `sparing` client does automatic work, and leaves part of each quota for clicks. */
  constructor(
    private readonly http: Http,
    private readonly memory: ArchiveMemory,
    private readonly sparing: boolean,
  ) {}

  latestVisit(
    origin: string,
    filter: { require_snapshot?: "true"; visit_type?: Vcs } = {},
  ): Promise<Result<replies.Visit | null>> {
    return this.#ask(`origin/${asPath(origin)}/visit/latest/${query(filter)}`, "latest-visit", replies.visitReply);
  }

  /** The newest first, or those that come after the visit with that number. */
  recentVisits(origin: string, after?: number): Promise<Result<replies.Visit[] | null>> {
    const paging = query({ per_page: `${VISITS_A_PAGE}`, ...(after && { last_visit: `${after}` }) });
    return this.#ask(`origin/${asPath(origin)}/visits/${paging}`, "general", v.array(replies.visitReply));
  }

  /** The earliest page of an origin that has had `count` visits. Those before the last are over, so it never changes. */
  firstVisits(origin: string, count: number): Promise<Result<replies.Visit[] | null>> {
    const paging = query({ per_page: `${VISITS_A_PAGE}`, last_visit: `${Math.min(count, VISITS_A_PAGE + 1)}` });
    return this.#askOnce(`origin/${asPath(origin)}/visits/${paging}`, v.array(replies.visitReply));
  }

  /** A page of the origins whose addresses have these words, in any letter case. `token` is the `next` of the page before. */
  async searchOrigins(words: string, token?: string): Promise<Result<SearchPage>> {
    const paging = query({ limit: "1000", with_visit: "true", ...(token && { page_token: token }) });
    const reply = await this.#send(`origin/search/${asPath(words)}/${paging}`, { bucket: "search" });
    if (!reply.ok) return reply;
    if (!reply.value) return ok({ origins: [] });
    const origins = readJson(reply.value, replies.originsReply);
    if (!origins.ok) return origins;
    const { headers, url } = reply.value;
    const next = URL.parse(linkedNext(headers) ?? "", url)?.searchParams.get("page_token");
    const total = Number(headers.get("x-total-count")) || undefined;
    return ok({ origins: origins.value, next: next && next !== token ? next : undefined, total });
  }

  snapshotPage(id: string, from: string): Promise<Result<replies.SnapshotPage | null>> {
    const paging = query({ ...(from && { branches_from: from }), branches_count: "1000" });
    return this.#askOnce(`snapshot/${id}/${paging}`, replies.snapshotReply);
  }

  revision(id: string): Promise<Result<replies.Revision | null>> {
    return this.#askOnce(`revision/${id}/`, replies.revisionReply);
  }

  /** A commit and its nearest ancestors, breadth first. */
  ancestors(id: string): Promise<Result<DatedCommit[] | null>> {
    return this.#askOnce(`revision/${id}/log/?limit=500`, replies.logReply);
  }

  release(id: string): Promise<Result<replies.Release | null>> {
    return this.#askOnce(`release/${id}/`, replies.releaseReply);
  }

  async entry(root: string, path: string): Promise<Result<replies.Entry | null>> {
    // A URL resolves dot segments, and would then name another endpoint. Git allows no such path.
    if (path.split("/").some((segment) => /^\.{0,2}$/.test(segment))) return ok(null);
    return this.#askOnce(`directory/${root}/${asPath(path)}/`, replies.entryReply);
  }

  directory(id: string): Promise<Result<replies.Entry[] | null>> {
    return this.#askOnce(`directory/${id}/`, v.array(replies.entryReply));
  }

  /** A small file's bytes. */
  async content(id: string): Promise<Result<Uint8Array | null>> {
    const path = `content/sha1_git:${id}/raw/`;
    const kept = await this.#once(path, async () => {
      const reply = await this.#send(path, { bucket: "general" });
      if (!reply.ok) return reply;
      if (!reply.value) return ok(null);
      // The id says what the bytes must be, so a filter's page cannot pass for the file.
      const { bytes, url } = reply.value;
      return (await blobId(bytes)) === id ? ok(toBase64(bytes)) : unreachable(url, "web-page");
    });
    return kept.ok ? ok(kept.value === null ? null : fromBase64(kept.value)) : kept;
  }

  /** Those of up to `KNOWN_AT_ONCE` core SWHIDs that the archive holds, under whatever address. */
  async known(swhids: string[]): Promise<Result<Set<string>>> {
    const reply = await this.#ask("known/", "general", replies.knownReply(swhids), "POST", JSON.stringify(swhids));
    if (!reply.ok) return reply;
    return reply.value ? ok(reply.value) : statusFailure(ARCHIVE, 404);
  }

  /** Whether the archive answers at all. */
  async isUp(): Promise<boolean> {
    return (await this.#ask("ping/", "general", v.string())).ok;
  }

  /** Asks nobody: it goes by the refusals that have been seen. */
  hasWithdrawn(swhids: string[]): Promise<boolean> {
    return this.memory.withdrawals.hasAny(swhids);
  }

  async requestSave(origin: string, vcs: Vcs): Promise<Result<replies.SaveRequest>> {
    const reply = await this.#ask(savePath(origin, vcs), "save", replies.saveReply, "POST");
    if (!reply.ok) return reply;
    return reply.value ? ok(reply.value) : statusFailure(ARCHIVE, 404);
  }

  saveRequest(id: number): Promise<Result<replies.SaveRequest | null>> {
    return this.#ask(`origin/save/${id}/`, "follow-save", replies.saveReply);
  }

  saveRequestsFor(origin: string, vcs: Vcs): Promise<Result<replies.SaveRequest[] | null>> {
    return this.#ask(savePath(origin, vcs), "follow-save", v.array(replies.saveReply));
  }

  vault(bundle: Bundle, action: "cook" | "follow-cooking"): Promise<Result<Cooking | null>> {
    return this.#ask(vaultPath(bundle), action, cookingReply, action === "cook" ? "POST" : "GET");
  }

  #askOnce<T>(path: string, reader: Reader<T>): Promise<Result<T | null>> {
    return this.#once(path, () => this.#ask(path, "general", reader));
  }

  /** "Not here" is not remembered: a save can change it. */
  #once<T>(path: string, ask: () => Promise<Result<T | null>>): Promise<Result<T | null>> {
    const { cache, inFlight } = this.memory;
    return inFlight.share(`${this.sparing} ${path}`, async () => {
      const known = await cache.get(path);
      if (known !== undefined) return ok(known);
      const reply = await ask();
      if (reply.ok && reply.value !== null) await cache.set(path, reply.value);
      return reply;
    }) as Promise<Result<T | null>>;
  }

  async #ask<T>(
    path: string,
    bucket: Bucket,
    reader: Reader<T>,
    method: Call["method"] = "GET",
    body?: string,
  ): Promise<Result<T | null>> {
    const reply = await this.#send(path, { bucket, method, body });
    if (!reply.ok) return reply;
    return reply.value ? readJson(reply.value, reader) : ok(null);
  }

  async #send(path: string, call: Pick<Call, "method" | "body"> & { bucket: Bucket }): Promise<Result<Reply | null>> {
    const url = `${ARCHIVE}/api/1/${path}`;
    const headers = { Accept: "application/json", ...(call.body && { "Content-Type": "application/json" }) };
    const reply = await this.http.text({ ...call, url, headers, sparing: this.sparing });
    if (!reply.ok) return reply;
    const { status } = reply.value;
    if (status >= 200 && status < 300) return reply;
    const error = readJson(reply.value, replies.errorReply);
    // Without the archive's own error body, a filter or a proxy answered in its place.
    if (!error.ok) return bareFailure(url, status);
    if (status === 404 && error.value.exception === "NotFoundExc") return ok(null);
    if (status === 403 && error.value.exception === "MaskedObjectException") {
      await this.memory.withdrawals.add(Object.keys(error.value.masked ?? {}));
      return unreachable(url, "withdrawn");
    }
    return statusFailure(url, status, error.value.reason ?? error.value.exception);
  }
}

function query(parameters: Record<string, string>): string {
  const text = new URLSearchParams(parameters).toString();
  return text && `?${text}`;
}

function savePath(origin: string, vcs: Vcs): string {
  return `origin/save/${query({ visit_type: vcs, origin_url: origin })}`;
}
