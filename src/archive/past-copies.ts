import { ok, type Result } from "../base/net/result.ts";
import type { Archive } from "./client.ts";
import { earlierCopies } from "./copies.ts";
import { type CopiesAround, copiesAround } from "./find-visit.ts";
import type { Capture } from "./history.ts";

export interface PastBounds {
  /** How many visits the origin has had, where that is known. With one, nothing has to be asked. */
  visits?: number;
  /** The time in which one repository had the address. */
  since?: number;
  until?: number;
}

/** The copies of a repository besides its last ones. Listing them spends the archive's hourly quota. */
export class PastCopies {
  #some: Promise<Result<Capture[]>> | undefined;

  /** `last` are the last copies, the best first. */
  constructor(
    private readonly archive: Archive,
    private readonly last: Capture[],
    private readonly bounds: PastBounds = {},
  ) {}

  /** A few, spread over the past. */
  some(): Promise<Result<Capture[]>> {
    this.#some ??= earlierCopies(this.archive, this.bounds.visits === 1 ? [] : this.last, this.#isInBounds);
    return this.#some;
  }

  async around(time: number): Promise<Result<CopiesAround>> {
    const [copy] = this.last;
    if (!copy || copy.date < time) return ok({ before: copy });
    if (this.bounds.visits === 1) return ok({ after: copy });
    const found = await copiesAround(this.archive, copy.origin, time);
    if (!found.ok) return found;
    const { before, after = copy } = found.value;
    return ok({ before: before && this.#isInBounds(before) ? before : undefined, after });
  }

  /** For a time before which there is most likely no visit. The oldest page shows that, however many pages follow. */
  async before(time: number): Promise<Result<Capture | undefined>> {
    const [copy] = this.last;
    const { visits = 0 } = this.bounds;
    if (copy && copy.date >= time && visits > 1) {
      const oldest = await this.archive.firstVisits(copy.origin, visits);
      if (!oldest.ok) return oldest;
      if (!oldest.value?.some(({ date }) => date < time)) return ok(undefined);
    }
    const around = await this.around(time);
    return around.ok ? ok(around.value.before) : around;
  }

  readonly #isInBounds = ({ date }: Capture): boolean =>
    date >= (this.bounds.since ?? date) && date <= (this.bounds.until ?? date);
}
