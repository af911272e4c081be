import * as v from "valibot";
import { storedFailure } from "../../base/net/stored-failure.ts";
import type { Save } from "./save.ts";

const SAVES_A_PAGE = 100;

/** A list's saves: those with no copy at all, and the rest. */
export const LISTED = ["uncopied", "copied"] as const;
/** In the order in which they are sent. */
export const WAITING = ["clicked", ...LISTED] as const;
export const LANES = [...WAITING, "followed", "ended"] as const;
export type Lane = (typeof LANES)[number];

export const head = v.object({
  /** The numbers of each lane's pages, in order. */
  pages: v.object(v.entriesFromList(LANES, v.array(v.number()))),
  /** Holds back a list's saves, and never a click. */
  isPaused: v.boolean(),
  /** Why nothing can be sent for now. It stands here once, so that no waiting save has to be touched. */
  hold: v.optional(v.object({ obstacle: storedFailure, until: v.number() })),
  /** How many saves the archive has taken, and how many have met an obstacle since the last of those. */
  taken: v.optional(v.number(), 0),
  obstaclesInARow: v.optional(v.number(), 0),
  /** How the listed saves have ended since the queue was last empty of them. */
  outcomes: v.object({ done: v.number(), failed: v.number() }),
});
export type Head = v.InferOutput<typeof head>;

export const EMPTY_HEAD: Head = {
  pages: { clicked: [], uncopied: [], copied: [], followed: [], ended: [] },
  isPaused: false,
  taken: 0,
  obstaclesInARow: 0,
  outcomes: { done: 0, failed: 0 },
};

const pageKey = (lane: Lane, page: number): string => `saves ${lane} ${page}`;

/** Every save, each in one lane. Lanes are kept in pages, so that work at either end costs the same at any length. */
export class Lanes {
  /** What has changed, for the ledger to store. */
  readonly changedPages = new Map<string, Save[]>();

  constructor(
    public head: Head,
    private readonly storedPage: (key: string) => Promise<Save[]>,
  ) {}

  set(change: Partial<Head>): void {
    this.head = { ...this.head, ...change };
  }

  isEmpty(lanes: readonly Lane[]): boolean {
    return lanes.every((lane) => this.head.pages[lane].length === 0);
  }

  async all(lanes: readonly Lane[]): Promise<Save[]> {
    const pages = lanes.flatMap((lane) => this.head.pages[lane].map((page) => this.#page(lane, page)));
    return (await Promise.all(pages)).flat();
  }

  /** Reads no further than it has to. */
  async find(
    lanes: readonly Lane[],
    isWanted: (save: Save) => boolean = () => true,
  ): Promise<{ save: Save; lane: Lane; page: number } | undefined> {
    for (const lane of lanes) {
      for (const page of this.head.pages[lane]) {
        const save = (await this.#page(lane, page)).find(isWanted);
        if (save) return { save, lane, page };
      }
    }
    return undefined;
  }

  async append(lane: Lane, saves: Save[]): Promise<void> {
    const last = this.head.pages[lane].at(-1) ?? 0;
    const tail = this.isEmpty([lane]) ? saves : [...(await this.#page(lane, last)), ...saves];
    for (let at = 0; at < tail.length; at += SAVES_A_PAGE)
      this.#setPage(lane, last + at / SAVES_A_PAGE, tail.slice(at, at + SAVES_A_PAGE));
  }

  /** Puts what `change` gives in the place of the save with that key. Returns it as it was, with its lane. */
  async replace(
    lanes: readonly Lane[],
    key: string,
    change: (save: Save) => Save | undefined,
  ): Promise<{ save: Save; lane: Lane } | undefined> {
    const found = await this.find(lanes, (save) => save.key === key);
    if (!found) return undefined;
    const { save, lane, page } = found;
    const saves = await this.#page(lane, page);
    this.#setPage(
      lane,
      page,
      saves.flatMap((each) => (each === save ? (change(save) ?? []) : each)),
    );
    return found;
  }

  /** Returns those that it took out. */
  async takeOut(lanes: readonly Lane[], isWanted: (save: Save) => boolean): Promise<Save[]> {
    const taken: Save[] = [];
    for (const lane of lanes) {
      for (const page of this.head.pages[lane]) {
        const saves = await this.#page(lane, page);
        const going = saves.filter(isWanted);
        if (going.length > 0 || saves.length === 0)
          this.#setPage(
            lane,
            page,
            saves.filter((save) => !going.includes(save)),
          );
        taken.push(...going);
      }
    }
    return taken;
  }

  async changeEach(lanes: readonly Lane[], change: (save: Save) => Save): Promise<void> {
    for (const lane of lanes) {
      for (const page of this.head.pages[lane]) {
        const saves = await this.#page(lane, page);
        const changed = saves.map(change);
        if (changed.some((save, index) => save !== saves[index])) this.#setPage(lane, page, changed);
      }
    }
  }

  /** Drops a lane's oldest pages. */
  trim(lane: Lane, mostPages: number): void {
    for (const page of this.head.pages[lane].slice(0, -mostPages)) this.#setPage(lane, page, []);
  }

  #page(lane: Lane, page: number): Promise<Save[]> | Save[] {
    const key = pageKey(lane, page);
    return this.changedPages.get(key) ?? this.storedPage(key);
  }

  #setPage(lane: Lane, page: number, saves: Save[]): void {
    const numbers = new Set(this.head.pages[lane]);
    if (saves.length > 0) numbers.add(page);
    else numbers.delete(page);
    this.set({ pages: { ...this.head.pages, [lane]: [...numbers] } });
    this.changedPages.set(pageKey(lane, page), saves);
  }
}
