import type { Listing } from "../../base/git/listing.ts";
import { asksToSignIn, listingCall } from "../../base/git/read-refs.ts";
import type { Http, HttpClient } from "../../base/net/http.ts";
import type { Result } from "../../base/net/result.ts";
import { askForge, isRefusal } from "../../forges/client.ts";
import type { Repository } from "../../forges/match.ts";

const REFUSALS_IN_A_ROW = 5;
const LEAST_PAUSE_MS = 60_000;

/** GitHub's git says "too often" to a stranger as it says "no such repository": by asking for a password. */
export class GitThrottle {
  readonly #refusals = new Map<string, number>();

  /** `shared` keeps the API's answer for the row, which needs it next. */
  constructor(
    private readonly client: HttpClient,
    private readonly shared: Http,
  ) {}

  /** Backs off after a run of refusals that the forge's API does not account for. Tells whether this is one. */
  async heed(gitUrl: string, { api }: Repository, read: Result<Listing | null>): Promise<boolean> {
    const { host } = new URL(gitUrl);
    if (read.ok && read.value) this.#refusals.delete(host);
    if (!api || !asksToSignIn(read)) return false;

    const answer = await askForge(this.shared, api);
    const record = answer.ok && !isRefusal(answer.value) ? answer.value : undefined;
    const isUnexplained = answer.ok ? record?.isPublic && !record.mayHideCode : answer.failure.kind === "limited";
    if (!isUnexplained) return false;
    const refusals = (this.#refusals.get(host) ?? 0) + 1;
    this.#refusals.set(host, refusals);
    if (refusals >= REFUSALS_IN_A_ROW) await this.client.backOff(listingCall(gitUrl), LEAST_PAUSE_MS);
    return true;
  }
}
