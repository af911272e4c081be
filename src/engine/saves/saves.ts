import { InFlight } from "../../base/storage/in-flight.ts";
import type { BatchStore } from "../../base/storage/store.ts";
import { takeTurns } from "../../base/storage/turns.ts";
import type { Repository } from "../../forges/match.ts";
import type { SaveTarget } from "../check/report.ts";
import { Follower, type Outside } from "./follower.ts";
import { type Lane, type Lanes, LISTED, WAITING } from "./lanes.ts";
import { Ledger } from "./ledger.ts";
import { stepAside } from "./obstacles.ts";
import {
  addClick,
  addList,
  type Ending,
  firstToSend,
  forgetOld,
  markLeaving,
  type NewListSave,
  nextSending,
  type QueueView,
  rewind,
  saveOnBadge,
  settle,
  viewOf,
} from "./queue.ts";
import { isOver, type Save } from "./save.ts";
import { trySending } from "./sender.ts";

export interface Surroundings extends Outside {
  store: BatchStore;
  /** With a key, that repository's badge has to look again. */
  onChange(key?: string): void;
  onEnd(ending: Ending): void;
  /** Drops a verdict that a save has overtaken. */
  forget(key: string): Promise<void>;
  /** Asks for `advance` to be called at that time, even if the worker has stopped by then. */
  wakeAt(time: number | undefined): void;
}

/** A worker that stops in the middle of a step has to be woken to finish it. */
const RESUME_AFTER_MS = 30_000;

const RETRY_STORING_MS = 120_000;

const CLICKS = ["clicked"] as const;
const sendable = ({ head }: Lanes): readonly Lane[] => (head.isPaused ? CLICKS : WAITING);

/** Sends saves and follows them to their end. Each step is stored before it is taken, so any step can be resumed. */
export class Saves {
  readonly #ledger: Ledger;
  readonly #follower: Follower;
  readonly #looks = new InFlight<void>();
  /** One request to save at a time, so that the next place in the quota goes to the first in line. */
  readonly #inTurn = takeTurns();

  constructor(private readonly surroundings: Surroundings) {
    this.#ledger = new Ledger(surroundings.store);
    this.#follower = new Follower(surroundings);
  }

  get(key: string): Promise<Save | undefined> {
    return this.#ledger.read((lanes) => saveOnBadge(lanes, key));
  }

  async view(): Promise<QueueView> {
    const view = await this.#ledger.read(viewOf);
    return { ...view, problem: this.#ledger.problem ?? (this.#ledger.isUnwritable ? "unwritable" : undefined) };
  }

  /** A click. It goes ahead of any list, and does nothing more while the repository has a save under way. */
  async start({ key, place }: Repository, target: SaveTarget, isVouchedFor = false): Promise<void> {
    await this.#change(
      (lanes) => addClick(lanes, { key, place, ...target, isVouchedFor }, this.surroundings.now()),
      key,
    );
    await this.#sendAll(() => CLICKS);
    await this.#setAlarm();
  }

  /** Returns once they are stored. The alarm then sends them. */
  async startList(orders: NewListSave[]): Promise<void> {
    await this.#ledger.change((lanes) => addList(lanes, orders, this.surroundings.now()), { leavesRoom: true });
    await this.#announce();
  }

  async pause(isPaused: boolean): Promise<void> {
    await this.#change(async (lanes) => lanes.set({ isPaused }));
  }

  /** Takes back a save that is still waiting to be sent. */
  async cancel(key: string): Promise<void> {
    await this.#change((lanes) => lanes.replace(WAITING, key, () => undefined), key);
  }

  async cancelList(): Promise<void> {
    await this.#change(async (lanes) => {
      await lanes.takeOut(LISTED, () => true);
      lanes.set({ isPaused: false });
    });
  }

  /** For when what held the queue may have gone, as a new token brings a new quota. */
  async tryNow(): Promise<void> {
    await this.#change(async (lanes) => lanes.head.hold && lanes.set({ hold: undefined }));
  }

  /** On "check again": a failed save leaves the badge, and any other is looked at now. */
  async hurry(key: string): Promise<void> {
    const save = await this.get(key);
    if (!save || isOver(save, this.surroundings.now())) return;
    const dueAt = this.surroundings.now();
    if (save.progress.phase === "unsent") await this.tryNow();
    await this.#change(
      (lanes) => lanes.replace(["clicked", "followed", "ended"], key, (each) => ({ ...each, dueAt })),
      key,
    );
    await Promise.all([this.#sendAll(() => CLICKS), this.#follow(key)]);
    await this.#setAlarm();
  }

  async advance(): Promise<void> {
    const { now, wakeAt, onChange } = this.surroundings;
    try {
      await this.#ledger.change(async (lanes) => {
        await rewind(lanes, now());
        await forgetOld(lanes, now());
      });
      const due = (await this.#ledger.read((lanes) => lanes.all(["followed"]))).filter(({ dueAt }) => dueAt <= now());
      const followAll = async () => {
        for (const { key } of due) await this.#follow(key);
      };
      await Promise.all([this.#sendAll(sendable), followAll()]);
      await this.#setAlarm();
    } catch (error) {
      if (!this.#ledger.isUnwritable) throw error;
      // A step that could not be stored was not taken, or will be found to have been.
      wakeAt(now() + RETRY_STORING_MS);
      onChange();
    }
  }

  async #sendAll(lanesOf: (lanes: Lanes) => readonly Lane[]): Promise<void> {
    while (await this.#inTurn(() => this.#sendFirst(lanesOf)));
  }

  /** False if there was none that may go. */
  async #sendFirst(lanesOf: (lanes: Lanes) => readonly Lane[]): Promise<boolean> {
    const { clientsFor, http, now, wakeAt, onChange } = this.surroundings;
    const first = await this.#ledger.read((lanes) => firstToSend(lanes, lanesOf(lanes), now()));
    if (!first) return false;
    wakeAt(now() + RESUME_AFTER_MS);
    const mark = (leaving: Save) => this.#ledger.change((lanes) => markLeaving(lanes, leaving));
    const attempt = await trySending(clientsFor(true), http, first, mark);
    if (!attempt) return true;

    const { save, request, obstacle } = attempt;
    const next = obstacle
      ? await this.#ledger.change((lanes) => stepAside(lanes, save, obstacle, now()))
      : request
        ? await this.#follower.absorb(save, request)
        : save;
    if (next) await this.#settle(next);
    else onChange(save.key);
    // An obstacle ends the round, even one that claims to be over already.
    return next !== undefined;
  }

  #follow(key: string): Promise<void> {
    const { now, wakeAt } = this.surroundings;
    return this.#looks.share(key, async () => {
      const followed = await this.#ledger.read((lanes) => lanes.all(["followed"]));
      const save = followed.find((each) => each.key === key);
      if (save?.progress.phase !== "sent" || save.dueAt > now()) return;
      wakeAt(now() + RESUME_AFTER_MS);
      await this.#settle(await this.#follower.follow(save, save.progress, followed.length));
    });
  }

  async #settle(save: Save): Promise<void> {
    if (save.isListed && save.progress.phase === "done") await this.surroundings.forget(save.key);
    const ending = await this.#ledger.change((lanes) => settle(lanes, save));
    this.surroundings.onChange(save.key);
    if (ending) this.surroundings.onEnd(ending);
  }

  /** For what the user does, which can change when the next step is due. */
  async #change(edit: (lanes: Lanes) => Promise<unknown>, key?: string): Promise<void> {
    await this.#ledger.change(edit);
    await this.#announce(key);
  }

  async #announce(key?: string): Promise<void> {
    this.surroundings.onChange(key);
    await this.#setAlarm();
  }

  #setAlarm(): Promise<void> {
    return this.#ledger.read(async (lanes) => {
      const times = (await lanes.all(["followed"])).map(({ dueAt }) => dueAt);
      const next = await nextSending(lanes, sendable(lanes), this.surroundings.now());
      if (next !== undefined) times.push(next);
      this.surroundings.wakeAt(times.length > 0 ? Math.min(...times) : undefined);
    });
  }
}
