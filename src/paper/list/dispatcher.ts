import { ROWS_AT_ONCE } from "../../engine/judge/run.ts";
import type { Place } from "../../forges/match.ts";
import type { List } from "./list.ts";
import type { Answer, Row } from "./row.ts";

/** A wait up to this long is for a quota by the minute, which every row needs. So all wait, and the list stays busy. */
const SHORT_WAIT_MS = 65_000;

/** An address can turn out to be a group's, which has repositories and is none. */
export type RowReply = { answer: Answer } | { group: Place };

export interface Run {
  run: string;
  size: number;
}

export interface BackgroundLink {
  ask(task: NonNullable<Row["pending"]>, links: string[], run: Run): Promise<RowReply>;
  stop(run: Run): void;
  now(): number;
  /** Calls `wake` after that long. Returns the way to call it off. */
  later(wake: () => void, ms: number): () => void;
}

/** Sends a list's pending rows to the background, a windowful at a time, and waits out quotas by itself. */
export class Dispatcher {
  readonly underWay = new Set<string>();
  #run: Run | undefined;
  #ready: string[] = [];
  #waiting: { id: string; until: number }[] = [];
  #heldUntil = 0;
  #callOff: (() => void) | undefined;

  constructor(
    private readonly list: List,
    private readonly background: BackgroundLink,
    private readonly listener: { onChange(): void; onGroup(row: Row, place: Place): void },
  ) {}

  /** When the next row that waits for a quota may go. */
  get waitsUntil(): number | undefined {
    if (this.#waiting.length === 0) return undefined;
    return Math.max(
      this.#heldUntil,
      this.#waiting.reduce((soonest, { until }) => Math.min(soonest, until), Infinity),
    );
  }

  get isBusy(): boolean {
    return (
      this.underWay.size + this.#ready.length > 0 ||
      (this.waitsUntil ?? Infinity) - this.background.now() <= SHORT_WAIT_MS
    );
  }

  get progress(): { done: number; total: number } | undefined {
    const left = this.underWay.size + this.#ready.length + this.#waiting.length;
    return this.#run && left > 0 ? { done: Math.max(this.#run.size - left, 0), total: this.#run.size } : undefined;
  }

  /** The run that is under way, for a request that belongs to no row. */
  currentRun(): Run {
    this.#run ??= { run: crypto.randomUUID(), size: 0 };
    return this.#run;
  }

  start(ids: string[], task: Row["pending"]): void {
    this.list.update(ids, { pending: task });
    this.resume();
  }

  /** Takes up every pending row, as after the page was closed. */
  resume(): void {
    const ids = this.list.rows.filter(({ id, pending }) => pending && !this.underWay.has(id)).map(({ id }) => id);
    const run = this.underWay.size > 0 ? this.currentRun().run : crypto.randomUUID();
    this.#run = { run, size: (this.progress?.done ?? 0) + this.underWay.size + ids.length };
    // Taken from the end, which costs the same however long the list is.
    this.#ready = ids.reverse();
    this.#waiting = [];
    this.#heldUntil = 0;
    this.wake();
  }

  /** Asks nothing more. The rows stay pending, for another tab to take up. */
  halt(): void {
    if (this.#run) this.background.stop(this.#run);
    this.#run = undefined;
    this.#ready = [];
    this.#waiting = [];
    this.underWay.clear();
    this.wake();
  }

  stop(): void {
    this.halt();
    this.list.update(
      this.list.rows.filter(({ pending }) => pending).map(({ id }) => id),
      { pending: undefined },
    );
  }

  /** Sends what may go now, and sets the time at which it is called again. */
  wake(): void {
    const now = this.background.now();
    if (now >= this.#heldUntil) {
      this.#ready.push(
        ...this.#waiting
          .filter(({ until }) => until <= now)
          .map(({ id }) => id)
          .reverse(),
      );
      this.#waiting = this.#waiting.filter(({ until }) => until > now);
      while (this.#ready.length > 0 && this.underWay.size < ROWS_AT_ONCE) void this.#send(this.#ready.pop() ?? "");
    }
    this.#callOff?.();
    const next = this.waitsUntil;
    this.#callOff =
      next === undefined ? undefined : this.background.later(() => this.wake(), Math.max(next - now, 0) + 1);
    this.listener.onChange();
  }

  async #send(id: string): Promise<void> {
    const row = this.list.row(id);
    if (!row?.pending) return;
    if (!row.isTicked) return this.list.update([id], { pending: undefined, answer: row.answer });
    const run = this.currentRun();
    this.underWay.add(id);
    const reply = await this.background.ask(row.pending, [row.link, ...row.otherLinks], run);
    if (this.#run?.run !== run.run) return;
    this.underWay.delete(id);
    this.#take(row, reply);
    this.wake();
  }

  #take(row: Row, reply: RowReply): void {
    if ("group" in reply) {
      if (this.list.row(row.id)) this.listener.onGroup(row, reply.group);
      return;
    }
    const { answer } = reply;
    const until = answer.retryAt;
    this.list.update([row.id], { answer, pending: until ? row.pending : undefined });
    if (!until) return;
    this.#waiting.push({ id: row.id, until });
    if (until - this.background.now() <= SHORT_WAIT_MS) this.#heldUntil = Math.max(this.#heldUntil, until);
  }
}
