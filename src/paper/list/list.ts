import type { StorageProblem } from "../../base/storage/versioned.ts";
import type { Place } from "../../forges/match.ts";
import { merged } from "../links/cited-subjects.ts";
import type { Gathered, SourceLinks } from "../links/gather.ts";
import { type Head, type ListStore, pageOf } from "./list-store.ts";
import { isSetAside, MAX_ROWS, type OtherLink, type Owner, placeKey, type Row, type Source, subjectOf } from "./row.ts";

/** Answers come in bursts, and are stored together. What the user does is stored at once. */
export const SAVE_DELAY_MS = 250;

export const TYPED: Source = { id: 0, kind: "text", name: "" };

/** The rows and where they came from. A row is replaced, never changed, so that a view can tell which are new. */
export class List {
  text: string;
  date: string | undefined;
  sources: Source[];
  owners: Owner[];
  others: OtherLink[];
  /** What went wrong with storing it, if anything did. */
  problem: StorageProblem | "unwritable" | undefined;
  readonly #rows: Map<string, Row>;
  /** Rows that have left with an answer or without their tick, in case they come back, as after a cut and a paste. */
  readonly #departed = new Map<string, Row>();
  readonly #listeners = new Set<() => void>();
  readonly #files = new Map<number, Uint8Array>();
  #unsaved = { pages: new Set<number>(), files: new Map<number, Uint8Array | undefined>() };
  /** They change only with a source, and can be many. */
  #storedOthers: OtherLink[];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #nextOrder: number;
  #isClosed = false;

  static async open(store: ListStore): Promise<List> {
    const { head, rows, others = [], problem, isMigrated } = await store.load();
    const list = Object.assign(new List(store, head, rows, others), { problem });
    if (isMigrated) {
      for (const row of rows) list.#put(row);
      await list.save();
    }
    return list;
  }

  private constructor(
    private readonly store: ListStore,
    head: Head,
    rows: Row[],
    others: OtherLink[],
  ) {
    this.others = others;
    this.#storedOthers = others;
    ({ text: this.text, date: this.date, sources: this.sources, owners: this.owners } = head);
    this.#rows = new Map(rows.map((row) => [row.id, row]));
    this.#nextOrder = (rows.at(-1)?.order ?? -1) + 1;
  }

  get rows(): Row[] {
    return [...this.#rows.values()];
  }

  row(id: string): Row | undefined {
    return this.#rows.get(id);
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  get isEmpty(): boolean {
    return this.#rows.size === 0 && this.text.trim() === "" && this.owners.length + this.others.length === 0;
  }

  /** A source that is not on the list yet. */
  newSource(kind: Source["kind"], name: string): Source {
    const id = Math.max(TYPED.id, ...this.sources.map((source) => source.id)) + 1;
    const copies = this.sourcesNamed(kind, name).map(({ copy = 1 }) => copy);
    return { id, kind, name, copy: copies.length > 0 ? Math.max(...copies) + 1 : undefined };
  }

  sourcesNamed(kind: Source["kind"], name: string): Source[] {
    return this.sources.filter((source) => source.kind === kind && source.name === name);
  }

  /** What that source says at present. */
  saidBy(source: number): Required<Pick<SourceLinks, "links" | "others" | "owners">> {
    const links = this.rows.flatMap((row) => {
      const { otherLinks, standsAlone, provenance } = row;
      const said = provenance.find((each) => each.source === source);
      return said
        ? { ...subjectOf(row), otherLinks, standsAlone, positions: said.positions, isAside: said.isAside ?? false }
        : [];
    });
    const owners = this.owners
      .filter((each) => each.source === source)
      .map(({ place, isWanted }) => ({ place, standsAlone: isWanted }));
    return { links, owners, others: this.others.filter((each) => each.source === source) };
  }

  /** Changes what is told of a source, and none of its rows. */
  describeSource(source: Source): void {
    const known = this.sources.find(({ id }) => id === source.id);
    this.sources = [
      ...this.sources.filter((each) => each !== known),
      { ...source, isBibliography: known?.isBibliography, needsRereading: known?.needsRereading },
    ];
    this.#changed(0);
  }

  /** Makes `found` all that the source says. False, and no change, if the list would grow past its limit. */
  setSource(source: Source, { links, owners, others = [] }: SourceLinks, bibliography?: Uint8Array): boolean {
    const ids = new Set(links.map(({ id }) => id));
    const staying = this.rows.filter(
      ({ id, provenance }) => !ids.has(id) && provenance.some((each) => each.source !== source.id),
    );
    if (staying.length + ids.size > MAX_ROWS) return false;

    this.#withdraw(source.id, ids);
    this.sources = [...this.sources, { ...source, isBibliography: bibliography !== undefined }].sort(
      (left, right) => left.id - right.id,
    );
    for (const link of links) this.#add(link, source);
    // An owner is listed unasked only if typed on a line of its own. In a paper it is most often someone's profile.
    const isWanted = (standsAlone: boolean) => standsAlone && source.kind === "text";
    const isListed = (place: Place) =>
      this.sources.some(({ kind, name }) => kind === "owner" && name.toLowerCase() === placeKey(place));
    const named = owners.filter(({ place }) => !isListed(place));
    this.owners = [
      ...this.owners,
      ...named.map(({ place, standsAlone }) => ({ place, source: source.id, isWanted: isWanted(standsAlone) })),
    ];
    const wantedOwners = new Set(
      named.flatMap(({ place, standsAlone }) => (isWanted(standsAlone) ? placeKey(place) : [])),
    );
    const unjudged = others.filter(({ owner = "" }) => !wantedOwners.has(owner));
    this.others = [...this.others, ...unjudged.map((other) => ({ ...other, source: source.id }))];
    if (bibliography) this.#setFile(source.id, bibliography);
    this.#changed(0);
    return true;
  }

  removeSource(id: number): void {
    this.#withdraw(id, new Set());
    if (id === TYPED.id) this.text = "";
    this.#changed(0);
  }

  setText(text: string): void {
    this.text = text;
    this.#changed(SAVE_DELAY_MS);
  }

  setDate(date: string | undefined): void {
    this.date = date;
    this.#changed(0);
  }

  setOwners(owners: Owner[]): void {
    this.owners = owners;
    this.#changed(0);
  }

  update(ids: string[], change: Partial<Row>, saveAfterMs = 0): void {
    for (const id of ids) {
      const row = this.#rows.get(id);
      if (row) this.#put({ ...row, ...change });
    }
    this.#changed(saveAfterMs);
  }

  /** For a row that turns out to be a group. */
  turnIntoOwner(row: Row, place: Place): void {
    this.#remove(row);
    const mentions = row.standsAlone ? [] : row.provenance;
    this.others = [...this.others, ...mentions.map((each) => ({ ...each, link: row.link, owner: placeKey(place) }))];
    this.setOwners([...this.owners, { place, source: row.provenance[0]?.source ?? TYPED.id, isWanted: false }]);
  }

  async file(id: number): Promise<Uint8Array | undefined> {
    return this.#files.get(id) ?? this.store.file(id);
  }

  /** Stores what is left, and from then on nothing. */
  async close(): Promise<void> {
    const saved = this.save();
    this.abandon();
    await saved;
  }

  abandon(): void {
    this.#isClosed = true;
  }

  /** False if the browser would not store it. The next change then tries all of it again. */
  async save(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#isClosed) return false;
    const { pages, files } = this.#unsaved;
    this.#unsaved = { pages: new Set(), files: new Map() };
    const { others, problem: before } = this;
    try {
      await this.store.save(
        { text: this.text, date: this.date, sources: this.sources, owners: this.owners },
        this.#rows.values(),
        pages,
        files,
        others === this.#storedOthers ? undefined : others,
      );
      this.#storedOthers = others;
      if (this.problem === "unwritable" && this.#unsaved.pages.size + this.#unsaved.files.size === 0)
        this.problem = undefined;
      return true;
    } catch {
      this.#unsaved = {
        pages: new Set([...pages, ...this.#unsaved.pages]),
        files: new Map([...files, ...this.#unsaved.files]),
      };
      this.problem = "unwritable";
      return false;
    } finally {
      if (this.problem !== before) for (const listener of this.#listeners) listener();
    }
  }

  /** Takes out what a source said, and with them any row that has no other and is not among `returning`. */
  #withdraw(source: number, returning: Set<string>): void {
    this.others = this.others.filter((other) => other.source !== source);
    for (const row of this.rows.filter(({ id }) => !returning.has(id))) {
      const provenance = row.provenance.filter((each) => each.source !== source);
      if (provenance.length === 0) this.#remove(row);
      else if (provenance.length < row.provenance.length) this.#put(this.#asLeft({ ...row, provenance }));
    }
    this.sources = this.sources.filter(({ id }) => id !== source);
    this.owners = this.owners.filter((owner) => owner.source !== source);
    this.#setFile(source, undefined);
  }

  /** Once no source names its repository outright, a row is a guess again. */
  #asLeft(row: Row): Row {
    const isOnlyGuessed = !row.isGuess && row.provenance.every(({ isGuess }) => isGuess);
    const site = isOnlyGuessed && this.others.find(({ guessed }) => guessed === row.id);
    return site ? { ...row, link: site.link, isGuess: true, finding: undefined } : row;
  }

  #add({ positions, isAside, standsAlone, ...subject }: Gathered, source: Source): void {
    const others = this.#rows.get(subject.id)?.provenance.filter((each) => each.source !== source.id) ?? [];
    const known = this.#rows.get(subject.id) ?? this.#takeBack(subject.id);
    // The user's own tick stands, unless this is the first mention in a text proper.
    const wasOnlyAside = known?.provenance.every((each) => each.isAside) ?? true;
    const mayBePrivate = subject.isGuess && subject.package !== undefined;
    this.#put({
      ...(known ?? { order: this.#nextOrder++ }),
      ...(known && others.length > 0
        ? { ...known, ...merged(known, subject) }
        : { cited: undefined, isGuess: undefined, ...subject }),
      // What came of a guess says nothing of a link that names the repository outright.
      ...(known?.isGuess && !subject.isGuess && (isSetAside(known) || known.finding?.link) && { finding: undefined }),
      provenance: [...others, { source: source.id, positions, isAside, isGuess: subject.isGuess }],
      isTicked: (wasOnlyAside && !isAside && !mayBePrivate) || (known?.isTicked ?? false),
      standsAlone: known?.standsAlone || (standsAlone && source.kind === "text"),
    });
  }

  #put(row: Row): void {
    this.#rows.set(row.id, row);
    this.#unsaved.pages.add(pageOf(row));
  }

  #takeBack(id: string): Row | undefined {
    const row = this.#departed.get(id);
    this.#departed.delete(id);
    return row && { ...row, order: this.#nextOrder++, pending: undefined };
  }

  #remove(row: Row): void {
    if ((row.finding || !row.isTicked) && this.#departed.size < 2 * MAX_ROWS) this.#departed.set(row.id, row);
    this.#rows.delete(row.id);
    this.#unsaved.pages.add(pageOf(row));
  }

  #setFile(id: number, bytes: Uint8Array | undefined): void {
    if (bytes) this.#files.set(id, bytes);
    else this.#files.delete(id);
    this.#unsaved.files.set(id, bytes);
  }

  #changed(saveAfterMs: number): void {
    if (saveAfterMs === 0) void this.save();
    else this.#timer ??= setTimeout(() => void this.save(), saveAfterMs);
    for (const listener of this.#listeners) listener();
  }
}
