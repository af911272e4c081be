import type { Archive } from "../archive/client.ts";
import type { SaveRequest } from "../archive/replies.ts";
import type { Report, SaveTarget } from "../check/report.ts";
import type { Place, Repository } from "../forges/match.ts";
import { InFlight } from "../storage/in-flight.ts";
import type { Store } from "../storage/store.ts";
import { Versioned } from "../storage/versioned.ts";
import { SAVES_FORMAT, type Save } from "./save.ts";
import { afterAnswer, afterObstacle, failed, findOurs, isRefusal, postponed } from "./transitions.ts";

export interface Surroundings {
  store: Store;
  archiveFor(byUser: boolean): Archive;
  now(): number;
  /** Checks the repository afresh, once its save has succeeded. */
  recheck(place: Place): Promise<Report | null>;
  onChange(key: string): void;
  /** Asks for `advance` to be called at that time, even if the worker has stopped by then. */
  wakeAt(time: number | undefined): void;
}

/** How long a new visit may take to show in the archive's other answers. */
const VISIT_LAG_MS = 2 * 60_000;

/** Sends saves and follows them to their end. Each step is stored before it is taken, so any step can be resumed. */
export class Saves {
  readonly #stored: Versioned<{ saves: Save[] }>;
  readonly #steps = new InFlight<void>();

  constructor(private readonly surroundings: Surroundings) {
    this.#stored = new Versioned(surroundings.store, SAVES_FORMAT);
  }

  async get(key: string): Promise<Save | undefined> {
    return (await this.#stored.read()).saves.find((save) => save.key === key);
  }

  /** Does nothing more while the repository has a save under way. */
  async start({ key, place }: Repository, target: SaveTarget): Promise<void> {
    const now = this.surroundings.now();
    const fresh: Save = {
      key,
      place,
      ...target,
      since: now,
      dueAt: now,
      tries: 0,
      progress: { phase: "unsent", mayHaveArrived: false },
    };
    await this.#change(key, (save) => (save && save.progress.phase !== "failed" ? save : fresh));
    await this.advance();
  }

  /** Takes back a save that is still waiting to be sent. */
  async cancel(key: string): Promise<void> {
    await this.#change(key, (save) => (save?.progress.phase === "unsent" ? undefined : save));
    await this.advance();
  }

  /** On "check again": a failed save is forgotten, and any other is looked at now. */
  async hurry(key: string): Promise<void> {
    if (!(await this.get(key))) return;
    await this.#change(key, (save) => save && { ...save, dueAt: this.surroundings.now() });
    await this.advance();
  }

  async advance(): Promise<void> {
    const due = (await this.#stored.read()).saves.filter(({ dueAt }) => dueAt <= this.surroundings.now());
    // A worker that stops in the middle of a step has to be woken to finish it.
    if (due.length > 0) this.surroundings.wakeAt(this.surroundings.now() + 30_000);
    // One by one, so that saves which waited for the same quota do not all rush at it.
    for (const { key } of due) await this.#steps.share(key, () => this.#step(key));
    const times = (await this.#stored.read()).saves.map(({ dueAt }) => dueAt);
    this.surroundings.wakeAt(times.length > 0 ? Math.min(...times) : undefined);
  }

  async #step(key: string): Promise<void> {
    const save = await this.get(key);
    if (!save || save.dueAt > this.surroundings.now()) return;
    const { progress } = save;
    const next =
      progress.phase === "unsent"
        ? await this.#send(save, progress)
        : progress.phase === "sent"
          ? await this.#follow(save, progress.id)
          : undefined;
    // A save that was cancelled meanwhile stays cancelled.
    await this.#change(key, (current) => current && next);
  }

  async #send(save: Save, progress: Extract<Save["progress"], { phase: "unsent" }>): Promise<Save | undefined> {
    const { archiveFor, now } = this.surroundings;
    const archive = archiveFor(true);
    if (progress.mayHaveArrived) {
      const requests = await archive.saveRequestsFor(save.origin, save.vcs);
      if (!requests.ok) return afterObstacle(save, requests.failure, true, now());
      const ours = findOurs(save, requests.value ?? []);
      if (ours) return this.#absorb(save, ours);
    }
    const marked = await this.#change(
      save.key,
      (current) => current && { ...current, progress: { ...progress, mayHaveArrived: true } },
    );
    if (!marked) return undefined;
    const request = await archive.requestSave(save.origin, save.vcs);
    if (request.ok) return this.#absorb(save, request.value);
    const { failure } = request;
    if (isRefusal(failure)) return failed(save, "save-rejected", now(), failure.detail);
    return afterObstacle(save, failure, failure.kind !== "limited", now());
  }

  async #follow(save: Save, id: number): Promise<Save | undefined> {
    const { archiveFor, now } = this.surroundings;
    const request = await archiveFor(false).saveRequest(id);
    if (!request.ok) return postponed(save, now(), request.failure);
    return request.value ? this.#absorb(save, request.value) : failed(save, "save-failed", now());
  }

  /** Gives nothing once the save is over and the verdict has caught up with it. */
  async #absorb(save: Save, request: SaveRequest): Promise<Save | undefined> {
    const { recheck, now } = this.surroundings;
    if (request.save_task_status !== "succeeded") return afterAnswer(save, request, now());
    const report = await recheck(save.place);
    const visitDate = request.visit_date ?? 0;
    const hasCaughtUp =
      report?.status.state === "current" ||
      report?.histories.some(({ last }) => last && last.date >= visitDate && last.status !== "ongoing");
    return hasCaughtUp || now() - Math.max(visitDate, save.since) > VISIT_LAG_MS
      ? undefined
      : afterAnswer(save, request, now());
  }

  async #change(key: string, change: (save: Save | undefined) => Save | undefined): Promise<Save | undefined> {
    const stored = await this.#stored.update(({ saves }) => {
      const next = change(saves.find((save) => save.key === key));
      return { saves: [...saves.filter((save) => save.key !== key), ...(next ? [next] : [])] };
    });
    if (!stored.ok) throw new Error("The list of saves was stored by a newer version of Heirloom.");
    this.surroundings.onChange(key);
    return stored.value.saves.find((save) => save.key === key);
  }
}
