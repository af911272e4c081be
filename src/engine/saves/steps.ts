import type { Archive } from "../../archive/client.ts";
import type { SaveRequest, Visit } from "../../archive/replies.ts";
import type { Place } from "../../forges/match.ts";
import type { Report } from "../check/report.ts";
import type { Progress, Save } from "./save.ts";
import {
  afterAnswer,
  afterObstacle,
  CLOCK_SLACK,
  done,
  failed,
  findOurs,
  isOverdue,
  isRefusal,
  postponed,
} from "./transitions.ts";

export interface Outside {
  archiveFor(byUser: boolean): Archive;
  now(): number;
  /** Checks the repository afresh, once a click's save has succeeded. */
  recheck(place: Place): Promise<Report | null>;
}

/** How long a new visit may take to show in the archive's other answers. */
const VISIT_LAG_MS = 2 * 60_000;
/** The quota for looking at requests covers this many at every step. More take turns at it. */
const FOLLOWED_IN_FULL = 3;

const hasEnded = (visit: Visit | null | undefined, since: number): boolean =>
  Boolean(visit && visit.date >= since && !["created", "ongoing"].includes(visit.status));

/** One exchange with the archive about one save. Each gives the save as it then stands, and stores nothing. */
export class Steps {
  constructor(private readonly outside: Outside) {}

  /** `mark` has to store that the request may arrive, before it leaves. It says whether the save is still wanted. */
  async send(save: Save, mark: (since: number) => Promise<boolean>): Promise<Save | undefined> {
    const { archiveFor, now } = this.outside;
    const archive = archiveFor(true);
    if (save.progress.phase === "unsent" && save.progress.mayHaveArrived) {
      const requests = await archive.saveRequestsFor(save.origin, save.vcs);
      if (!requests.ok) return afterObstacle(save, requests.failure, true, now());
      const ours = findOurs(save, requests.value ?? []);
      if (ours) return this.#absorb(save, ours);
    }
    // Whatever was asked for while this one waited its turn is not this one.
    const leaving = { ...save, since: now() };
    if (!(await mark(leaving.since))) return undefined;
    const request = await archive.requestSave(save.origin, save.vcs);
    if (request.ok) return this.#absorb(leaving, request.value);
    const { failure } = request;
    if (isRefusal(failure)) return failed(save, "save-rejected", now(), failure.detail);
    return afterObstacle(leaving, failure, failure.kind !== "limited", now());
  }

  /** The origin's last visit costs next to nothing, and shows a success. Only the request shows a review or a cause. */
  async follow(save: Save, progress: Extract<Progress, { phase: "sent" }>, followed: number): Promise<Save> {
    const { archiveFor, now } = this.outside;
    const isItsTurn =
      (save.tries + progress.id) % Math.ceil(followed / FOLLOWED_IN_FULL) === 0 || isOverdue(save, now());
    const request = isItsTurn ? await archiveFor(false).saveRequest(progress.id) : undefined;
    if (request?.ok) return this.#absorb(save, request.value);

    const since = progress.requestedAt ?? save.since - CLOCK_SLACK;
    const visit = await this.#lastVisit(save);
    if (!visit || visit.date < since) return postponed(save, now());
    if (!hasEnded(visit, since)) return postponed({ ...save, progress: { ...progress, stage: "running" } }, now());
    if (visit.status === "full") {
      if (!save.isListed) await this.outside.recheck(save.place);
      return done(save, now());
    }
    const cause = request ?? (await archiveFor(false).saveRequest(progress.id));
    return cause.ok ? this.#absorb(save, cause.value) : postponed(save, now(), cause.failure);
  }

  /** A save is done only once the verdict has caught up with it. */
  async #absorb(save: Save, request: SaveRequest | null): Promise<Save> {
    const { now } = this.outside;
    if (!request) return failed(save, "save-failed", now());
    if (request.save_task_status !== "succeeded") return afterAnswer(save, request, now());
    const visitDate = request.visit_date ?? 0;
    return (await this.#shows(save, visitDate)) || now() - Math.max(visitDate, save.since) > VISIT_LAG_MS
      ? done(save, now())
      : afterAnswer(save, request, now());
  }

  async #shows(save: Save, visitDate: number): Promise<boolean> {
    // A whole check for each of a list's saves would spend the forge's quota.
    if (save.isListed) return hasEnded(await this.#lastVisit(save), visitDate);
    const report = await this.outside.recheck(save.place);
    return (
      report?.status.state === "current" || Boolean(report?.histories.some(({ last }) => hasEnded(last, visitDate)))
    );
  }

  async #lastVisit({ origin, vcs }: Save): Promise<Visit | null> {
    const visit = await this.outside.archiveFor(false).latestVisit(origin, { visit_type: vcs });
    return visit.ok ? visit.value : null;
  }
}
