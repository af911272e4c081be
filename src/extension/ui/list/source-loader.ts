import type { Place } from "../../../forges/match.ts";
import type { OwnerListing } from "../../../forges/owners.ts";
import type { Site } from "../../../forges/sites.ts";
import { explainProblem, rowName } from "../../../paper/answers/list-words.ts";
import { damagedBy } from "../../../paper/documents/reader.ts";
import { sourceForDocument, takeIn } from "../../../paper/intake/take-in.ts";
import { gatherOwned, takeInOwner } from "../../../paper/intake/take-in-owner.ts";
import { gather, type SourceLinks } from "../../../paper/links/gather.ts";
import type { ReadSource } from "../../../paper/links/read-source.ts";
import { type List, TYPED } from "../../../paper/list/list.ts";
import { addressOfPlace, type Row, type Source } from "../../../paper/list/row.ts";
import { OwnBib } from "../../../paper/own-bib/own-bib.ts";
import { t } from "../../../words/text.ts";
import type { Given } from "./dropped.ts";
import { readTab } from "./read-tab.ts";
import { type Job, Reading } from "./reading.ts";

const TYPING_PAUSE_MS = 150;
const NOTHING: SourceLinks = { links: [], owners: [] };

const storedJob = (bytes: Uint8Array) => ({ name: "stored.bib", content: new Blob([bytes.slice()]) });

/** Brings links onto the list: from typed text, files, a tab, and an owner's listing. Only the last asks anyone. */
export class SourceLoader {
  /** What is being read, or waits to be. */
  names: string[] = [];
  hasTab = false;
  /** By source, what its last revision took the place of. */
  readonly #replaced = new Map<number, { found: SourceLinks; bibliography?: Uint8Array }>();
  /** By the bytes that the list keeps. */
  readonly #bibliographies = new WeakMap<Uint8Array, OwnBib>();
  readonly #files = new Reading();
  readonly #typed = new Reading();
  #last: Promise<void> = Promise.resolve();
  #typing: Promise<void> | undefined;
  /** Aborted to drop whatever was begun before. */
  #session = new AbortController();

  constructor(
    private readonly list: List,
    private readonly sites: () => Site[],
    private readonly onChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.names.length > 0 || this.#typing !== undefined;
  }

  /** Waits until all that was given has been read. */
  async settled(): Promise<void> {
    while (this.isBusy) await Promise.all([this.#last, this.#typing]);
  }

  type(text: string): void {
    const { signal } = this.#session;
    const isStale = () => signal.aborted || this.#typing !== typing;
    const typing: Promise<void> = new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS)).then(async () => {
      if (!isStale()) await this.#readTyped(text, isStale);
      if (this.#typing === typing) this.#typing = undefined;
      this.onChange();
    });
    this.#typing = typing;
    this.list.setText(text);
  }

  addFiles(files: Given[]): void {
    const together = new Set<number>();
    for (const { name, open } of files)
      this.#enqueue(name, async (isStale) => {
        const content = await open().catch(damagedBy);
        if (content instanceof Blob || content instanceof Map)
          return this.#addDocument("file", { name, content }, isStale, together);
        const problem = content ? explainProblem(content) : t("reading_too_many_files");
        takeIn(this.list, sourceForDocument(this.list, "file", name, NOTHING), NOTHING, { problem });
      });
  }

  addTab(tabId: number): void {
    this.hasTab = true;
    this.#enqueue(t("source_tab"), async (isStale) => {
      const page = await readTab(tabId);
      if (page) return this.#addDocument("page", page, isStale);
      const source = sourceForDocument(this.list, "page", t("source_tab"), NOTHING);
      takeIn(this.list, source, NOTHING, { problem: t("reading_tab_closed_to_us") });
    });
  }

  /** An earlier release saw no stated versions in them, and their entries would have no rows. */
  rereadOldBibliographies(): void {
    for (const { id, kind, name, copy } of this.list.sources.filter(({ needsRereading }) => needsRereading))
      this.#enqueue(name || t("source_typed"), async (isStale) => {
        const bytes = await this.list.file(id);
        const [read] = bytes ? await this.#read(this.#files, storedJob(bytes)) : [];
        if (read && !isStale()) takeIn(this.list, { id, kind, name, copy }, read.found, { ...read, isSameFile: true });
      });
  }

  /** A file from an earlier visit to the page has not been read yet, and goes to a worker of its own. */
  async bibliographyOf({ id }: Source): Promise<OwnBib | undefined> {
    const bytes = await this.list.file(id);
    if (!bytes || this.#bibliographies.has(bytes)) return bytes && this.#bibliographies.get(bytes);
    const reading = new Reading();
    const [read] = await this.#read(reading, storedJob(bytes));
    reading.stop();
    return read?.outline && new OwnBib(bytes, read.outline);
  }

  canKeepBoth({ id, replaced }: Source): boolean {
    return replaced !== undefined && this.#replaced.has(id);
  }

  /** For a file that was taken for a new revision of another, and is none. */
  keepBoth(source: Source): void {
    const earlier = this.#replaced.get(source.id);
    if (!earlier) return;
    this.#replaced.delete(source.id);
    this.list.describeSource({ ...source, replaced: undefined });
    takeIn(this.list, this.list.newSource(source.kind, source.name), earlier.found, earlier);
  }

  /** The version that is cited of the package is cited of its repository too. */
  async addRepositoryOf(row: Row, repository: string): Promise<Source> {
    const cited = row.version ? { versions: [row.version] } : row.cited;
    const found = await gather([{ readings: [repository], cited }], this.sites());
    const source = this.list.newSource("registry", rowName(row));
    takeIn(this.list, source, found);
    return source;
  }

  /** `ask` puts the question to the forge, or with `isFromArchive` to the archive. */
  addOwner(place: Place, ask: () => Promise<OwnerListing>, isFromArchive?: true): Promise<void> {
    return this.#enqueue(addressOfPlace(place), async (isStale) => {
      const listing = await ask();
      const found = await gatherOwned(listing, this.sites());
      if (!isStale()) takeInOwner(this.list, place, listing, found, isFromArchive);
    });
  }

  stop(): void {
    this.#session.abort();
    this.#session = new AbortController();
    this.#files.stop();
    this.#typed.stop();
    this.#last = Promise.resolve();
    this.#typing = undefined;
    this.names = [];
    this.onChange();
  }

  #enqueue(name: string, work: (isStale: () => boolean) => Promise<void>): Promise<void> {
    const { signal } = this.#session;
    this.names = [...this.names, name];
    this.onChange();
    this.#last = this.#last.then(async () => {
      if (!signal.aborted) await work(() => signal.aborted);
      if (!signal.aborted) this.names = this.names.slice(1);
      this.onChange();
    });
    return this.#last;
  }

  async #readTyped(text: string, isStale: () => boolean): Promise<void> {
    const [read] = await this.#read(this.#typed, { name: "", content: text });
    if (!read || isStale()) return;
    if (text === "") this.list.removeSource(TYPED.id);
    else takeIn(this.list, TYPED, read.found, read);
  }

  async #addDocument(
    kind: "file" | "page",
    job: Omit<Job, "sites">,
    isStale: () => boolean,
    together?: Set<number>,
  ): Promise<void> {
    const { list } = this;
    for (const read of await this.#read(this.#files, job)) {
      if (isStale()) return;
      const source = sourceForDocument(list, kind, read.name, read.found, together);
      together?.add(source.id);
      const earlier = { found: list.saidBy(source.id), bibliography: await list.file(source.id) };
      if (isStale()) return;
      this.#replaced.set(source.id, earlier);
      takeIn(list, source, read.found, read);
    }
  }

  async #read(reading: Reading, job: Omit<Job, "sites">): Promise<ReadSource[]> {
    const sources = (await reading.read({ ...job, sites: this.sites() })) ?? [];
    for (const { bibliography, outline } of sources)
      if (bibliography && outline) this.#bibliographies.set(bibliography, new OwnBib(bibliography, outline));
    return sources;
  }
}
