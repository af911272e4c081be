import { isAhead } from "../../base/clock.ts";
import type { OpenQuestion } from "../../engine/judge/finding.ts";

/** A wait up to this long is for a quota by the minute, which every row needs. So all wait, and the list stays busy. */
const SHORT_WAIT_MS = 65_000;

/** A sliding window frees one place at a time, and a row may need several. So waits that settle nothing grow. */
const LEAST_WAITS_MS = [1, 1, 60, 300, 900].map((seconds) => seconds * 1000);

/** A later stage starts only when the earlier ones have nothing ready or under way, so it gets the quota that they leave. */
export const STAGES = { first: 0, named: 1, rest: 2, omissions: 3 };

interface Lane {
  stage: number;
  /** Within a stage, the lowest goes first. */
  turn: number;
  quotas: string[];
  ids: Set<string>;
}

const quotaOf = ({ about, failure }: OpenQuestion): string => `${about} ${failure.host}`;

const latestAhead = (times: number[], now: number): number =>
  Math.max(0, ...times.filter((time) => isAhead(time, now)));

/** The rows that are to be asked about, in lanes by the quotas that they need. One spent quota holds up only its own. */
export class Schedule {
  readonly #lanes = new Map<string, Lane>();
  readonly #spentUntil = new Map<string, number>();
  /** How often each has been waited for since a row was last settled. */
  readonly #waits = new Map<string, number>();
  #heldUntil = 0;

  get size(): number {
    return this.#occupied().reduce((sum, { ids }) => sum + ids.size, 0);
  }

  /** A row with no `needs` gets a try whatever is spent. */
  add(id: string, stage: number, needs: OpenQuestion[], turn = 0): void {
    this.remove(id);
    const quotas = needs.map(quotaOf).sort();
    const key = [stage, turn, ...quotas].join();
    const lane = this.#lanes.get(key) ?? { stage, turn, quotas, ids: new Set() };
    this.#lanes.set(key, lane);
    lane.ids.add(id);
  }

  /** Heeds the refusals that a row met. */
  heed(open: OpenQuestion[], now: number): void {
    for (const question of open) {
      const { about, failure } = question;
      if (failure.kind !== "limited") continue;
      const quota = quotaOf(question);
      const isNewWait = !isAhead(this.#spentUntil.get(quota) ?? 0, now);
      // Another row can be settled in the middle of a wait, which is then the first.
      const waits = Math.max((this.#waits.get(quota) ?? 0) + Number(isNewWait), 1);
      this.#waits.set(quota, waits);
      const until = Math.max(failure.until, now + (LEAST_WAITS_MS[waits - 1] ?? 3600_000));
      this.#spentUntil.set(quota, until);
      // One forge's git is no reason for other forges' rows to wait.
      if (about !== "refs" && until - now <= SHORT_WAIT_MS)
        this.#heldUntil = latestAhead([this.#heldUntil, until], now);
    }
  }

  noteProgress(): void {
    this.#waits.clear();
  }

  remove(id: string): void {
    for (const { ids } of this.#lanes.values()) ids.delete(id);
  }

  isHeld(now: number): boolean {
    return isAhead(this.#heldUntil, now) && this.size > 0;
  }

  /** The earliest stage that has a row which may go. */
  readyStage(now: number): number | undefined {
    return this.#ready(now)?.stage;
  }

  take(now: number): string | undefined {
    const { ids } = this.#ready(now) ?? {};
    const [id] = ids ?? [];
    if (id !== undefined) ids?.delete(id);
    return id;
  }

  /** When the next row that waits for a quota may go. */
  waitsUntil(now: number): number | undefined {
    const times = this.#occupied()
      .map((lane) => this.#opensAt(lane, now))
      .filter((time) => time > now);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  #ready(now: number): Lane | undefined {
    return this.#occupied()
      .filter((lane) => this.#opensAt(lane, now) <= now)
      .sort((left, right) => left.stage - right.stage || left.turn - right.turn)[0];
  }

  #opensAt({ quotas }: Lane, now: number): number {
    return latestAhead([this.#heldUntil, ...quotas.map((quota) => this.#spentUntil.get(quota) ?? 0)], now);
  }

  #occupied(): Lane[] {
    return [...this.#lanes.values()].filter(({ ids }) => ids.size > 0);
  }
}
