import type { Store } from "../base/storage/store.ts";
import { takeTurns } from "../base/storage/turns.ts";

const KEY = "withdrawn";
const MOST_KEPT = 1000;

/** The objects that the archive has refused as withdrawn. `known/` and snapshots go on listing those as if they were there. */
export class Withdrawals {
  readonly #inTurn = takeTurns();

  constructor(private readonly session: Store) {}

  async hasAny(swhids: string[]): Promise<boolean> {
    const withdrawn = await this.#all();
    return swhids.some((swhid) => withdrawn.includes(swhid));
  }

  add(swhids: string[]): Promise<void> {
    return this.#inTurn(async () =>
      this.session.set(KEY, [...new Set([...(await this.#all()), ...swhids])].slice(-MOST_KEPT)),
    );
  }

  async #all(): Promise<string[]> {
    return ((await this.session.get(KEY)) as string[] | undefined) ?? [];
  }
}
