import { CLOCK_SLACK } from "../clock.ts";
import { readAllowance, retryTime, skewOf } from "./allowance.ts";
import { readBytes } from "./body.ts";
import type { Gates } from "./gates.ts";
import type { Quotas } from "./quotas.ts";
import { isJsonObject, type Reply } from "./reply.ts";
import { fail, type Limited, ok, type Result, unreachable } from "./result.ts";

export const TIMEOUT_MS = 10_000;
export const MAX_REPLY_BYTES = 2 * 1024 * 1024;

const decoder = new TextDecoder();

export interface Credentials {
  tokenFor(origin: string): Promise<string | undefined>;
  markRejected(origin: string): Promise<void>;
}

/** Thrown by a network's `fetch` for a host that the browser keeps from us. */
export class NoAccess extends Error {}

export interface Network {
  fetch: (url: string, init: RequestInit) => Promise<Response>;
  quotas: Quotas;
  gates: Gates;
  credentials: Credentials;
  now: () => number;
  timeoutMs: number;
}

export interface Call {
  url: string;
  /** Which of the host's rate limits the call counts against. */
  bucket: string;
  method?: "GET" | "POST";
  headers?: Record<string, string>;
  body?: string;
  /** The most bytes that the reply may have, if not the usual. */
  largest?: number;
  /** Leave part of the bucket for the user's clicks. */
  sparing?: boolean;
  /** Forges, unlike the archive, also say "too often" with 403. */
  forbiddenMayMeanLimited?: boolean;
}

/** All that is needed to make requests, so that a list can stand between its rows and the network. */
export type Http = Pick<HttpClient, "text" | "stream">;

const bucketOf = ({ url, bucket }: Call, token?: string): string =>
  `${new URL(url).host} ${bucket}${token ? " with token" : ""}`;

/** The one way out to the network: no cookies, no referrer, a time-out, a size cap, and rate limits obeyed. */
export class HttpClient {
  #unfinished = 0;
  /** How far our clock is ahead of each host's. */
  readonly #skews = new Map<string, number>();
  #lastSkew = 0;

  /** With `bulk`, it does a list's work: after the badge's, sparing every quota, and until that signal stops it. */
  constructor(
    private readonly network: Network,
    private readonly bulk?: AbortSignal,
  ) {}

  get isIdle(): boolean {
    return this.#unfinished === 0;
  }

  /** The time by that server's clock, for setting against the dates that it gives. Ours, until it has answered. */
  timeAt(url: string): number {
    return this.network.now() - (this.#skews.get(new URL(url).host) ?? 0);
  }

  /** Whether the server that answered last tells another time than `timeAt` does. */
  doubtsTimeAt(url: string): boolean {
    return Math.abs(this.network.now() - this.#lastSkew - this.timeAt(url)) > CLOCK_SLACK;
  }

  /** What a click's call would be told at once, without its being made. */
  async limitOn(call: Call): Promise<Limited | undefined> {
    const { quotas, credentials } = this.network;
    const { origin, host } = new URL(call.url);
    const bucket = bucketOf(call, await credentials.tokenFor(origin));
    const wait = await quotas.admit(bucket, "click");
    if (!wait) quotas.release(bucket);
    return wait && { kind: "limited", host, ...wait };
  }

  /** Sends the host's token if there is one, and goes on without it if the host rejects it or cannot check it. */
  async text(call: Call): Promise<Result<Reply>> {
    const { origin } = new URL(call.url);
    const token = await this.network.credentials.tokenFor(origin);
    const reply = await this.textAs(call, token);
    const problem = token !== undefined && reply.ok && tokenProblem(reply.value);
    if (!problem) return reply;
    if (problem === "rejected") await this.network.credentials.markRejected(origin);
    return this.textAs(call, undefined);
  }

  textAs(call: Call, token: string | undefined): Promise<Result<Reply>> {
    const consume = async (response: Response): Promise<Result<Reply>> => {
      const bytes = await readBytes(response, call.largest ?? MAX_REPLY_BYTES);
      return bytes === undefined
        ? unreachable(call.url, "too-large")
        : ok({ url: call.url, status: response.status, headers: response.headers, bytes, text: decoder.decode(bytes) });
    };
    return this.stream(call, consume, token);
  }

  async stream<T>(call: Call, consume: (response: Response) => Promise<Result<T>>, token?: string): Promise<Result<T>> {
    this.#unfinished++;
    try {
      return await this.network.gates.pass(new URL(call.url).host, this.bulk !== undefined, async () =>
        this.bulk?.aborted ? unreachable(call.url, "network") : this.#exchange(call, consume, token),
      );
    } finally {
      this.#unfinished--;
    }
  }

  /** Has lists treat the call's bucket as spent, for a host that says "too often" in a way that only the caller can read. */
  async backOff(call: Call, leastMs: number): Promise<void> {
    await this.network.quotas.refused(bucketOf(call), this.network.now() + leastMs, true);
  }

  async #exchange<T>(
    call: Call,
    consume: (response: Response) => Promise<Result<T>>,
    token?: string,
  ): Promise<Result<T>> {
    const { quotas, now, timeoutMs } = this.network;
    const { host } = new URL(call.url);
    const bucket = bucketOf(call, token);
    const wait = await quotas.admit(bucket, this.bulk ? "list" : call.sparing ? "automatic" : "click");
    if (wait) return fail({ kind: "limited", host, ...wait });

    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), timeoutMs);
    try {
      const response = await this.#send(call, token, abort.signal);
      const skew = skewOf(response.headers, now());
      if (skew !== undefined) this.#skews.set(host, skew);
      this.#lastSkew = skew ?? this.#lastSkew;
      if (await isRateLimited(call, response)) {
        return fail({ kind: "limited", host, until: await quotas.refused(bucket, retryTime(response.headers, now())) });
      }
      // A request for a password can be a throttle in disguise, so it does not end a run of refusals.
      if (response.status !== 401) await quotas.answered(bucket, readAllowance(response.headers, now()));
      return await consume(response);
    } catch (error) {
      if (error instanceof NoAccess) return unreachable(call.url, "permission");
      return unreachable(call.url, abort.signal.aborted ? "timeout" : "network");
    } finally {
      clearTimeout(timer);
      // Stops the download of a body that was left unread.
      abort.abort();
      quotas.release(bucket);
    }
  }

  #send(
    { url, method = "GET", headers, body }: Call,
    token: string | undefined,
    signal: AbortSignal,
  ): Promise<Response> {
    return this.network.fetch(url, {
      method,
      body,
      signal,
      // Browsers drop this header, and only this one, when a redirect leaves the origin.
      headers: { ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
      credentials: "omit",
      referrerPolicy: "no-referrer",
      // A cached reply could hide a push, and would leave a trace of a private window on disk.
      cache: "no-store",
    });
  }
}

/** The archive answers alike when a token is bad and when its identity provider is down. Only the reason differs. */
export function tokenProblem(reply: Reply): "rejected" | "unchecked" | undefined {
  if (reply.status === 401) return isJsonObject(reply) ? "rejected" : undefined;
  if (reply.status !== 403 || !reply.text.includes("AuthenticationFailed")) return undefined;
  return /invalid[^"]{0,40}(?:grant|token|authorization)|token[^"]{0,40}(?:invalid|expired|not active|revoked)/i.test(
    reply.text,
  )
    ? "rejected"
    : "unchecked";
}

async function isRateLimited(call: Call, response: Response): Promise<boolean> {
  if (response.status === 429) return true;
  if (response.status !== 403 || !call.forbiddenMayMeanLimited) return false;
  if (response.headers.has("retry-after") || response.headers.get("x-ratelimit-remaining") === "0") return true;
  return /rate limit/i.test(decoder.decode(await readBytes(response.clone(), 4096)));
}
