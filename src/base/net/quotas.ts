import { isAhead } from "../clock.ts";
import type { Store } from "../storage/store.ts";
import { takeTurns } from "../storage/turns.ts";
import type { Allowance } from "./allowance.ts";
import type { Limited } from "./result.ts";

/** What each kind of work leaves of a quota. A list stops first, so that badges still answer by themselves. */
export const SHARE_LEFT = { click: 0, automatic: 1 / 4, list: 1 / 3 };
/** The least wait after each refusal in a row, whatever the headers say. */
const BACK_OFF_SECONDS = [0, 15, 60, 120, 300, 900, 1800];

interface Known extends Allowance {
  refusals?: number;
  /** The refusal was only suspected, by a list, and holds back no other work. */
  isForLists?: boolean;
}

/** Remembers rate limits for all tabs, beyond the life of the worker. */
export class Quotas {
  readonly #underWay = new Map<string, number>();
  readonly #inTurn = takeTurns();
  #onRelease: (() => void)[] = [];

  constructor(
    private readonly store: Store,
    private readonly now: () => number,
  ) {}

  /** Takes a place in the bucket, to be given back with `release`, or says how long to wait. */
  async admit(bucket: string, work: keyof typeof SHARE_LEFT): Promise<Pick<Limited, "until" | "reserved"> | undefined> {
    for (;;) {
      const stored = await this.#known(bucket);
      const known = stored?.isForLists && work !== "list" ? undefined : stored;
      const underWay = this.#underWay.get(bucket) ?? 0;
      const left = known ? known.remaining - underWay : Number.POSITIVE_INFINITY;
      if (known && left <= (known.limit ?? 0) * SHARE_LEFT[work]) {
        if (isAhead(known.resetAt, this.now())) return { until: known.resetAt, ...(left > 0 && { reserved: true }) };
        // Where the window slides, a reset frees one place only. One request goes, and its reply tells the rest.
        if (underWay > 0) {
          await new Promise<void>((resume) => this.#onRelease.push(resume));
          continue;
        }
      }
      this.#underWay.set(bucket, underWay + 1);
      return undefined;
    }
  }

  release(bucket: string): void {
    this.#underWay.set(bucket, (this.#underWay.get(bucket) ?? 1) - 1);
    const waiting = this.#onRelease;
    this.#onRelease = [];
    for (const resume of waiting) resume();
  }

  answered(bucket: string, learned: Allowance | undefined): Promise<void> {
    return this.#inTurn(async () => {
      const known = await this.#known(bucket);
      // A slow reply from before the bucket ran out must not reopen it.
      if (known && this.#isSpent(known)) return;
      if (learned) await this.store.set(`quota ${bucket}`, learned);
      else if (known?.refusals) await this.store.remove(`quota ${bucket}`);
    });
  }

  /** Gives the time to come back. Requests that were under way together count as one refusal. */
  refused(bucket: string, told: number, isForLists?: true): Promise<number> {
    return this.#inTurn(async () => {
      const known = await this.#known(bucket);
      if (known?.refusals && this.#isSpent(known) && (isForLists || !known.isForLists)) return known.resetAt;
      const before = known?.refusals ?? 0;
      const least = BACK_OFF_SECONDS[Math.min(before, BACK_OFF_SECONDS.length - 1)] ?? 0;
      const resetAt = Math.max(told, this.now() + least * 1000);
      await this.store.set(`quota ${bucket}`, {
        remaining: 0,
        resetAt,
        refusals: before + 1,
        isForLists,
      } satisfies Known);
      return resetAt;
    });
  }

  async #known(bucket: string): Promise<Known | undefined> {
    return (await this.store.get(`quota ${bucket}`)) as Known | undefined;
  }

  #isSpent({ remaining, resetAt }: Known): boolean {
    return remaining === 0 && isAhead(resetAt, this.now());
  }
}
