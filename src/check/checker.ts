import type { Repository } from "../forges/match.ts";
import { isTrouble } from "../status/status.ts";
import { Cache } from "../storage/cache.ts";
import type { Store } from "../storage/store.ts";
import type { Clients } from "./clients.ts";
import { Inquiry } from "./inquiry.ts";
import type { Report } from "./report.ts";

const VERDICT_LIFE_MS = 5 * 60_000;
const ERROR_LIFE_MS = 5000;
/** For a visit that someone else started, and that may end at any moment. */
const VISIT_UNDER_WAY_LIFE_MS = 60_000;
export const REPORT_BOUNDS = { entries: 300, characters: 1_000_000 };

export interface Occasion {
  pageSaysPublic?: boolean;
  /** A click may spend the part of a quota that automatic work leaves. */
  byUser?: boolean;
  /** Ask again, whatever is cached. */
  fresh?: boolean;
  thorough?: boolean;
  /** Something has just changed, so a check that is already running may have missed it. */
  followsChange?: boolean;
}

export interface Finding {
  /** `null`: not a repository. */
  report: Report | null;
  expiresAt: number;
}

interface Run {
  thorough: boolean;
  finding: Promise<Finding>;
  interim?: Report;
}

/** Checks repositories on behalf of all tabs: one check at a time for each, and its outcome shared. */
export class Checker {
  readonly #findings: Cache<Finding>;
  readonly #runs = new Map<string, Run>();

  constructor(
    session: Store,
    private readonly clientsFor: (byUser: boolean) => Clients,
    private readonly onChange: (key: string) => void,
  ) {
    this.#findings = new Cache(session, "findings", REPORT_BOUNDS);
  }

  async cached(key: string): Promise<Finding | undefined> {
    const finding = await this.#findings.get(key);
    return finding && finding.expiresAt > this.clientsFor(false).now() ? finding : undefined;
  }

  /** Even if it has expired. */
  lastKnown(key: string): Promise<Finding | undefined> {
    return this.#findings.get(key);
  }

  /** The check that is running, if any, with what it can say so far. */
  progress(key: string): Omit<Run, "thorough"> | undefined {
    return this.#runs.get(key);
  }

  async check(repository: Repository, occasion: Occasion): Promise<Finding> {
    const { key } = repository;
    for (let run = this.#runs.get(key); run; run = this.#runs.get(key)) {
      if (!occasion.followsChange && (run.thorough || !occasion.thorough)) return run.finding;
      await run.finding.catch(() => undefined);
    }
    const run: Run = {
      thorough: occasion.thorough ?? false,
      finding: this.#find(repository, occasion).finally(() => this.#runs.delete(key)),
    };
    this.#runs.set(key, run);
    return run.finding;
  }

  async #find(
    repository: Repository,
    { pageSaysPublic = false, byUser = false, fresh, thorough = false }: Occasion,
  ): Promise<Finding> {
    const { key } = repository;
    const cached = fresh ? undefined : await this.cached(key);
    if (cached && !(thorough && cached.report?.record)) return cached;

    const clients = this.clientsFor(byUser);
    const report = await new Inquiry(clients, repository, {
      pageSaysPublic,
      thorough,
      earlier: cached?.report ?? undefined,
      onInterim: (interim) => {
        const run = this.#runs.get(key);
        if (run) run.interim = interim;
        this.onChange(key);
      },
    }).run();
    const finding = { report, expiresAt: expiryOf(report, clients.now()) };
    await this.#findings.set(key, finding);
    // After this turn, so that tabs which look again find the run over.
    setTimeout(() => this.onChange(key));
    return finding;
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
