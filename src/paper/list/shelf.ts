import * as v from "valibot";
import { type BatchStore, memoryStore } from "../../base/storage/store.ts";
import { takeTurns } from "../../base/storage/turns.ts";
import { type Format, setAside, Versioned } from "../../base/storage/versioned.ts";
import { List } from "./list.ts";
import { ListStore } from "./list-store.ts";
import { softwareOf, source } from "./row.ts";

export const MOST_EARLIER_LISTS = 20;
const SOURCES_NAMED = 3;

const earlierList = v.object({
  id: v.number(),
  /** The first few, which name it. */
  sources: v.array(v.pick(source, ["kind", "name", "copy"])),
  /** Names a list of pasted text. */
  firstLink: v.optional(v.string()),
  links: v.number(),
  putAwayAt: v.number(),
});
export type EarlierList = v.InferOutput<typeof earlierList>;

const index = v.object({ current: v.number(), earlier: v.array(earlierList) });
type Index = v.InferOutput<typeof index>;

const FORMAT: Format<Index> = { key: "lists", version: 1, shape: index, initial: { current: 0, earlier: [] } };

/** The open list and the earlier ones. Each stays under its own keys, so that changing lists moves nothing. */
export class Shelf {
  readonly #inTurn = takeTurns();

  static async open(store: BatchStore, mostEarlier = MOST_EARLIER_LISTS): Promise<Shelf> {
    const loaded = await new Versioned(store, FORMAT).load();
    if (!loaded.ok && loaded.failure === "damaged") await setAside(store, FORMAT.key);
    const stored = loaded.ok ? loaded.value : FORMAT.initial;
    const isNewer = !loaded.ok && loaded.failure === "newer";
    // Which list a newer release has open is not known, so nothing of it is touched.
    const usable = isNewer ? memoryStore() : store;
    const list = await List.open(new ListStore(usable, stored.current));
    if (!loaded.ok) list.problem = loaded.failure;
    // The index may not have been written after a deletion.
    const exists = await Promise.all(stored.earlier.map(({ id }) => new ListStore(usable, id).exists()));
    return new Shelf(usable, mostEarlier, { ...stored, earlier: stored.earlier.filter((_, at) => exists[at]) }, list);
  }

  private constructor(
    private readonly store: BatchStore,
    readonly mostEarlier: number,
    private index: Index,
    public list: List,
  ) {}

  /** The latest first. */
  get earlier(): EarlierList[] {
    return this.index.earlier;
  }

  /** Puts the open list away for that earlier one, or for a new one. Nothing changes unless it could be stored whole. */
  change(id?: number): Promise<void> {
    return this.#inTurn(async () => {
      const { list, index } = this;
      if (!(await list.save()) || (id !== undefined && !index.earlier.some((each) => each.id === id))) return;
      const others = index.earlier.filter((each) => each.id !== id);
      const all = list.isEmpty ? others : [this.#describe(), ...others];
      const current = id ?? (await this.#freeId());
      const leaving = [...all.slice(this.mostEarlier).map((each) => each.id), ...(list.isEmpty ? [index.current] : [])];
      if (!(await this.#store({ current, earlier: all.slice(0, this.mostEarlier) }, leaving))) return;
      if (list.isEmpty) list.abandon();
      else await list.close();
      this.list = await List.open(new ListStore(this.store, current));
    });
  }

  /** A full database takes a removal only if nothing is written with it. */
  delete(id: number): Promise<void> {
    return this.#inTurn(async () => {
      await this.store.write(await new ListStore(this.store, id).removal());
      this.index = { ...this.index, earlier: this.earlier.filter((each) => each.id !== id) };
      await this.#store(this.index, []);
    }).catch(() => {
      this.list.problem = "unwritable";
    });
  }

  #describe(): EarlierList {
    const { sources, rows, others } = this.list;
    return {
      id: this.index.current,
      sources: sources
        .filter(({ kind }) => kind !== "text")
        .slice(0, SOURCES_NAMED)
        .map(({ kind, name, copy }) => ({ kind, name, copy })),
      firstLink: rows[0] ? (softwareOf(rows[0]) ?? rows[0].id) : others[0]?.link,
      links: rows.length + others.length,
      putAwayAt: Date.now(),
    };
  }

  /** A list that a damaged index has lost is not written over. */
  async #freeId(): Promise<number> {
    let id = Math.max(this.index.current, ...this.earlier.map((each) => each.id)) + 1;
    while (await new ListStore(this.store, id).exists()) id++;
    return id;
  }

  async #store(next: Index, leaving: number[]): Promise<boolean> {
    try {
      const removals = await Promise.all(leaving.map((id) => new ListStore(this.store, id).removal()));
      await this.store.write(
        new Map([...removals.flatMap((changes) => [...changes]), [FORMAT.key, { ...next, version: FORMAT.version }]]),
      );
      this.index = next;
      return true;
    } catch {
      this.list.problem = "unwritable";
      return false;
    }
  }
}
