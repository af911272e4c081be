import type { Http } from "../../base/net/http.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { askForge, isRefusal } from "../../forges/client.ts";
import type { Endpoint } from "../../forges/handler.ts";

/** A registry answers as a forge's API does, and also tells what it has deleted. */
export async function askRegistry<T extends object>(
  http: Http,
  endpoint: Endpoint<T>,
): Promise<Result<T | "unlisted" | "deleted">> {
  const answer = await askForge(http, endpoint);
  if (answer.ok) return ok(isRefusal(answer.value) ? "unlisted" : answer.value);
  return answer.failure.kind === "unreachable" && answer.failure.status === 410 ? ok("deleted") : answer;
}
