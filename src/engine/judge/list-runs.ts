import type { ListRun } from "./list-run.ts";

/** By then a run has forgotten nearly all that it knew. */
const IDLE_MS = 10 * 60_000;

/** The checks that are under way, each by its id. Several lists can be open, and none ends another's. */
export class ListRuns {
  readonly #runs = new Map<string, { run: ListRun; usedAt: number }>();

  constructor(
    private readonly create: () => ListRun,
    private readonly now: () => number,
  ) {}

  /** One that was stopped stays so, for requests that were still on their way. */
  get(id: string): ListRun {
    const run = this.#runs.get(id)?.run ?? this.create();
    this.#runs.set(id, { run, usedAt: this.now() });
    for (const [other, { usedAt }] of this.#runs) if (this.now() - usedAt > IDLE_MS) this.#runs.delete(other);
    return run;
  }
}
