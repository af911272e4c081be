import type { Store } from "./store.ts";
import { takeTurns } from "./turns.ts";

export interface Bounds {
  entries: number;
  /** Counted on the entries as JSON. */
  characters: number;
}

type Index = [key: string, size: number][];

/**
 * A cache that drops its oldest entries to stay within bounds. It lives in storage that the browser
 * clears on every update, so what it reads back was written by this version and is not validated.
 */
export class Cache<T> {
  readonly #inTurn = takeTurns();

  constructor(
    private readonly store: Store,
    private readonly name: string,
    private readonly bounds: Bounds,
  ) {}

  async get(key: string): Promise<T | undefined> {
    // The index is at hand after its first use, so a miss costs no trip to storage.
    const isThere = (await this.#index()).some(([other]) => other === key);
    return isThere ? ((await this.store.get(this.#slot(key))) as T | undefined) : undefined;
  }

  set(key: string, value: T): Promise<void> {
    const size = key.length + JSON.stringify(value).length;
    if (size > this.bounds.characters) return Promise.resolve();
    return this.#inTurn(async () => {
      const index = (await this.#index()).filter(([other]) => other !== key);
      index.push([key, size]);
      let total = index.reduce((sum, [, each]) => sum + each, 0);
      while (index.length > this.bounds.entries || total > this.bounds.characters) {
        const [oldest, freed] = index.shift() ?? ["", total];
        total -= freed;
        await this.store.remove(this.#slot(oldest));
      }
      await Promise.all([this.store.set(this.name, index), this.store.set(this.#slot(key), value)]);
    });
  }

  async #index(): Promise<Index> {
    return ((await this.store.get(this.name)) as Index | undefined) ?? [];
  }

  #slot(key: string): string {
    return `${this.name} ${key}`;
  }
}
