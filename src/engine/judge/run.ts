import { Archive, type Immutables } from "../../archive/client.ts";
import type { Listing } from "../../base/git/listing.ts";
import { readRefs } from "../../base/git/read-refs.ts";
import { Http, type Network } from "../../base/net/http.ts";
import type { Result } from "../../base/net/result.ts";
import { Memo } from "../../base/storage/memo.ts";
import type { Repository } from "../../forges/match.ts";
import { checkByRefs } from "../check/check-by-refs.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import { isTrouble } from "../verdict/status.ts";
import { KnownBatch } from "./known-batch.ts";

/** How many rows the page has under way at once. Those that wait for `known/` share a request. */
export const ROWS_AT_ONCE = 200;
/** Enough that a row which has waited out a minute's quota, or that shares a repository, asks nothing twice. */
const MEMO_BOUNDS = { entries: 1.5 * ROWS_AT_ONCE, lifeMs: 120_000 };
const PAPER_SIZE = 100;
/** How many rows may have a closer look, at up to three of the archive's 120 requests an hour each. */
const CLOSER_LOOKS = { paper: 20, longer: 4 };

/** The background's side of checking one list: its own clients, and what its rows share. */
export class ListRun {
  readonly clients: Clients;
  readonly #stopper = new AbortController();
  readonly #reports: Memo<Report | null>;
  #closerLooks: number;

  constructor(
    readonly id: string,
    private readonly size: number,
    network: Network,
    immutables: Immutables,
  ) {
    const { now } = network;
    const http = new Http(network, this.#stopper.signal);
    const archive = new Archive(http, immutables, true);
    const batch = new KnownBatch(
      (swhids) => archive.known(swhids),
      () => http.isIdle,
    );
    const listings = new Memo<Result<Listing | null>>(
      MEMO_BOUNDS,
      now,
      (read) => read.ok || read.failure.kind !== "limited",
    );
    const recent = (gitUrl: string) => listings.get(gitUrl, () => readRefs(http, gitUrl));
    this.clients = { http, archive, now, listings: { recent, fresh: recent }, known: (swhids) => batch.known(swhids) };
    this.#reports = new Memo(MEMO_BOUNDS, now, (report) => !report || !isTrouble(report.status));
    this.#closerLooks = size <= PAPER_SIZE ? CLOSER_LOOKS.paper : CLOSER_LOOKS.longer;
  }

  report(repository: Repository): Promise<Report | null> {
    return this.#reports.get(repository.key, () => checkByRefs(this.clients, repository, () => this.takeCloserLook()));
  }

  /** Whether a row may spend requests that the batch cannot share. A mere nicety gets none in a long list. */
  takeCloserLook(isNicety = false): boolean {
    return !(isNicety && this.size > PAPER_SIZE) && this.#closerLooks-- > 0;
  }

  stop(): void {
    this.#stopper.abort();
  }
}
