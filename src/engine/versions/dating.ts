// The version at a date. A commit's date is its maker's claim, and a visit is the archive's observation.
import type { Archive } from "../../archive/client.ts";
import { copiesAround } from "../../archive/find-visit.ts";
import type { Capture } from "../../archive/history.ts";
import { findCommit } from "../../archive/snapshot.ts";
import type { DatedCommit } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { startOfDay } from "../../base/text/days.ts";
import type { Dating } from "./cited.ts";
import type { Forge } from "./forge-refs.ts";
import type { Named } from "./version.ts";

const DAY_MS = 86_400_000;
/** Each page spends a call of an hourly quota. */
const MOST_PAGES = { archive: 2, forge: 3 };
const FRESH_VISIT_MS = 90 * DAY_MS;
/** Most branches are merged within this long. */
const MERGE_TIME_MS = 30 * DAY_MS;

export type Dated = { version: Pick<Named, "commit" | "namedBy" | "isInCopy">; dating: Dating };

/** `too-long`: the walk was given up. `unread`: this source has no history to give. */
type Walked = DatedCommit | "nothing-before" | "too-long" | "unread";

type Page = (from: string) => Promise<Result<DatedCommit[] | null | undefined>>;

/** Follows first parents. A list by date would also have side branches that were merged only later. */
async function walkBack(tip: string, time: number, page: Page, mostPages: number): Promise<Result<Walked>> {
  const read = new Map<string, DatedCommit>();
  let id: string | undefined = tip;
  for (let pages = 0; pages < mostPages; pages++) {
    const commits = await page(id);
    if (!commits.ok) return commits;
    for (const commit of commits.value ?? []) read.set(commit.id, commit);
    for (let commit = read.get(id); commit; commit = read.get(id)) {
      // A reply could make a commit its own ancestor.
      read.delete(id);
      if (commit.date === undefined) return ok("unread");
      if (commit.date < time) return ok(commit);
      id = commit.parent;
      if (id === undefined) return ok("nothing-before");
    }
    if (id === tip) return ok("unread");
  }
  return ok("too-long");
}

/** A visit long before the day shows little, unless the next one saw the same. */
export function datingByVisit(day: string, before: Capture, after: Capture | undefined): Dating {
  const isSure = startOfDay(day) - before.date <= FRESH_VISIT_MS || before.snapshot === after?.snapshot;
  return { day, by: "visit", at: before.date, doubt: isSure ? undefined : "stale" };
}

/** Finds what one line of a repository was at on a day. */
export class LineOfHistory {
  /** `tip` is where the line is now, if that is known, and `branch` its full name. */
  constructor(
    private readonly archive: Archive,
    private readonly forge: Forge,
    private readonly copy: Capture | undefined,
    private readonly line: { branch: string; tip?: string },
  ) {}

  async on(day: string): Promise<Result<Dated | "nothing-before" | "no-history">> {
    const time = startOfDay(day);
    const byHistory = (commit: DatedCommit, more: Pick<Dating, "doubt"> & Pick<Named, "isInCopy">): Result<Dated> =>
      ok({
        version: { commit: commit.id, isInCopy: more.isInCopy },
        dating: { day, by: "history", at: commit.date ?? time, doubt: more.doubt },
      });

    let walked = await this.#askForge(time);
    if (walked.ok && walked.value === "unread") {
      walked = await this.#walkCopy(time);
      if (walked.ok && typeof walked.value !== "string") return byHistory(walked.value, { isInCopy: true });
    }
    if (walked.ok && walked.value === "unread") walked = await this.#walkForge(this.line.tip, time);
    // A quota comes back, and the answer must not depend on which was spent.
    if (!walked.ok && walked.failure.kind === "limited") return walked;
    if (walked.ok && typeof walked.value !== "string") return byHistory(walked.value, {});

    // Even where no commit is that old, since a history can be rewritten.
    const visited = await this.#visitBefore(day);
    if (!visited.ok) return visited;
    if (walked.ok && walked.value === "too-long" && (!visited.value || visited.value.dating.doubt)) {
      const near = await this.#walkFromNear(time);
      if (!near.ok) return near;
      if (typeof near.value !== "string") return byHistory(near.value, { doubt: "side-line" });
    }
    if (visited.value) return ok(visited.value);
    return walked.ok ? ok(walked.value === "nothing-before" ? walked.value : "no-history") : walked;
  }

  get #history() {
    return typeof this.forge === "string" ? undefined : this.forge.history;
  }

  /** A forge that does not know the parameter answers with its newest commit, so the date is checked. */
  async #askForge(time: number): Promise<Result<Walked>> {
    const { tip } = this.line;
    const answer = tip && this.#history?.keepsToMainLine ? await this.#history.page(tip, time) : ok(undefined);
    if (!answer.ok) return answer.failure.kind === "limited" ? answer : ok("unread");
    const [last] = answer.value ?? [];
    if (last) return ok((last.date ?? time) < time ? last : "unread");
    return ok(answer.value ? "nothing-before" : "unread");
  }

  /** A copy has all that is needed if it was made after the day, or if the line has not moved since. */
  async #walkCopy(time: number): Promise<Result<Walked>> {
    const { archive, copy, line } = this;
    const then = copy ? await findCommit(archive, copy.snapshot, [line.branch]) : ok(undefined);
    if (!then.ok) return then;
    if (!copy || !then.value) return ok("unread");
    const isWhole = copy.date >= time || (this.forge !== "gone" && then.value.commit === line.tip);
    return isWhole
      ? walkBack(then.value.commit, time, (id) => archive.ancestors(id), MOST_PAGES.archive)
      : ok("unread");
  }

  async #walkForge(from: string | undefined, time: number): Promise<Result<Walked>> {
    const history = this.#history;
    return from && history ? walkBack(from, time, (id) => history.page(id), MOST_PAGES.forge) : ok("unread");
  }

  /** Leaps to a commit from a little later, which is most likely on the main line, or leads back to it. */
  async #walkFromNear(time: number): Promise<Result<Walked>> {
    const { tip } = this.line;
    const later = tip && this.#history ? await this.#history.page(tip, time + MERGE_TIME_MS) : ok(undefined);
    return later.ok ? this.#walkForge(later.value?.[0]?.id, time) : later;
  }

  async #visitBefore(day: string): Promise<Result<Dated | undefined>> {
    const { archive, copy, line } = this;
    const time = startOfDay(day);
    if (!copy) return ok(undefined);
    const around =
      copy.date < time ? ok({ before: copy, after: undefined }) : await copiesAround(archive, copy.origin, time);
    if (!around.ok) return around;
    const { before, after } = around.value;
    const then = before ? await findCommit(archive, before.snapshot, [line.branch]) : ok(undefined);
    if (!then.ok) return then;
    if (!before || !then.value) return ok(undefined);
    return ok({
      version: { commit: then.value.commit, namedBy: before, isInCopy: true },
      dating: datingByVisit(day, before, after),
    });
  }
}
