import type { Entry, QueueView } from "../../engine/saves/queue.ts";
import type { Row } from "./row.ts";

/** Relates a list's rows to the queue of saves, by origin. */
export class RowSaves {
  readonly #byOrigin: Map<string, Entry>;

  constructor({ waiting, followed, ended }: QueueView) {
    this.#byOrigin = new Map([...ended.toReversed(), ...followed, ...waiting].map((entry) => [entry.origin, entry]));
  }

  /** The save that says more about the row than its answer does. */
  of({ finding }: Row): Entry | undefined {
    const entry = finding?.save && this.#byOrigin.get(finding.save.origin);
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
