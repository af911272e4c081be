import type { Failure, Result } from "../../../base/net/result.ts";
import { takeTurns } from "../../../base/storage/turns.ts";
import type { QueueView } from "../../../engine/saves/queue.ts";
import type { SaveOrder } from "../../../engine/saves/save.ts";
import { RowSaves } from "../../../paper/checking/row-saves.ts";
import type { List } from "../../../paper/list/list.ts";
import type { Row } from "../../../paper/list/row.ts";
import { onNotice, send } from "../../messages/send.ts";

const REFRESH_MS = 400;

/** The list page's side of the queue of saves, which itself lives in the background. */
export class QueueClient {
  view: QueueView | undefined;
  rows: RowSaves | undefined;
  failure: Failure | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** So that an older view never replaces a newer one. */
  readonly #inTurn = takeTurns();

  constructor(
    private readonly list: List,
    private readonly inPrivate: boolean,
    private readonly onChange: () => void,
  ) {}

  /** Returns the way to stop. */
  watch(): () => void {
    const refresh = () => this.#ask(() => send("readQueue", { inPrivate: this.inPrivate }));
    const stopListening = onNotice(({ type }) => {
      if (type === "queueChanged")
        this.#timer ??= setTimeout(() => {
          this.#timer = undefined;
          void refresh();
        }, REFRESH_MS);
      return undefined;
    });
    void refresh();
    return () => {
      stopListening();
      clearTimeout(this.#timer);
    };
  }

  get unsaved(): Row[] {
    return this.list.rows.filter((row) => this.rows?.needsSaving(row));
  }

  /** One for each repository, however many rows name it. */
  get orders(): SaveOrder[] {
    const orders = this.unsaved.flatMap(({ finding }) => finding?.save ?? []);
    return [...new Map(orders.map((order) => [order.origin, order])).values()];
  }

  async saveAll(): Promise<void> {
    const { unsaved, orders, inPrivate } = this;
    if (await this.#ask(() => send("saveList", { orders, inPrivate }))) this.#mark(unsaved, true);
  }

  async pause(isPaused: boolean): Promise<void> {
    await this.#ask(() => send("pauseQueue", { isPaused, inPrivate: this.inPrivate }));
  }

  /** Without a key, all that lists have waiting. */
  async cancel(key?: string): Promise<void> {
    const isCancelled = (row: Row) => {
      const entry = this.rows?.of(row);
      return entry?.progress.phase === "unsent" && (key ? entry.key === key : entry.isListed);
    };
    this.#mark(this.list.rows.filter(isCancelled), undefined);
    await this.#ask(() => send("cancelQueued", { key, inPrivate: this.inPrivate }));
  }

  /** The rows that a save has overtaken. The caller has to check them again. */
  takeOvertaken(): Row[] {
    const rows = this.list.rows.filter((row) => row.isTicked && this.rows?.isOvertaken(row));
    if (rows.length > 0) this.#mark(rows, undefined);
    return rows;
  }

  #mark(rows: Row[], isQueued: true | undefined): void {
    this.list.update(
      rows.map(({ id }) => id),
      { isQueued },
    );
  }

  #ask(request: () => Promise<Result<QueueView>>): Promise<boolean> {
    return this.#inTurn(async () => {
      const reply = await request();
      this.failure = reply.ok ? undefined : reply.failure;
      if (reply.ok) Object.assign(this, { view: reply.value, rows: new RowSaves(reply.value) });
      this.onChange();
      return reply.ok;
    });
  }
}
