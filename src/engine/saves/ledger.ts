import * as v from "valibot";
import type { BatchStore, Changes } from "../../base/storage/store.ts";
import { takeTurns } from "../../base/storage/turns.ts";
import { type Format, type StorageProblem, setAside, Versioned } from "../../base/storage/versioned.ts";
import { EMPTY_HEAD, type Head, head, Lanes } from "./lanes.ts";
import { type Save, save } from "./save.ts";

export const SAVES_FORMAT: Format<Head> = { key: "saves", version: 3, shape: head, initial: EMPTY_HEAD };

/** Written with a list's saves and removed at once. A save grows as it goes, so a queue that just fitted would be stuck. */
const ROOM = { key: "saves room", characters: 200_000 };

const version1 = v.object({ version: v.literal(1), saves: v.array(save) });

/** Version 1 was one array, and all of its saves were clicks. */
async function takeOver(lanes: Lanes, saves: Save[]): Promise<void> {
  const inPhase = (phase: string) => saves.filter(({ progress }) => progress.phase === phase);
  await lanes.append("clicked", inPhase("unsent"));
  await lanes.append("followed", inPhase("sent"));
  await lanes.append("ended", inPhase("failed"));
  const [first] = inPhase("unsent");
  if (first?.progress.phase === "unsent" && first.progress.obstacle)
    lanes.set({ hold: { obstacle: first.progress.obstacle, until: first.dueAt } });
}

/** Keeps the lanes in storage. A change is stored whole or not at all. Nobody else may write these keys. */
export class Ledger {
  problem: StorageProblem | undefined;
  /** The last change could not be stored, and so was not made. */
  isUnwritable = false;
  #head: Promise<Head> | undefined;
  readonly #pages = new Map<string, Promise<Save[]>>();
  readonly #inTurn = takeTurns();

  constructor(private readonly store: BatchStore) {}

  /** In turn with changes, so that a save on its way from one lane to another is seen exactly once. */
  read<T>(look: (lanes: Lanes) => Promise<T>): Promise<T> {
    return this.#inTurn(async () => look(await this.#open()));
  }

  /** With `leavesRoom`, it is refused unless storage then has room for the queue to go on. */
  change<T>(edit: (lanes: Lanes) => Promise<T>, { leavesRoom = false } = {}): Promise<T> {
    return this.#inTurn(async () => {
      const lanes = await this.#open();
      const before = lanes.head;
      const outcome = await edit(lanes);
      if (lanes.head === before) return outcome;
      if (this.problem === "newer") throw new Error("The list of saves was stored by a newer version of Heirloom.");
      await this.#commit(lanes, leavesRoom);
      this.#head = Promise.resolve(lanes.head);
      return outcome;
    });
  }

  async #open(): Promise<Lanes> {
    this.#head ??= this.#loadHead();
    this.#head.catch(() => (this.#head = undefined));
    return new Lanes(await this.#head, (key) => {
      const page = this.#pages.get(key) ?? this.#loadPage(key);
      this.#pages.set(key, page);
      page.catch(() => this.#pages.delete(key));
      return page;
    });
  }

  async #loadHead(): Promise<Head> {
    const loaded = await new Versioned(this.store, SAVES_FORMAT).load();
    if (loaded.ok) return loaded.value;
    const old = v.safeParse(version1, await this.store.get(SAVES_FORMAT.key));
    if (old.success) {
      const lanes = new Lanes(EMPTY_HEAD, async () => []);
      await takeOver(lanes, old.output.saves);
      await this.#commit(lanes);
      return lanes.head;
    }
    this.problem = loaded.failure;
    if (loaded.failure === "damaged") await setAside(this.store, SAVES_FORMAT.key);
    return EMPTY_HEAD;
  }

  async #loadPage(key: string): Promise<Save[]> {
    const page = v.safeParse(v.array(save), (await this.store.get(key)) ?? []);
    if (page.success) return page.output;
    this.problem = "damaged";
    await setAside(this.store, key);
    return [];
  }

  async #commit({ head, changedPages }: Lanes, leavesRoom = false): Promise<void> {
    const changes: Changes = new Map([[SAVES_FORMAT.key, { ...head, version: SAVES_FORMAT.version }]]);
    for (const [key, saves] of changedPages) changes.set(key, saves.length > 0 ? saves : undefined);
    if (leavesRoom) changes.set(ROOM.key, " ".repeat(ROOM.characters));
    try {
      await this.store.write(changes);
      this.isUnwritable = false;
    } catch (error) {
      this.isUnwritable = !leavesRoom;
      throw error;
    }
    if (leavesRoom) await this.store.remove(ROOM.key).catch(() => undefined);
    for (const [key, saves] of changedPages) this.#pages.set(key, Promise.resolve(saves));
  }
}
