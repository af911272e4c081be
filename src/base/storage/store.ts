/** The least that we need of any storage, so that each user of it also runs on plain memory. */
export interface Store {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
  remove(key: string): Promise<void>;
}

/** Values by key. `undefined` removes one. */
export type Changes = Map<string, unknown>;

/** For what is kept under many keys that have to agree. */
export interface BatchStore extends Store {
  /** Sets all of the values or none. Removals may come after. */
  write(changes: Changes): Promise<void>;
}

/** The browser would not store something. Its own words for that differ from store to store, and help no user. */
export class Unwritable extends Error {}

export function namingRefusals(store: BatchStore): BatchStore {
  const refuse = (cause: unknown): never => {
    throw new Unwritable("The browser would not store a value.", { cause });
  };
  return {
    get: (key) => store.get(key),
    set: (key, value) => store.set(key, value).catch(refuse),
    remove: (key) => store.remove(key).catch(refuse),
    write: (changes) => store.write(changes).catch(refuse),
  };
}

/** Keeps writes in memory. With `beneath`, reads fall through to it, and it is never written. */
export function memoryStore(beneath?: Store): BatchStore {
  const values = new Map<string, unknown>();
  return {
    get: async (key) => (values.has(key) ? structuredClone(values.get(key)) : beneath?.get(key)),
    set: async (key, value) => void values.set(key, structuredClone(value)),
    remove: async (key) => void values.delete(key),
    async write(changes) {
      for (const [key, value] of changes)
        value === undefined ? values.delete(key) : values.set(key, structuredClone(value));
    },
  };
}

/** Spares the hot path a trip to disk. Only for a store that nobody else writes. */
export function remembering(store: BatchStore): BatchStore {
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
    async write(changes) {
      await store.write(changes);
      for (const [key, value] of changes)
        value === undefined ? known.delete(key) : known.set(key, Promise.resolve(value));
    },
  };
}

/** Does not wait for writes, and lets them fail. Only beneath `remembering`, and for what can be found out again. */
export function writingBehind(store: BatchStore): BatchStore {
  const ignore = () => undefined;
  return {
    get: (key) => store.get(key),
    set: async (key, value) => void store.set(key, value).catch(ignore),
    remove: async (key) => void store.remove(key).catch(ignore),
    write: async (changes) => void store.write(changes).catch(ignore),
  };
}
