import { ARCHIVE } from "../../archive/links.ts";
import type { SaveRequest, Visit } from "../../archive/replies.ts";
import { CLOCK_SLACK } from "../../base/clock.ts";
import type { HttpClient } from "../../base/net/http.ts";
import type { Place } from "../../forges/match.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import type { Progress, Save } from "./save.ts";
import { afterAnswer, done, failed, isOverdue, postponed, setbackOf } from "./transitions.ts";

export interface Outside {
  clientsFor(byUser: boolean): Clients;
  /** The client behind those. */
  http: HttpClient;
  now(): number;
  /** Checks the repository afresh, once a click's save has succeeded. */
  recheck(place: Place): Promise<Report | null>;
}

/** How long a new visit may take to show in the archive's other answers. */
const VISIT_LAG_MS = 2 * 60_000;
/** The quota for looking at requests covers this many at every step. More take turns at it. */
const FOLLOWED_IN_FULL = 3;

const endedSince = (visit: Visit | null | undefined, since: number): Visit | undefined =>
  visit && visit.date >= since && !["created", "ongoing"].includes(visit.status) ? visit : undefined;

/** Finds out how a save that was sent stands. Each step gives the save as it then is, and stores nothing. */
export class Follower {
  constructor(private readonly outside: Outside) {}

  /** The origin's last visit costs next to nothing, and shows a success. Only the request shows a review or a cause. */
  async follow(save: Save, progress: Extract<Progress, { phase: "sent" }>, followed: number): Promise<Save> {
    const { clientsFor, http, now } = this.outside;
    const { archive } = clientsFor(false);
    const isItsTurn =
      (save.tries + progress.id) % Math.ceil(followed / FOLLOWED_IN_FULL) === 0 ||
      isOverdue(save, now(), http.timeAt(ARCHIVE));
    const request = isItsTurn ? await archive.saveRequest(progress.id) : undefined;
    if (request?.ok) return this.absorb(save, request.value);

    const since = progress.requestedAt ?? save.since - CLOCK_SLACK;
    const visit = await this.#lastVisit(save);
    if (!visit || visit.date < since) return postponed(save, now());
    if (!endedSince(visit, since)) return postponed({ ...save, progress: { ...progress, stage: "running" } }, now());
    if (visit.status === "full") {
      if (!save.isListed) await this.outside.recheck(save.place);
      return done(save, now());
    }
    const cause = request ?? (await archive.saveRequest(progress.id));
    return cause.ok ? this.absorb(save, cause.value) : postponed(save, now(), cause.failure);
  }

  /** A save is done only once the verdict has caught up with it. The archive calls a partial visit a success too. */
  async absorb(save: Save, request: SaveRequest | null): Promise<Save> {
    const { http, now } = this.outside;
    if (!request) return failed(save, "save-failed", now());
    if (request.save_task_status !== "succeeded") return afterAnswer(save, request, now(), http.timeAt(ARCHIVE));

    const visitDate = request.visit_date ?? request.save_request_date ?? 0;
    const { isShown, visit } = await this.#outcome(save, visitDate);
    const setback = setbackOf(request.visit_status ?? visit?.status);
    if (setback) return failed(save, setback, now(), request.metadata?.error);
    const hasLagged = Math.min(now() - save.since, http.timeAt(ARCHIVE) - visitDate) > VISIT_LAG_MS;
    return isShown || hasLagged ? done(save, now()) : afterAnswer(save, request, now(), http.timeAt(ARCHIVE));
  }

  async #outcome(save: Save, visitDate: number): Promise<{ isShown: boolean; visit?: Visit }> {
    // A whole check for each of a list's saves would spend the forge's quota.
    const report = save.isListed ? undefined : await this.outside.recheck(save.place);
    const last = save.isListed
      ? await this.#lastVisit(save)
      : report?.histories.find(({ origin }) => origin === save.origin)?.last;
    const visit = endedSince(last, visitDate);
    return { isShown: visit !== undefined || report?.status.state === "current", visit };
  }

  async #lastVisit({ origin, vcs }: Save): Promise<Visit | null> {
    const visit = await this.outside.clientsFor(false).archive.latestVisit(origin, { visit_type: vcs });
    return visit.ok ? visit.value : null;
  }
}
