import type { Store } from "../storage/store.ts";
import type { Allowance } from "./allowance.ts";
import type { Limited } from "./result.ts";

const SHARE_KEPT_FOR_CLICKS = 1 / 4;

/** Remembers rate limits for all tabs, beyond the life of the worker. */
export class Quotas {
  readonly #underWay = new Map<string, number>();

  constructor(
    private readonly store: Store,
    private readonly now: () => number,
  ) {}

  /** Takes a place in the bucket, to be given back with `release`, or says how long to wait. */
  async admit(bucket: string, sparing: boolean): Promise<Pick<Limited, "until" | "reserved"> | undefined> {
    const known = (await this.store.get(`quota ${bucket}`)) as Allowance | undefined;
    const underWay = this.#underWay.get(bucket) ?? 0;
    if (known && known.resetAt > this.now()) {
      const left = known.remaining - underWay;
      if (left <= 0) return { until: known.resetAt };
      if (sparing && left <= (known.limit ?? 0) * SHARE_KEPT_FOR_CLICKS)
        return { until: known.resetAt, reserved: true };
    }
    this.#underWay.set(bucket, underWay + 1);
    return undefined;
  }

  async release(bucket: string, learned: Allowance | undefined): Promise<void> {
    if (learned && !(await this.#isSpent(bucket))) await this.store.set(`quota ${bucket}`, learned);
    this.#underWay.set(bucket, (this.#underWay.get(bucket) ?? 1) - 1);
  }

  /** A slow reply from before the bucket ran out must not reopen it. */
  async #isSpent(bucket: string): Promise<boolean> {
    const known = (await this.store.get(`quota ${bucket}`)) as Allowance | undefined;
    return known?.remaining === 0 && known.resetAt > this.now();
  }
}
