import { Archive } from "../../archive/client.ts";
import { Withdrawals } from "../../archive/withdrawals.ts";
import { HttpClient, type Network } from "../../base/net/http.ts";
import { Quotas } from "../../base/net/quotas.ts";
import type { Result } from "../../base/net/result.ts";
import { Cache } from "../../base/storage/cache.ts";
import { InFlight } from "../../base/storage/in-flight.ts";
import { type BatchStore, memoryStore, type Store } from "../../base/storage/store.ts";
import { Versioned } from "../../base/storage/versioned.ts";
import { Checker } from "../../engine/check/checker.ts";
import type { Clients } from "../../engine/check/clients.ts";
import { Listings } from "../../engine/check/listings.ts";
import { ListRun } from "../../engine/judge/list-run.ts";
import { ListRuns } from "../../engine/judge/list-runs.ts";
import type { Ending } from "../../engine/saves/queue.ts";
import { Saves } from "../../engine/saves/saves.ts";
import { Vault, type VaultPlatform } from "../../engine/vault/vault.ts";
import { repositoryAt } from "../../forges/match.ts";
import { LAST_FORMAT, type LastFormat } from "../settings/last-format.ts";
import { Tokens } from "../settings/tokens.ts";

const IMMUTABLE_BOUNDS = { entries: 200, characters: 2_000_000 };

/** What the browser provides. Tests provide it too. */
export interface Platform extends Pick<Network, "fetch" | "now" | "timeoutMs" | "gates"> {
  /** Lasts until the browser closes. */
  session: Store;
  local: BatchStore;
  secrets: Store;
  onChange(key: string): void;
  onQueueChange(): void;
  onEnd(ending: Ending): void;
  wakeAt(time: number | undefined): void;
  downloads: Pick<VaultPlatform, "onChange" | "onEnd" | "wakeAt">;
}

/** Everything that holds state for one kind of window, ordinary or private. */
export interface Services {
  clientsFor(byUser: boolean): Clients;
  http: HttpClient;
  listRuns: ListRuns;
  checker: Checker;
  saves: Saves;
  vault: Vault;
  tokens: Tokens;
  lastFormat: Versioned<LastFormat>;
}

export function createServices(platform: Platform): Services {
  const { fetch, now, timeoutMs, session, onChange, onEnd, wakeAt } = platform;
  const tokens = new Tokens(platform.secrets, session);
  const network = {
    fetch,
    now,
    timeoutMs,
    quotas: new Quotas(session, now),
    gates: platform.gates,
    credentials: tokens,
  };
  const http = new HttpClient(network);
  const listings = new Listings(http, now);
  const memory = {
    cache: new Cache(session, "immutable", IMMUTABLE_BOUNDS),
    inFlight: new InFlight<Result<unknown>>(),
    withdrawals: new Withdrawals(session),
  };
  const clientsFor = (byUser: boolean): Clients => {
    const archive = new Archive(http, memory, !byUser);
    return { http, listings, now, archive, known: (swhids) => archive.known(swhids) };
  };

  const listRuns = new ListRuns(() => new ListRun(network, memory), now);
  const checker = new Checker(session, clientsFor, onChange);
  const saves = new Saves({
    store: platform.local,
    clientsFor,
    http,
    now,
    onChange(key) {
      if (key) onChange(key);
      platform.onQueueChange();
    },
    onEnd,
    wakeAt,
    forget: (key) => checker.expire(key),
    async recheck(place) {
      const repository = repositoryAt(place);
      return repository
        ? checker.check(repository, {
            fresh: true,
            thorough: true,
            byUser: true,
            followsChange: true,
            isVouchedFor: true,
          })
        : null;
    },
  });
  const vault = new Vault({ ...platform.downloads, store: platform.local, archive: clientsFor(true).archive, now });
  const lastFormat = new Versioned(platform.local, LAST_FORMAT);
  return { clientsFor, http, listRuns, checker, saves, vault, tokens, lastFormat };
}

/** Private windows heed what ordinary ones have learned, such as a spent quota, write only to memory, and raise no notification. */
export function privately(platform: Platform): Platform {
  const onEnd = () => undefined;
  // Only an open page follows a private window's downloads.
  const downloads = { ...platform.downloads, onEnd, wakeAt: () => undefined };
  return { ...platform, session: memoryStore(platform.session), local: memoryStore(), onEnd, downloads };
}
