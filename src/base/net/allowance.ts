import { CLOCK_SLACK, LONGEST_WAIT_MS } from "../clock.ts";

/** What a server last said of one rate-limit bucket. */
export interface Allowance {
  limit?: number;
  remaining: number;
  resetAt: number;
}

const SECOND = 1000;
const WAIT_WHEN_UNTOLD = 60 * SECOND;

const EARLIEST_EPOCH = 1e9;

function whole(text: string | null | undefined): number | undefined {
  return text && /^\d+(\.\d+)?$/.test(text) ? Math.ceil(Number(text)) : undefined;
}

function rateHeader(headers: Headers, name: string): number | undefined {
  return whole(headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`));
}

/** A parameter of the structured header that Codeberg and Hugging Face send: `"api";r=0;t=120`. */
function structured(headers: Headers, name: "r" | "t"): number | undefined {
  return whole(new RegExp(`;\\s*${name}=(\\d+)`).exec(headers.get("ratelimit") ?? "")?.[1]);
}

/** How far our clock is ahead of the server's, if its reply tells. */
export function skewOf(headers: Headers, now: number): number | undefined {
  const skew = now - Date.parse(headers.get("date") ?? "");
  return Number.isNaN(skew) ? undefined : skew;
}

/** A time on the server's clock, moved to ours where the two plainly disagree. */
function onOurClock(time: number, headers: Headers, now: number): number {
  const skew = skewOf(headers, now) ?? 0;
  return Math.abs(skew) > CLOCK_SLACK ? time + skew : time;
}

export function readAllowance(headers: Headers, now: number): Allowance | undefined {
  const remaining = rateHeader(headers, "remaining") ?? structured(headers, "r");
  const resetAt = readReset(headers, now);
  if (remaining === undefined || resetAt === undefined) return undefined;
  return { limit: rateHeader(headers, "limit"), remaining, resetAt: Math.min(resetAt, now + LONGEST_WAIT_MS) };
}

function readReset(headers: Headers, now: number): number | undefined {
  const reset = rateHeader(headers, "reset");
  // Most give a time. Bitbucket gives the seconds that are left.
  if (reset !== undefined)
    return reset < EARLIEST_EPOCH ? now + reset * SECOND : onOurClock(reset * SECOND, headers, now);
  const seconds = structured(headers, "t");
  return seconds === undefined ? undefined : now + seconds * SECOND;
}

function readRetryAfter(headers: Headers, now: number): number | undefined {
  const text = headers.get("retry-after") ?? "";
  const seconds = whole(text);
  return seconds === undefined ? onOurClock(Date.parse(text), headers, now) || undefined : now + seconds * SECOND;
}

/** When to come back after being told that we asked too often. */
export function retryTime(headers: Headers, now: number): number {
  // With calls left, the reset belongs to another limit than the one that refused us.
  const reset = readAllowance(headers, now)?.remaining ? undefined : readReset(headers, now);
  const told = readRetryAfter(headers, now) ?? reset ?? now + WAIT_WHEN_UNTOLD;
  return Math.min(Math.max(told, now + SECOND), now + LONGEST_WAIT_MS);
}
