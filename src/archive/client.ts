import * as v from "valibot";
import type { Http } from "../net/http.ts";
import { type Reader, readJson, statusFailure } from "../net/reply.ts";
import { ok, type Result, unreachable } from "../net/result.ts";
import type { Cache } from "../storage/cache.ts";
import type { InFlight } from "../storage/in-flight.ts";
import { ARCHIVE, asPath } from "./links.ts";
import * as replies from "./replies.ts";
import { coreSwhid } from "./swhid.ts";

type Bucket = "latest-visit" | "save" | "follow-save" | "citation" | "search" | "cook" | "follow-cooking" | "general";

export type Vcs = "git" | "hg" | "svn";

/** Answers that never change, shared by every client of one browsing context. */
export interface Immutables {
  cache: Cache<unknown>;
  inFlight: InFlight<Result<unknown>>;
}

/** The Software Heritage API. `null` always means that the archive itself said "not here". */
export class Archive {
  /** A `sparing` client does automatic work, and leaves part of each quota for clicks. */
  constructor(
    private readonly http: Http,
    private readonly immutables: Immutables,
    private readonly sparing: boolean,
  ) {}

  latestVisit(
    origin: string,
    filter: { require_snapshot?: "true"; visit_type?: Vcs } = {},
  ): Promise<Result<replies.Visit | null>> {
    return this.#ask(`origin/${asPath(origin)}/visit/latest/${query(filter)}`, "latest-visit", replies.visitReply);
  }

  recentVisits(origin: string): Promise<Result<replies.Visit[] | null>> {
    return this.#ask(`origin/${asPath(origin)}/visits/?per_page=100`, "general", v.array(replies.visitReply));
  }

  /** The origins whose addresses have these words, in any letter case. */
  searchOrigins(words: string): Promise<Result<string[] | null>> {
    return this.#ask(`origin/search/${asPath(words)}/?limit=200`, "search", replies.originsReply);
  }

  snapshotPage(id: string, from: string): Promise<Result<replies.SnapshotPage | null>> {
    const paging = query({ ...(from && { branches_from: from }), branches_count: "1000" });
    return this.#askOnce(`snapshot/${id}/${paging}`, replies.snapshotReply);
  }

  revision(id: string): Promise<Result<replies.Revision | null>> {
    return this.#askOnce(`revision/${id}/`, replies.revisionReply);
  }

  /** The ids of a commit and of its nearest ancestors. */
  ancestors(id: string): Promise<Result<string[] | null>> {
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

  citation(qualifiedSwhid: string): Promise<Result<{ content: string } | null>> {
    const wanted = query({ citation_format: "bibtex", target_swhid: qualifiedSwhid });
    return this.#askOnce(`raw-intrinsic-metadata/citation/swhid/${wanted}`, replies.citationReply, "citation");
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

  vault(directory: string, action: "cook" | "follow-cooking"): Promise<Result<replies.VaultTask | null>> {
    const path = `vault/flat/${coreSwhid({ kind: "dir", id: directory })}/`;
    return this.#ask(path, action, replies.vaultReply, action === "cook" ? "POST" : "GET");
  }

  /** "Not here" is not remembered: a save can change it. */
  #askOnce<T>(path: string, reader: Reader<T>, bucket: Bucket = "general"): Promise<Result<T | null>> {
    const { cache, inFlight } = this.immutables;
    return inFlight.share(`${this.sparing} ${path}`, async () => {
      const known = await cache.get(path);
      if (known !== undefined) return ok(known);
      const reply = await this.#ask(path, bucket, reader);
      if (reply.ok && reply.value !== null) await cache.set(path, reply.value);
      return reply;
    }) as Promise<Result<T | null>>;
  }

  async #ask<T>(
    path: string,
    bucket: Bucket,
    reader: Reader<T>,
    method: "GET" | "POST" = "GET",
  ): Promise<Result<T | null>> {
    const url = `${ARCHIVE}/api/1/${path}`;
    const reply = await this.http.text({
      url,
      method,
      bucket,
      sparing: this.sparing,
      headers: { Accept: "application/json" },
    });
    if (!reply.ok) return reply;
    const { status } = reply.value;
    if (status >= 200 && status < 300) return readJson(reply.value, reader);
    const error = readJson(reply.value, replies.errorReply);
    // Without the archive's own error body, a filter or a proxy answered in its place.
    if (!error.ok) return unreachable(url, "status", { status });
    if (status === 404 && error.value.exception === "NotFoundExc") return ok(null);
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
