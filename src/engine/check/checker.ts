import { isAhead } from "../../base/clock.ts";
import { Cache } from "../../base/storage/cache.ts";
import type { Store } from "../../base/storage/store.ts";
import type { Repository } from "../../forges/match.ts";
import { isTrouble } from "../verdict/status.ts";
import { Check, type CheckOptions } from "./check.ts";
import type { Clients } from "./clients.ts";
import { type Report, VERDICT_LIFE_MS } from "./report.ts";

const ERROR_LIFE_MS = 5000;
/** For a visit that someone else started, and that may end at any moment. */
const VISIT_UNDER_WAY_LIFE_MS = 60_000;
export const REPORT_BOUNDS = { entries: 300, characters: 1_000_000 };

interface Run {
  thorough: boolean;
  report: Promise<Report | null>;
  interim?: Report;
}

/** Runs checks for all tabs: one at a time for each repository, and its report shared. `null` is "not a repository". */
export class Checker {
  readonly #reports: Cache<{ report: Report | null; expiresAt: number }>;
  readonly #runs = new Map<string, Run>();

  constructor(
    session: Store,
    private readonly clientsFor: (byUser: boolean) => Clients,
    private readonly onChange: (key: string) => void,
  ) {
    this.#reports = new Cache(session, "reports", REPORT_BOUNDS);
  }

  async cached(key: string): Promise<Report | null | undefined> {
    const kept = await this.#reports.get(key);
    return kept && isAhead(kept.expiresAt, this.clientsFor(false).now()) ? kept.report : undefined;
  }

  /** Even if it has expired. */
  async lastKnown(key: string): Promise<Report | null | undefined> {
    return (await this.#reports.get(key))?.report;
  }

  async expire(key: string): Promise<void> {
    const kept = await this.#reports.get(key);
    if (kept) await this.#reports.set(key, { ...kept, expiresAt: 0 });
  }

  /** The check that is running, if any, with what it can say so far. */
  progress(key: string): Omit<Run, "thorough"> | undefined {
    return this.#runs.get(key);
  }

  async check(repository: Repository, options: CheckOptions): Promise<Report | null> {
    const { key } = repository;
    for (let run = this.#runs.get(key); run; run = this.#runs.get(key)) {
      if (!options.followsChange && (run.thorough || !options.thorough)) return run.report;
      await run.report.catch(() => undefined);
    }
    const run: Run = {
      thorough: options.thorough ?? false,
      report: this.#run(repository, options).finally(() => this.#runs.delete(key)),
    };
    this.#runs.set(key, run);
    return run.report;
  }

  async #run(repository: Repository, options: CheckOptions): Promise<Report | null> {
    const { key } = repository;
    const cached = options.fresh ? undefined : await this.cached(key);
    if (cached !== undefined && !(options.thorough && cached?.record)) return cached;

    const clients = this.clientsFor(options.byUser ?? false);
    // Once the user has vouched for a repository, further clicks on it need not ask again. Automatic checks must.
    const isVouchedFor = options.isVouchedFor || (options.byUser && (await this.lastKnown(key))?.isVouchedFor);
    const found = await new Check(clients, repository, { ...options, isVouchedFor }, cached ?? undefined).run(
      (interim) => {
        const run = this.#runs.get(key);
        if (run) run.interim = interim;
        this.onChange(key);
      },
    );
    const expiresAt = expiryOf(found, clients.now());
    const report = found && { ...found, expiresAt };
    await this.#reports.set(key, { report, expiresAt });
    // After this turn, so that tabs which look again find the run over.
    setTimeout(() => this.onChange(key));
    return report;
  }
}

function expiryOf(report: Report | null, now: number): number {
  if (!report) return now + VERDICT_LIFE_MS;
  const { status, checkedAt } = report;
  if (status.state === "limited") return Math.min(now + ERROR_LIFE_MS, status.failure.until);
  if (isTrouble(status)) return now + ERROR_LIFE_MS;
  if (status.state === "saving") return now + VISIT_UNDER_WAY_LIFE_MS;
  return Math.max(checkedAt + VERDICT_LIFE_MS, now + ERROR_LIFE_MS);
}
