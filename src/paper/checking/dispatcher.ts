import { isPostponed } from "../../base/net/result.ts";
import type { Finding, OpenQuestion } from "../../engine/judge/finding.ts";
import { ownerKeyOf, ROWS_AT_ONCE } from "../../engine/judge/list-run.ts";
import type { RowQuery, RowReply, Task } from "../../engine/judge/row-judge.ts";
import type { Place } from "../../forges/match.ts";
import { type List, SAVE_DELAY_MS } from "../list/list.ts";
import type { Row } from "../list/row.ts";
import { withFinding } from "./keep-answer.ts";
import {
  awaited,
  awaitedAmong,
  besidesOmissions,
  isOpen,
  namesVersion,
  PAPER_ROWS,
  settledUnasked,
  turnOf,
} from "./open-rows.ts";
import { answersOtherQuestion, wantedBy } from "./row-version.ts";
import { Schedule, STAGES } from "./schedule.ts";

/** `run` names one check, whose rows share what they learn. */
export interface BackgroundLink {
  ask(query: RowQuery, run: string): Promise<RowReply>;
  stop(run: string): void;
  now(): number;
  /** Calls `wake` after that long. Returns the way to call it off. */
  later(wake: () => void, ms: number): () => void;
}

function stageOf(row: Row): number {
  if (row.pending === "check") return STAGES.first;
  if (row.pending === "inspect") return STAGES.omissions;
  return namesVersion(row) ? STAGES.named : STAGES.rest;
}

const lacksOnlyOmissions = (open: OpenQuestion[]): boolean => open.length > 0 && besidesOmissions(open).length === 0;

/** A first answer needs the visits, and can most often do without what the hourly quotas hold back. */
function worthWaitingFor(task: Task, spent: OpenQuestion[]): OpenQuestion[] {
  const visits = spent.filter(({ about }) => about === "visits");
  return task === "check" && visits.length > 0 ? visits : spent;
}

/** Sends a list's pending rows to the background, a windowful at a time, and waits out quotas by itself. */
export class Dispatcher {
  /** Each row with its stage. */
  readonly underWay = new Map<string, number>();
  #run: string | undefined;
  /** Every row that has been taken up since nothing was left to do. */
  #taken = new Set<string>();
  #schedule = new Schedule();
  /** The number of each owner's repositories, in a list that is longer than a paper's. */
  #siblings: Map<string, number> | undefined;
  /** The rows that such a list's first pass has left open so far. */
  #leftOpen: string[] = [];
  #callOff: (() => void) | undefined;

  constructor(
    private readonly list: List,
    private readonly background: BackgroundLink,
    private readonly listener: { onChange(): void; onGroup(row: Row, place: Place): void },
  ) {}

  get waitsUntil(): number | undefined {
    return this.#schedule.waitsUntil(this.background.now());
  }

  get isBusy(): boolean {
    return this.underWay.size > 0 || this.#schedule.isHeld(this.background.now());
  }

  get progress(): { done: number; total: number } | undefined {
    const left = this.underWay.size + this.#schedule.size;
    return left > 0 ? { done: this.#taken.size - left, total: this.#taken.size } : undefined;
  }

  /** The run that is under way, for a request that belongs to no row. */
  currentRun(): string {
    this.#run ??= crypto.randomUUID();
    return this.#run;
  }

  start(ids: string[], task: Task): void {
    this.list.update(ids, { pending: task });
    this.#enlist(ids.flatMap((id) => this.list.row(id) ?? []));
  }

  /** Takes up every pending row and tries each quota anew, as after the page was closed, or a token was added. */
  resume(): void {
    this.#schedule = new Schedule();
    const pending = this.list.rows.filter((row) => row.pending);
    // A first pass that was cut short has yet to choose which of its open rows go on by themselves.
    const open = pending.some((row) => row.pending === "check") ? this.list.rows.filter(isOpen) : [];
    this.#leftOpen = open.map(({ id }) => id);
    this.#enlist(pending);
  }

  /** For rows that are no longer wanted. */
  drop(ids: string[]): void {
    for (const id of ids) this.#schedule.remove(id);
    this.list.update(ids, { pending: undefined });
    this.wake();
  }

  /** Asks nothing more. The rows stay pending, for another tab to take up. */
  halt(): void {
    if (this.#run) this.background.stop(this.#run);
    this.#run = undefined;
    this.#leftOpen = [];
    this.#schedule = new Schedule();
    this.underWay.clear();
    this.wake();
  }

  stop(): void {
    this.halt();
    this.list.update(
      this.list.rows.filter(({ pending }) => pending).map(({ id }) => id),
      { pending: undefined },
    );
  }

  /** Sends what may go now, and sets the time at which it is called again. */
  wake(): void {
    const now = this.background.now();
    this.#sendReady(now);
    if (this.#leftOpen.length > 0 && !this.isBusy) {
      this.#settleFew(this.#leftOpen.splice(0));
      this.#sendReady(now);
    }
    this.#callOff?.();
    const next = this.#schedule.waitsUntil(now);
    this.#callOff = next === undefined ? undefined : this.background.later(() => this.wake(), next - now + 1);
    this.listener.onChange();
  }

  #enlist(rows: Row[]): void {
    // A new run remembers nothing, so it sees what has changed since the last.
    if (this.underWay.size === 0) this.#run = crypto.randomUUID();
    if (!this.progress) this.#taken = new Set();
    for (const { id } of rows) this.#taken.add(id);
    const ticked = this.list.rows.filter(({ isTicked }) => isTicked);
    this.#siblings = ticked.length > PAPER_ROWS ? countByOwner(ticked) : undefined;
    for (const row of rows)
      if (!this.underWay.has(row.id))
        this.#schedule.add(
          row.id,
          stageOf(row),
          row.pending === "settle" || row.pending === "inspect" ? awaited(row) : [],
        );
    this.wake();
  }

  #sendReady(now: number): void {
    const earliest = () => Math.min(...this.underWay.values());
    for (let stage = this.#schedule.readyStage(now); stage !== undefined; stage = this.#schedule.readyStage(now)) {
      if (this.underWay.size >= ROWS_AT_ONCE[stage === STAGES.first ? "first" : "full"] || earliest() < stage) return;
      void this.#send(this.#schedule.take(now) ?? "", stage);
    }
  }

  #settleFew(ids: string[]): void {
    const open = ids.flatMap((id) => this.list.row(id) ?? []).filter((row) => !row.pending && awaited(row).length > 0);
    const isNearlyDone = (row: Row) => Number(lacksOnlyOmissions(awaited(row)));
    open.sort((left, right) => isNearlyDone(left) - isNearlyDone(right) || left.order - right.order);
    for (const row of settledUnasked(open)) this.#goOn(row, isNearlyDone(row) ? "inspect" : "settle", []);
  }

  async #send(id: string, stage: number): Promise<void> {
    const row = this.list.row(id);
    if (!row?.pending) return;
    if (!row.isTicked) return this.list.update([id], { pending: undefined }, SAVE_DELAY_MS);
    const run = this.currentRun();
    const task = row.pending;
    const latest = row.attempt ?? row.finding;
    this.underWay.set(id, stage);
    const reply = await this.background.ask(
      {
        task,
        links: [row.link, ...row.otherLinks],
        wanted: wantedBy(row, this.list.date),
        // A check starts afresh, unless it is going on after a spent quota.
        confirmed: task !== "check" || latest?.state === "limited" ? latest?.confirmed : undefined,
        isFromOwner: row.provenance.every(({ source }) => this.#isOwner(source)),
        isLongList: this.#siblings !== undefined,
        siblings: this.#siblings?.get(ownerKeyOf(row.repository ?? "")),
      },
      run,
    );
    if (this.#run !== run) return;
    this.underWay.delete(id);
    if ("finding" in reply) this.#take(row, task, reply.finding);
    else if (this.list.row(id)) this.listener.onGroup(row, reply.group);
    this.wake();
  }

  #isOwner(source: number): boolean {
    return this.list.sources.some(({ id, kind, isFromArchive }) => id === source && kind === "owner" && !isFromArchive);
  }

  #take(asked: Row, task: Task, next: Finding): void {
    const wanted = this.list.row(asked.id)?.pending;
    this.list.update([asked.id], { ...withFinding(asked, next), pending: undefined }, SAVE_DELAY_MS);
    const row = this.list.row(asked.id);
    const needs = awaitedAmong(next.open);
    // Only a spent quota is waited for. What is put off in the full pass is put off because of one.
    const spent = needs.filter(({ failure }) => !isPostponed(failure));
    const hasFirstAnswer = task === "check" && next.state !== "limited";
    if (spent.length === 0 || hasFirstAnswer) this.#schedule.noteProgress();
    this.#schedule.heed(spent, this.background.now());
    if (!row || !wanted) return;

    const awaitsFullPass = hasFirstAnswer && needs.length > 0;
    // The user may have chosen another version or date while the row was under way.
    if (answersOtherQuestion(row, next, this.list.date)) this.#goOn(row, wanted, []);
    else if (awaitsFullPass && this.#siblings && wanted === task) this.#leftOpen.push(row.id);
    else if (awaitsFullPass) this.#goOn(row, lacksOnlyOmissions(needs) ? "inspect" : "settle", []);
    else if (spent.length > 0) this.#goOn(row, wanted, worthWaitingFor(task, spent));
    else if (wanted === "check" && task !== "check") this.#goOn(row, wanted, []);
    else if (task !== "inspect" && lacksOnlyOmissions(needs)) this.#goOn(row, "inspect", []);
  }

  #goOn(row: Row, pending: Task, needs: OpenQuestion[]): void {
    this.list.update([row.id], { pending }, SAVE_DELAY_MS);
    this.#taken.add(row.id);
    this.#schedule.add(row.id, stageOf({ ...row, pending }), needs, pending === "settle" ? turnOf(row) : 0);
  }
}

function countByOwner(rows: Row[]): Map<string, number> {
  const repositories = new Set(rows.flatMap(({ repository }) => repository?.toLowerCase() ?? []));
  const counts = new Map<string, number>();
  for (const owner of [...repositories].map(ownerKeyOf)) counts.set(owner, (counts.get(owner) ?? 0) + 1);
  return counts;
}
