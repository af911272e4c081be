import * as v from "valibot";
import type { Http } from "../net/http.ts";
import { readJson, readValue, statusFailure } from "../net/reply.ts";
import { ok, type Result } from "../net/result.ts";
import type { Endpoint } from "./handler.ts";

/** Forges do not tell a stranger whether a repository is missing or private. */
export const HIDDEN = "hidden";

export async function askForge<T>(http: Http, endpoint: Endpoint<T>): Promise<Result<T | typeof HIDDEN>> {
  const { url, reply: reader, format, accept = format ? "*/*" : "application/json" } = endpoint;
  const reply = await http.text({ url, bucket: "api", headers: { Accept: accept }, forbiddenMayMeanLimited: true });
  if (!reply.ok) return reply;
  const { status, text } = reply.value;
  if (status === 401 || status === 404) return ok(HIDDEN);
  if (status !== 200) return statusFailure(url, status);
  return format ? readValue(url, text, reader) : readJson(reply.value, reader);
}

/** The answer, or nothing for any kind of failure: for questions that only add to what is known. */
export async function tryForge<T>(http: Http, endpoint: Endpoint<T> | undefined): Promise<T | undefined> {
  const reply = endpoint && (await askForge(http, endpoint));
  return reply?.ok && reply.value !== HIDDEN ? reply.value : undefined;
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
