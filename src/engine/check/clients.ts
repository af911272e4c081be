import type { Archive } from "../../archive/client.ts";
import type { Http } from "../../base/net/http.ts";
import type { Result } from "../../base/net/result.ts";
import type { Listings } from "./listings.ts";

/** The outside world, as one piece of work sees it. */
export interface Clients {
  http: Http;
  archive: Archive;
  listings: Pick<Listings, "fresh" | "recent">;
  /** Which of these core SWHIDs the archive holds. */
  known(swhids: string[]): Promise<Result<Set<string>>>;
  now: () => number;
  /** A list's first pass may leave the rare `.git` twin for later. If it says so, it has noted that as open. */
  postponesTwin?(): boolean;
}
