import { spellings } from "../../archive/history.ts";
import { isFiltered, ok, type Result } from "../../base/net/result.ts";
import { askForge } from "../../forges/client.ts";
import { repositoryAt } from "../../forges/match.ts";
import type { Clients } from "../check/clients.ts";
import { identify } from "../check/identify.ts";
import type { Save } from "./save.ts";

/**
 * The origin to send a save to, or `null` if the repository is no longer public. A save can wait for days, and the archive
 * lists every request for all to see.
 */
export async function confirmOrigin({ http, listings }: Clients, save: Save): Promise<Result<string | null>> {
  const repository = repositoryAt(save.place);
  if (!repository) return ok(null);
  const { api, gitUrl } = repository;
  const answer = api && (await askForge(http, api));
  if (answer?.ok === false && save.isNameUnconfirmed && !isFiltered(answer.failure)) return answer;

  const identity = await identify(http, repository, answer, false, async () =>
    gitUrl ? listings.fresh(gitUrl) : ok(null),
  );
  if (!identity.ok)
    return isFiltered(identity.failure) && (save.isVouchedFor ?? !save.isListed) ? ok(save.origin) : identity;
  const record = identity.value;
  if (typeof record === "string") return ok(null);
  // Only the API tells the true name. Where that is unchanged, the spelling that has the archive's copy stands.
  const isRenamed = answer?.ok && answer.value === record && !spellings(record.origin, save.vcs).includes(save.origin);
  return ok(isRenamed ? record.origin : save.origin);
}
