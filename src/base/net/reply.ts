import * as v from "valibot";
import { parseJson } from "../text/json.ts";
import { ok, type Result, unreachable } from "./result.ts";

export interface Reply {
  url: string;
  status: number;
  headers: Headers;
  bytes: Uint8Array;
  text: string;
}

export type Reader<T> = v.GenericSchema<unknown, T>;

export function readValue<T>(url: string, value: unknown, reader: Reader<T>): Result<T> {
  const parsed = v.safeParse(reader, value);
  if (parsed.success) return ok(parsed.output);
  return unreachable(url, "malformed", { detail: v.getDotPath(parsed.issues[0])?.slice(0, 80) });
}

export function readJson<T>({ url, text }: Reply, reader: Reader<T>): Result<T> {
  const value = parseJson(text);
  return value === undefined
    ? unreachable(url, text.trimStart().startsWith("<") ? "web-page" : "malformed")
    : readValue(url, value, reader);
}

export function statusFailure(url: string, status: number, detail?: string): ReturnType<typeof unreachable> {
  return unreachable(url, status === 401 || status === 403 ? "refused" : "status", { status, detail });
}

/** For an error that bears no mark of the service itself. These are the statuses that bot filters refuse with. */
export function bareFailure(url: string, status: number): ReturnType<typeof unreachable> {
  return unreachable(url, [401, 403, 418].includes(status) ? "filter" : "status", { status });
}

export const isJsonObject = (reply: Reply): boolean => readJson(reply, v.object({})).ok;

/** The address of the next page, by the `Link` header. */
export const linkedNext = (headers: Headers): string | undefined =>
  /<([^>]+)>\s*;\s*rel="?next\b/.exec(headers.get("link") ?? "")?.[1];

/** An ISO 8601 date, as epoch milliseconds. */
export const timestamp = v.pipe(
  v.string(),
  v.regex(/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/),
  v.transform(Date.parse),
  v.number(),
);

export const sha1 = v.pipe(v.string(), v.regex(/^[0-9a-f]{40}$/));
