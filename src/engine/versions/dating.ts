// The version at a date. A commit's date is only its maker's claim, so what the archive saw on a visit counts for more.
import type { Capture } from "../../archive/history.ts";
import { findCommit } from "../../archive/snapshot.ts";
import { HEADS } from "../../base/git/listing.ts";
import { type Failure, fail, ok, type Result } from "../../base/net/result.ts";
import { startOfDay } from "../../base/text/days.ts";
import { withoutGitSuffix } from "../../forges/grammar.ts";
import type { Dating } from "./cited.ts";
import type { ForgeHistory } from "./forge-refs.ts";
import type { Ground } from "./ground.ts";
import { USUAL_DEFAULTS } from "./readings.ts";
import type { Named } from "./version.ts";
import { type Line, Walk, type Walked } from "./walk.ts";

const DAY_MS = 86_400_000;
/** Each page spends a call of an hourly quota. */
const MOST_PAGES = { archive: 2, forge: 3 };
const FRESH_VISIT_MS = 90 * DAY_MS;
/** Most branches are merged within this long. */
const MERGE_TIME_MS = 30 * DAY_MS;

export type Dated = { version: Pick<Named, "commit" | "namedBy" | "isInCopy">; dating: Dating };
type Undated = "nothing-before" | "no-history" | "history-refused";

/** Where a visit saw the line. */
interface Seen {
  copy: Capture;
  commit: string;
}

/** A visit long before the day shows little, unless the next one saw the same. */
export function datingByVisit(day: string, before: Capture, isUnchanged: boolean): Dating {
  const isSure = isUnchanged || startOfDay(day) - before.date <= FRESH_VISIT_MS;
  return { day, by: "visit", at: before.date, doubt: isSure ? undefined : "stale" };
}

/** Finds what one line of a repository was at on a day. */
export class LineOfHistory {
  readonly #history: ForgeHistory | undefined;
  readonly #inCopy: Walk;
  readonly #onForge: Walk;

  /** `branch` is the line's full name, or `HEAD`. `tip` is where it is now, if that is known. */
  constructor(
    private readonly ground: Ground,
    private readonly branch: string,
    private readonly tip?: string,
  ) {
    const { archive, forge, address } = ground;
    const live = typeof forge === "string" ? undefined : forge;
    const head = live?.listing?.refs.find(({ name }) => name === "HEAD")?.symref ?? "HEAD";
    const isDefault = branch === "HEAD" || branch === head;
    const name = (isDefault ? head : branch).replace(HEADS, "");
    // A default branch may have been renamed from another usual name. Beside `develop`, `main` is a different branch.
    const mayBeRenamed = isDefault && (name === "HEAD" || USUAL_DEFAULTS.includes(name));
    const line: Line = {
      names: mayBeRenamed ? USUAL_DEFAULTS : [name],
      path: withoutGitSuffix(address).toLowerCase().split("/").slice(-2).join("/"),
    };
    this.#history = live?.history;
    this.#inCopy = new Walk((id) => archive.ancestors(id), MOST_PAGES.archive, line);
    this.#onForge = new Walk(async (id) => this.#history?.page(id) ?? ok(null), MOST_PAGES.forge, line);
  }

  async on(day: string): Promise<Result<Dated | Undated>> {
    const time = startOfDay(day);
    const seen = await this.#seenAround(time);
    // Such a forge can give a first answer while the archive's copies wait for their turn.
    if (!seen.ok && !this.#history?.keepsToMainLine) return seen;
    const { before, after } = seen.ok ? seen.value : {};
    const isUnchanged = before !== undefined && before.commit === after?.commit;
    const visited: Dated | undefined = before && {
      version: { commit: before.commit, namedBy: before.copy, isInCopy: true },
      dating: datingByVisit(day, before.copy, isUnchanged),
    };

    // A copy has all that is needed if it was made after the day, or if the line has not moved since.
    const start = after?.commit ?? (before?.commit === this.tip ? this.tip : undefined);
    let walk = this.#inCopy;
    let walked = start ? await walk.back(start, time) : ok<Walked>("unread");
    if (!walked.ok) return walked;
    if (walked.value === "unread" && this.tip) {
      walk = this.#onForge;
      walked = await walk.back(this.tip, time);
    }
    const isVisitEnough = isUnchanged || (visited && !visited.dating.doubt && !this.#history?.keepsToMainLine);
    if (walked.ok && walked.value === "too-long" && !isVisitEnough) {
      walk = this.#onForge;
      walked = await this.#leap(time);
    }
    if (!walked.ok) return isUnchanged && visited ? ok(visited) : this.#refused(walked.failure);
    // A visit counts even where no commit is that old, since a history can be rewritten.
    if (typeof walked.value === "string")
      return seen.ok ? ok(visited ?? (walked.value === "nothing-before" ? walked.value : "no-history")) : seen;

    const { commit, isUnsure } = walked.value;
    if (before && visited && before.commit !== commit.id) {
      const isOffLine = isUnchanged ? ok(true) : await walk.lacks(commit.id, before.commit, before.copy.date);
      if (!isOffLine.ok) return walk === this.#inCopy ? isOffLine : this.#refused(isOffLine.failure);
      if (isOffLine.value) return ok(visited);
    }
    return ok({
      version: { commit: commit.id, isInCopy: walk === this.#inCopy || undefined },
      dating: {
        day,
        by: "history",
        at: commit.date ?? time,
        doubt: isUnsure && !isUnchanged ? "side-line" : undefined,
      },
    });
  }

  /** A spent quota is waited for, so that the answer does not depend on it. */
  #refused(failure: Failure): Result<Undated> {
    if (failure.kind === "limited") return fail(failure);
    this.ground.onHistoryRefused?.(failure);
    return ok("history-refused");
  }

  /** For a history that is too long to follow: starts from a commit a little after the day, or failing that just before it. */
  async #leap(time: number): Promise<Result<Walked>> {
    const { tip } = this;
    const history = this.#history;
    if (!tip || !history) return ok("too-long");
    for (const until of history.keepsToMainLine ? [time + MERGE_TIME_MS, time] : [time + MERGE_TIME_MS]) {
      const page = await history.page(tip, until);
      if (!page.ok) return page;
      const [near] = page.value;
      if (!near) return ok("nothing-before");
      const walked = await this.#onForge.back(near.id, time);
      if (!walked.ok) return walked;
      if (typeof walked.value === "object")
        return ok({ ...walked.value, isUnsure: walked.value.isUnsure || !history.keepsToMainLine });
    }
    return ok("too-long");
  }

  async #seenAround(time: number): Promise<Result<{ before?: Seen; after?: Seen }>> {
    const around = await this.ground.past.around(time);
    if (!around.ok) return around;
    const [before, first] = await Promise.all([this.#seenIn(around.value.before), this.#seenIn(around.value.after)]);
    if (!before.ok) return before;
    // The branch may be missing from the first copy since the day, and be in the last.
    const after = first.ok && !first.value && around.value.after ? await this.#seenIn(this.ground.copies[0]) : first;
    return after.ok ? ok({ before: before.value, after: after.value }) : after;
  }

  async #seenIn(copy: Capture | undefined): Promise<Result<Seen | undefined>> {
    if (!copy) return ok(undefined);
    const found = await findCommit(this.ground.archive, copy.snapshot, [this.branch]);
    return found.ok ? ok(found.value && { copy, commit: found.value.commit }) : found;
  }
}
