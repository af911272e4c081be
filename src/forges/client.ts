import * as v from "valibot";
import type { Http } from "../base/net/http.ts";
import { bareFailure, isJsonObject, type Reply, readJson, readValue, statusFailure } from "../base/net/reply.ts";
import { ok, type Result, unreachable } from "../base/net/result.ts";
import type { Endpoint } from "./handler.ts";

/** Forges do not tell a stranger whether a repository is missing or private. */
export const HIDDEN = "hidden";

/** The forge has blocked the repository, as after a legal notice. */
export const TAKEN_DOWN = "taken-down";

export type Refusal = typeof HIDDEN | typeof TAKEN_DOWN;

export const isRefusal = (answer: unknown): answer is Refusal => answer === HIDDEN || answer === TAKEN_DOWN;

export const askForge = <T>(http: Http, endpoint: Endpoint<T>): Promise<Result<T | Refusal>> =>
  askEndpoint(http, endpoint, readRefusal);

/** `readOther` is for any status but 200. */
export async function askEndpoint<T, Other>(
  http: Http,
  endpoint: Endpoint<T>,
  readOther: (reply: Reply) => Result<Other>,
): Promise<Result<T | Other>> {
  const { url, reply: reader, format, largest, accept = format ? "*/*" : "application/json" } = endpoint;
  const reply = await http.text({
    url,
    bucket: "api",
    headers: { Accept: accept },
    largest,
    forbiddenMayMeanLimited: true,
  });
  if (!reply.ok) return reply;
  if (reply.value.status !== 200) return readOther(reply.value);
  if (!format) return readJson(reply.value, reader);
  const read = readValue(url, reply.value.text, reader);
  return read.ok || !reply.value.headers.get("content-type")?.includes("html") ? read : unreachable(url, "web-page");
}

/** A forge refuses in JSON, or by asking for a password. A bot filter does neither. */
export function readRefusal(reply: Reply): Result<Refusal> {
  const { url, status, headers, text } = reply;
  if (status === 404) return ok(HIDDEN);
  if (status === 451 || (status === 403 && readJson(reply, v.object({ block: v.object({}) })).ok))
    return ok(TAKEN_DOWN);
  if (!isJsonObject(reply) && !headers.has("www-authenticate")) return bareFailure(url, status);
  return status === 401 || (status === 403 && /sign(?:ed)?[ -]in/i.test(text))
    ? ok(HIDDEN)
    : statusFailure(url, status);
}

/** The answer, or nothing for any kind of failure: for questions that only add to what is known. */
export async function tryForge<T>(http: Http, endpoint: Endpoint<T> | undefined): Promise<T | undefined> {
  const reply = endpoint && (await askForge(http, endpoint));
  return reply?.ok && !isRefusal(reply.value) ? reply.value : undefined;
}

export async function isGroup(http: Http, url: string | undefined): Promise<boolean> {
  return url !== undefined && (await tryForge(http, { url, reply: v.object({ full_path: v.string() }) })) !== undefined;
}

/** Whether a forge's API lives at this address. A refusal in JSON counts: a wrong path gets a page, or a 404. */
export async function answersAsApi(http: Http, url: string): Promise<boolean> {
  const reply = await http.text({ url, bucket: "api", headers: { Accept: "application/json" } });
  if (!reply.ok || ![200, 401, 403].includes(reply.value.status)) return false;
  return readJson(reply.value, v.union([v.object({ version: v.string() }), v.object({ message: v.string() })])).ok;
}
