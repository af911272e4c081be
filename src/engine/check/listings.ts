import { isAhead } from "../../base/clock.ts";
import type { Listing } from "../../base/git/listing.ts";
import { readRefs } from "../../base/git/read-refs.ts";
import type { Http } from "../../base/net/http.ts";
import type { Result } from "../../base/net/result.ts";
import { InFlight } from "../../base/storage/in-flight.ts";

const RECENT_MS = 60_000;

/** Reads ref listings, and keeps the last one so that citing can use what the check just read. */
export class Listings {
  readonly #inFlight = new InFlight<Result<Listing | null>>();
  #last: { gitUrl: string; readAt: number; listing: Result<Listing | null> } | undefined;

  constructor(
    private readonly http: Http,
    private readonly now: () => number,
  ) {}

  fresh(gitUrl: string): Promise<Result<Listing | null>> {
    return this.#inFlight.share(gitUrl, async () => {
      const listing = await readRefs(this.http, gitUrl);
      this.#last = { gitUrl, readAt: this.now(), listing };
      return listing;
    });
  }

  async recent(gitUrl: string): Promise<Result<Listing | null>> {
    const last = this.#last;
    return last?.gitUrl === gitUrl && isAhead(last.readAt + RECENT_MS, this.now()) ? last.listing : this.fresh(gitUrl);
  }
}
