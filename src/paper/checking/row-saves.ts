import type { Entry, QueueView } from "../../engine/saves/queue.ts";
import { placeKey, type Row } from "../list/row.ts";

/** Relates a list's rows to the queue of saves: by origin, or by address where a save has gone to a new name. */
export class RowSaves {
  readonly #entries: Map<string, Entry>;

  constructor({ waiting, followed, ended }: QueueView) {
    const entries = [...ended.toReversed(), ...followed, ...waiting];
    this.#entries = new Map(
      entries.flatMap((entry) => [entry.origin, `at ${entry.key.toLowerCase()}`].map((name) => [name, entry])),
    );
  }

  /** The save that says more about the row than its answer does. */
  of({ finding }: Row): Entry | undefined {
    const order = finding?.save;
    const entry = order && (this.#entries.get(order.origin) ?? this.#entries.get(`at ${placeKey(order.place)}`));
    const hasEnded = entry?.progress.phase === "done" || entry?.progress.phase === "failed";
    return finding && entry && (!hasEnded || entry.since > finding.checkedAt) ? entry : undefined;
  }

  /** Its answer is from before a save. A save that is no longer listed ended long ago, or was cancelled. */
  isOvertaken(row: Row): boolean {
    const entry = this.of(row);
    return entry ? entry.progress.phase === "done" : row.isQueued === true;
  }

  needsSaving(row: Row): boolean {
    const entry = this.of(row);
    return (
      row.isTicked &&
      row.pending !== "check" &&
      row.finding?.save !== undefined &&
      (entry ? entry.progress.phase === "failed" : !row.isQueued)
    );
  }
}
