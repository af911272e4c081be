import type { Storage } from "webextension-polyfill";
import type { BatchStore } from "../../base/storage/store.ts";

export function areaStore(area: Storage.StorageArea): BatchStore {
  return {
    get: async (key) => (await area.get(key))[key],
    set: (key, value) => area.set({ [key]: value }),
    remove: (key) => area.remove(key),
    async write(changes) {
      await area.set(Object.fromEntries([...changes].filter(([, value]) => value !== undefined)));
      const removed = [...changes.keys()].filter((key) => changes.get(key) === undefined);
      if (removed.length > 0) await area.remove(removed);
    },
  };
}

function openDatabase(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(name);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * The extension origin's IndexedDB: the one lasting store that content scripts cannot read. Where the browser refuses it,
 * as Firefox does with "Never remember history", `memory` stands in.
 */
export function databaseOr(memory: BatchStore, name: string): { store: BatchStore; isLasting: Promise<boolean> } {
  const chosen = openDatabase(name).then(
    (database) => databaseStore(database, name),
    () => memory,
  );
  const store: BatchStore = {
    get: async (key) => (await chosen).get(key),
    set: async (key, value) => (await chosen).set(key, value),
    remove: async (key) => (await chosen).remove(key),
    write: async (changes) => (await chosen).write(changes),
  };
  return { store, isLasting: chosen.then((each) => each !== memory) };
}

function databaseStore(database: IDBDatabase, name: string): BatchStore {
  async function transact(
    mode: IDBTransactionMode,
    act: (table: IDBObjectStore) => IDBRequest | undefined,
  ): Promise<unknown> {
    const transaction = database.transaction(name, mode);
    const request = act(transaction.objectStore(name));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  return {
    get: (key) => transact("readonly", (table) => table.get(key)),
    set: async (key, value) => void (await transact("readwrite", (table) => table.put(value, key))),
    remove: async (key) => void (await transact("readwrite", (table) => table.delete(key))),
    async write(changes) {
      await transact("readwrite", (table) => {
        for (const [key, value] of changes) value === undefined ? table.delete(key) : table.put(value, key);
        return undefined;
      });
    },
  };
}
