import { VERDICT_LIFE_MS } from "../../../engine/check/report.ts";
import type { Task } from "../../../engine/judge/row-judge.ts";
import type { Choice } from "../../../engine/versions/cited.ts";
import type { Place } from "../../../forges/match.ts";
import { type Other, rememberedOtherLinks } from "../../../paper/answers/other-links.ts";
import type { Shown } from "../../../paper/answers/tally.ts";
import { Dispatcher } from "../../../paper/checking/dispatcher.ts";
import { isOpen } from "../../../paper/checking/open-rows.ts";
import { isRescuable } from "../../../paper/checking/rescues.ts";
import { answersOtherQuestion } from "../../../paper/checking/row-version.ts";
import { registryHostOf, registryHostsOf } from "../../../paper/checking/services.ts";
import { sourceForOwner } from "../../../paper/intake/take-in-owner.ts";
import type { List } from "../../../paper/list/list.ts";
import type { Row, Source } from "../../../paper/list/row.ts";
import { isSetAside } from "../../../paper/list/row.ts";
import type { Shelf } from "../../../paper/list/shelf.ts";
import { describeEntry } from "../../../words/queue-words.ts";
import { send } from "../../messages/send.ts";
import type { ListedSite } from "../../settings/settings.ts";
import { askConsent } from "../data-consent.ts";
import { requestHosts } from "../site-controls.tsx";
import type { AskVault } from "../use-order.ts";
import { askAboutOwner, backgroundLink } from "./background-link.ts";
import { QueueClient } from "./queue-client.ts";
import { SourceLoader } from "./source-loader.ts";

const REDRAW_MS = 100;
/** A browser that has not granted a host by then is asking the user. */
const DIALOG_MS = 3000;

/** It has no answer, or none that can still be trusted. A clock that was wrong can have dated one ahead. */
const isStale = ({ finding, attempt }: Row): boolean =>
  !finding ||
  attempt !== undefined ||
  ["idle", "limited", "unreachable"].includes(finding.state) ||
  Math.abs(Date.now() - finding.checkedAt) > VERDICT_LIFE_MS;

/** Whether lists are stored, and if not, why. */
export type Keeping = "stored" | "private" | "in-memory";

/** All that the list page can do. Its components only show this, and call it. */
export class ListController {
  readonly list: List;
  readonly inPrivate: boolean;
  readonly loader: SourceLoader;
  readonly dispatcher: Dispatcher;
  readonly queue: QueueClient;
  /** Every site that links are matched against, on or not. */
  sites: ListedSite[] = [];
  /** Firefox was not allowed to let a page's links be sent. */
  lacksConsent = false;
  /** The registries that the browser was not allowed to ask. */
  refusedHosts: string[] = [];
  /** Those that it is asking the user about. */
  awaitedHosts: string[] = [];
  onRedraw: () => void = () => undefined;
  #redrawTimer: ReturnType<typeof setTimeout> | undefined;
  /** Counts up on a stop, so that a check which is still listing owners goes no further. */
  #round = 0;
  #isPreparing = false;
  #isChanging = false;
  #hasNewSaves = false;
  readonly #others: () => Other[];
  readonly #stopWatching: () => void;

  /** `onOtherList` is called once the shelf has another list open, which needs a controller of its own. */
  constructor(
    readonly shelf: Shelf,
    readonly keeping: Keeping,
    private readonly onOtherList: () => void,
  ) {
    const { list } = shelf;
    const inPrivate = keeping === "private";
    this.list = list;
    this.inPrivate = inPrivate;
    this.#others = rememberedOtherLinks(list);
    this.loader = new SourceLoader(list, () => this.sites, this.#redrawSoon);
    this.dispatcher = new Dispatcher(list, backgroundLink(inPrivate), {
      // The last answer has no others to wait for.
      onChange: () => this.#redrawIn(this.dispatcher.progress ? REDRAW_MS : 0),
      onGroup: (row, place) => void this.#takeUpGroup(row, place),
    });
    this.queue = new QueueClient(list, inPrivate, () => {
      this.#hasNewSaves = true;
      this.#redrawSoon();
    });
    this.#stopWatching = this.queue.watch();
    list.subscribe(this.#redrawSoon);
  }

  get isBusy(): boolean {
    const isPreparing = this.#isPreparing && this.awaitedHosts.length === 0;
    return isPreparing || this.#isChanging || this.loader.isBusy || this.dispatcher.isBusy;
  }

  get others(): Other[] {
    return this.#others();
  }

  shown(): Shown[] {
    return this.list.rows
      .filter((row) => !isSetAside(row))
      .map((row) => {
        if (row.pending === "check" && this.dispatcher.underWay.has(row.id))
          return { row, state: "checking", notes: [] };
        const save = this.queue.rows?.of(row);
        if (!save || save.progress.phase === "done") return { row, state: row.finding?.state ?? "idle" };
        const { state, label, note } = describeEntry(save, this.queue.view?.isPaused);
        return { row, state, label, notes: note ? [note] : [] };
      });
  }

  /** Does something that the user asked for, and shows it without delay. */
  act(action: () => unknown): void {
    void action();
    this.onRedraw();
  }

  /** Checks the ticked rows that have no fresh answer, or all of them again if every one has. */
  async check(): Promise<void> {
    const round = this.#round;
    this.#isPreparing = true;
    const hasPage = this.loader.hasTab || this.list.sources.some(({ kind }) => kind === "page");
    const asked = this.#askForRegistries(this.list.rows.filter(({ isTicked }) => isTicked));
    this.lacksConsent = hasPage && !(await askConsent("websiteContent"));
    this.loader.rereadOldBibliographies();
    await this.loader.settled();
    await this.#listWantedOwners();
    if (round !== this.#round) return;
    const allowed = new Set(
      this.list.sources.filter(({ kind }) => kind !== "page" || !this.lacksConsent).map(({ id }) => id),
    );
    const ticked = this.list.rows.filter(
      ({ isTicked, provenance }) => isTicked && provenance.some(({ source }) => allowed.has(source)),
    );
    const open = ticked.filter((row) => isStale(row) || answersOtherQuestion(row, row.finding, this.list.date));
    const isAnyNew = open.some(({ finding }) => finding?.state !== "idle");
    const wanted = isAnyNew ? open : ticked;
    // The other rows need not wait while the browser's dialog is open.
    this.#start(
      wanted.filter((row) => !registryHostOf(row)),
      "check",
    );
    await asked;
    // What was still being read at the click may need another host, which Chrome grants even now.
    if (this.refusedHosts.length === 0) await this.#askForRegistries(wanted);
    if (round !== this.#round) return;
    this.#isPreparing = false;
    this.#start(wanted.filter(registryHostOf), "check");
  }

  /** It has to be called straight from a click. */
  async #askForRegistries(rows: Row[]): Promise<void> {
    const hosts = registryHostsOf(rows);
    const dialog = setTimeout(() => {
      this.awaitedHosts = hosts;
      this.#redrawSoon();
    }, DIALOG_MS);
    this.refusedHosts = await requestHosts(hosts);
    clearTimeout(dialog);
    this.awaitedHosts = [];
  }

  /** A package cannot be saved, but the repository that its registry names can. */
  async addRepositoryOf(row: Row, repository: string): Promise<void> {
    const source = await this.loader.addRepositoryOf(row, repository);
    this.#startNewRowsOf(source, "check");
  }

  #startNewRowsOf({ id }: Source, task: Task): void {
    const isNew = ({ isTicked, finding, provenance }: Row) =>
      isTicked && !finding && provenance.some(({ source }) => source === id);
    this.#start(this.list.rows.filter(isNew), task);
  }

  get openRows(): Row[] {
    return this.list.rows.filter((row) => row.isTicked && isOpen(row));
  }

  /** Goes on with every open question, however long the quotas make that take. */
  async finish(): Promise<void> {
    await this.#askForRegistries(this.openRows);
    this.#goOnWith(
      this.openRows.filter(({ pending }) => pending !== "rescue"),
      "settle",
    );
  }

  /** Rows that have been checked are asked about again. The others wait for Check. */
  setDate(date: string | undefined): void {
    const { list } = this;
    if (date === list.date) return;
    list.setDate(date);
    const isOvertaken = (row: Row) => [row.finding, row.attempt].some((each) => answersOtherQuestion(row, each, date));
    this.#goOnWith(
      list.rows.filter((row) => row.isTicked && isOvertaken(row)),
      "check",
    );
  }

  choose(id: string, choice: Choice | undefined): void {
    this.list.update([id], { choice, isTicked: true });
    this.#goOnWith([this.list.row(id) ?? []].flat(), "settle");
  }

  #goOnWith(rows: Row[], task: Task): void {
    const wasRescued = ({ finding }: Row) => finding?.rescue !== undefined;
    this.#start(rows.filter(wasRescued), "rescue");
    this.#start(
      rows.filter((row) => !wasRescued(row)),
      task,
    );
  }

  tick(ids: string[], isTicked: boolean): void {
    this.list.update(ids, { isTicked });
    if (!isTicked) this.dispatcher.drop(ids);
  }

  /** The rows that are gone, and the owners. */
  get rescuable(): { rows: Row[]; owners: Place[] } {
    return { rows: this.list.rows.filter(isRescuable), owners: this.list.sources.flatMap(({ lost }) => lost ?? []) };
  }

  async rescue(): Promise<void> {
    const { rows, owners } = this.rescuable;
    this.#start(rows, "rescue");
    await Promise.all(owners.map((place) => this.#rescueOwner(place)));
  }

  async #rescueOwner(place: Place): Promise<void> {
    const round = this.#round;
    await this.loader.addOwner(
      place,
      () => askAboutOwner(send("searchOwner", { place, inPrivate: this.inPrivate })),
      true,
    );
    if (round === this.#round) this.#startNewRowsOf(sourceForOwner(this.list, place), "rescue");
  }

  readonly askVault: AskVault = async (wish, action) => {
    const reply = await send("download", { wish, action, inPrivate: this.inPrivate });
    return reply.ok ? reply.value : reply;
  };

  listOwner(place: Place): Promise<void> {
    const { dispatcher, inPrivate } = this;
    return this.loader.addOwner(place, () =>
      askAboutOwner(send("listOwner", { run: dispatcher.currentRun(), place, inPrivate })),
    );
  }

  /** A group is found to be one only by a check or a rescue. The repositories of a typed or a lost one then join that. */
  async #takeUpGroup(row: Row, place: Place): Promise<void> {
    this.list.turnIntoOwner(row, place);
    if (row.pending === "rescue") return this.#rescueOwner(place);
    if (!row.standsAlone) return;
    const round = this.#round;
    await this.listOwner(place);
    if (round === this.#round) this.#startNewRowsOf(sourceForOwner(this.list, place), "check");
  }

  stop(): void {
    this.#round++;
    this.#isPreparing = false;
    this.loader.stop();
    this.dispatcher.stop();
  }

  /** Opens that earlier list, or a new one. This one's check pauses, as when its tab is closed. */
  async changeList(id?: number): Promise<void> {
    if (this.#isChanging) return;
    this.#isChanging = true;
    await this.shelf.change(id);
    if (this.shelf.list === this.list) {
      this.#isChanging = false;
      return this.onRedraw();
    }
    await this.close();
    this.onOtherList();
  }

  async deleteList(id: number): Promise<void> {
    await this.shelf.delete(id);
    // There may now be room for what could not be stored.
    await this.list.save();
    this.onRedraw();
  }

  /** For when another tab takes the list, or it is put away. What is pending stays so. */
  close(): Promise<void> {
    this.#round++;
    this.onRedraw = () => undefined;
    this.#stopWatching();
    this.#hasNewSaves = false;
    this.loader.stop();
    this.dispatcher.halt();
    return this.list.close();
  }

  /** Not while a run is under way, which remembers what it found before the save. */
  #checkSavedRows(): void {
    if (!this.#hasNewSaves || this.dispatcher.isBusy) return;
    this.#hasNewSaves = false;
    const rows = this.queue.takeOvertaken();
    if (rows.length > 0) this.#start(rows, "check");
  }

  #start(rows: Row[], task: Task): void {
    this.dispatcher.start(
      rows.map(({ id }) => id),
      task,
    );
  }

  async #listWantedOwners(): Promise<void> {
    await Promise.all(this.list.owners.filter(({ isWanted }) => isWanted).map(({ place }) => this.listOwner(place)));
  }

  readonly #redrawSoon = (): void => this.#redrawIn(REDRAW_MS);

  #redrawIn(ms: number): void {
    if (ms > 0 && this.#redrawTimer !== undefined) return;
    clearTimeout(this.#redrawTimer);
    this.#redrawTimer = setTimeout(() => {
      this.#redrawTimer = undefined;
      this.#checkSavedRows();
      this.onRedraw();
    }, ms);
  }
}
