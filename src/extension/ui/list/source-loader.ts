import type { Place } from "../../../forges/match.ts";
import type { OwnerListing } from "../../../forges/owners.ts";
import type { Site } from "../../../forges/sites.ts";
import { gather, type SourceLinks } from "../../../paper/list/gather.ts";
import { type List, TYPED } from "../../../paper/list/list.ts";
import { explainProblem } from "../../../paper/list/list-words.ts";
import { placeKey, type Source } from "../../../paper/list/row.ts";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { readTab } from "./read-tab.ts";
import { type Job, Reading } from "./reading.ts";

const TYPING_PAUSE_MS = 150;
const NOTHING: SourceLinks = { links: [], owners: [] };

/** Brings links onto the list: from typed text, files, a tab, and an owner's listing. Only the last asks anyone. */
export class SourceLoader {
  /** What is being read, or waits to be. */
  names: string[] = [];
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
      if (!isStale()) await this.#read(this.#typed, { name: "", content: text }, () => TYPED, isStale);
      if (this.#typing === typing) this.#typing = undefined;
      this.onChange();
    });
    this.#typing = typing;
    this.list.setText(text);
  }

  addFiles(files: File[]): void {
    for (const file of files) {
      const { name } = file;
      this.#enqueue(name, (isStale) =>
        this.#read(this.#files, { name, content: file }, () => this.list.sourceFor("file", name), isStale),
      );
    }
  }

  addTab(tabId: number): void {
    this.#enqueue(t("source_tab"), async (isStale) => {
      const page = await readTab(tabId);
      if (page) await this.#read(this.#files, page, () => this.list.sourceFor("page", page.name), isStale);
      else this.#set(this.list.sourceFor("page", t("source_tab")), NOTHING, t("reading_tab_closed_to_us"));
    });
  }

  addOwner(place: Place, ask: () => Promise<OwnerListing>): Promise<void> {
    const name = `${place.base}/${place.path}`;
    return this.#enqueue(name, async (isStale) => {
      const { repositories, cutBy } = await ask();
      const mentions = (repositories ?? []).map(({ url, isFork }) => ({
        readings: [url] satisfies [string],
        isAside: isFork,
      }));
      const found = await gather(mentions, this.sites());
      if (isStale()) return;
      const why = cutBy && (cutBy === "length" ? t("reading_too_many") : explainFailure(cutBy));
      // One whose listing broke off stays on offer, but only for a click of its own.
      this.list.setOwners(
        this.list.owners.flatMap((owner) =>
          placeKey(owner.place) !== placeKey(place) ? owner : why ? { ...owner, isWanted: false } : [],
        ),
      );
      this.#set(
        this.list.sourceFor("owner", name),
        found,
        why ? t("owner_cut", why) : repositories ? undefined : t("owner_unknown"),
      );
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

  async #read(reading: Reading, job: Omit<Job, "sites">, source: () => Source, isStale: () => boolean): Promise<void> {
    const outcome = await reading.read({ ...job, sites: this.sites() });
    const bytes = outcome?.isBibliography
      ? await new Blob([job.content]).arrayBuffer().catch(() => undefined)
      : undefined;
    if (!outcome || isStale()) return;
    if (job.content === "") return this.list.removeSource(TYPED.id);
    this.#set(source(), outcome.found, undefined, bytes && new Uint8Array(bytes));
  }

  #set(source: Source, found: SourceLinks, words: string | undefined, bibliography?: Uint8Array): void {
    const problem = words ?? (found.problem && explainProblem(found.problem));
    if (!this.list.setSource({ ...source, problem }, found, bibliography))
      this.list.setSource({ ...source, problem: t("reading_too_many") }, NOTHING);
  }
}
