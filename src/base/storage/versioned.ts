import * as v from "valibot";
import type { BatchStore, Store } from "./store.ts";
import { takeTurns } from "./turns.ts";

export type StorageProblem = "newer" | "damaged";

export type Loaded<T, Problem> = { ok: true; value: T } | { ok: false; failure: Problem };

export interface Format<T> {
  key: string;
  version: number;
  shape: v.GenericSchema<unknown, T>;
  initial: T;
}

const stamp = v.object({ version: v.number() });

const asideKey = (key: string): string => `${key} set aside ${Date.now()}`;

/** Moves a damaged value out of the way, and keeps it. */
export async function setAside(store: BatchStore, key: string): Promise<void> {
  await store.write(
    new Map([
      [asideKey(key), await store.get(key)],
      [key, undefined],
    ]),
  );
}

/** One stored value with a format version. What cannot be read is never written over. */
export class Versioned<T extends object> {
  readonly #inTurn = takeTurns();

  constructor(
    private readonly store: Store,
    private readonly format: Format<T>,
  ) {}

  async load(): Promise<Loaded<T, StorageProblem>> {
    const { key, version, shape, initial } = this.format;
    const stored = await this.store.get(key);
    if (stored === undefined) return { ok: true, value: initial };
    if (!v.is(stamp, stored)) return { ok: false, failure: "damaged" };
    if (stored.version > version) return { ok: false, failure: "newer" };
    const parsed = v.safeParse(shape, stored);
    return parsed.success ? { ok: true, value: parsed.output } : { ok: false, failure: "damaged" };
  }

  /** The stored value, or the initial one while that cannot be read. */
  async read(): Promise<T> {
    const loaded = await this.load();
    return loaded.ok ? loaded.value : this.format.initial;
  }

  update(change: (value: T) => T): Promise<Loaded<T, "newer">> {
    const { key, version, initial } = this.format;
    return this.#inTurn(async () => {
      const loaded = await this.load();
      if (!loaded.ok && loaded.failure === "newer") return { ok: false, failure: "newer" };
      if (!loaded.ok) await this.store.set(asideKey(key), await this.store.get(key));
      const value = change(loaded.ok ? loaded.value : initial);
      await this.store.set(key, { ...value, version });
      return { ok: true, value };
    });
  }
}
