import * as v from "valibot";
import type { Http } from "../../base/net/http.ts";
import { bareFailure, isJsonObject, type Reply, readJson, statusFailure } from "../../base/net/reply.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { askEndpoint } from "../../forges/client.ts";
import type { Endpoint } from "../../forges/handler.ts";

export type NoRecord = "unlisted" | "deleted";

/** A proxy or a filter can answer 404 too, but not in the registry's own words. */
const registrysError = v.union([v.object({ message: v.string() }), v.object({ error: v.string() })]);

/** A registry hides nothing from strangers, so unlike a forge's, its refusal tells nothing of a record. */
function readOther(reply: Reply): Result<NoRecord> {
  const { url, status } = reply;
  if ((status === 404 || status === 410) && readJson(reply, registrysError).ok)
    return ok(status === 404 ? "unlisted" : "deleted");
  return isJsonObject(reply) ? statusFailure(url, status) : bareFailure(url, status);
}

export const askRegistry = <T extends object>(http: Http, endpoint: Endpoint<T>): Promise<Result<T | NoRecord>> =>
  askEndpoint(http, endpoint, readOther);
