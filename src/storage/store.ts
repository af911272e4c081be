/** The least that we need of any storage, so that each user of it also runs on plain memory. */
export interface Store {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
  remove(key: string): Promise<void>;
}

/** Keeps writes in memory. With `beneath`, reads fall through to it, and it is never written. */
export function memoryStore(beneath?: Store): Store {
  const values = new Map<string, unknown>();
  return {
    get: async (key) => (values.has(key) ? structuredClone(values.get(key)) : beneath?.get(key)),
    set: async (key, value) => void values.set(key, structuredClone(value)),
    remove: async (key) => void values.delete(key),
  };
}

/** Spares the hot path a trip to disk. Only for a store that nobody else writes. */
export function remembering(store: Store): Store {
  const known = new Map<string, Promise<unknown>>();
  return {
    get(key) {
      const value = known.get(key) ?? store.get(key);
      known.set(key, value);
      value.catch(() => known.delete(key));
      return value;
    },
    async set(key, value) {
      await store.set(key, value);
      known.set(key, Promise.resolve(value));
    },
    async remove(key) {
      await store.remove(key);
      known.delete(key);
    },
  };
}

/** Does not wait for writes, and lets them fail. Only beneath `remembering`, and for what can be found out again. */
export function writingBehind(store: Store): Store {
  const ignore = () => undefined;
  return {
    get: (key) => store.get(key),
    set: async (key, value) => void store.set(key, value).catch(ignore),
    remove: async (key) => void store.remove(key).catch(ignore),
  };
}
