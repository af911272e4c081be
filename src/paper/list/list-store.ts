import * as v from "valibot";
import type { BatchStore, Changes } from "../../base/storage/store.ts";
import { type Format, type StorageProblem, setAside, Versioned } from "../../base/storage/versioned.ts";
import { day } from "../../engine/versions/cited.ts";
import { matchRegistry } from "../../registries/table.ts";
import { type OtherLink, otherLink, owner, type Row, row, source } from "./row.ts";
import { rowOfVersion1 } from "./version-1.ts";

const ROWS_A_PAGE = 100;

const head = v.object({
  /** What stands in the text box. */
  text: v.string(),
  /** For the links that say nothing of their version. */
  date: v.optional(day),
  sources: v.array(source),
  owners: v.array(owner),
  /** The keys of the pages that hold rows. */
  pages: v.array(v.number()),
});
export type Head = v.InferOutput<typeof head>;

const FORMAT: Omit<Format<Head>, "key"> = {
  version: 4,
  shape: head,
  initial: { text: "", sources: [], owners: [], pages: [] },
};

export const pageOf = ({ order }: Row): number => Math.floor(order / ROWS_A_PAGE);

/** Before version 4, a package on any host was taken for the public one, and its name was sent out. */
const withGuess = (stored: Row): Row =>
  stored.package && matchRegistry(stored.link)?.isGuess
    ? { ...stored, isGuess: true, isTicked: false, pending: undefined }
    : stored;

/** Keeps the rows in pages, so that an answer rewrites a hundred of them and not the whole list. */
export class ListStore {
  readonly #format: Format<Head>;
  #isNewer = false;

  /** The first list has the keys that the only one had in release 1.1. */
  constructor(
    private readonly store: BatchStore,
    readonly id = 0,
  ) {
    this.#format = { ...FORMAT, key: id === 0 ? "list" : `list ${id}` };
  }

  /** What a newer release stored is left alone, and what is damaged is set aside. Migrated rows have to be saved. */
  async load(): Promise<{
    head: Head;
    rows: Row[];
    others?: OtherLink[];
    problem?: StorageProblem;
    isMigrated?: boolean;
  }> {
    const loaded = await new Versioned(this.store, this.#format).load();
    if (!loaded.ok) {
      this.#isNewer = loaded.failure === "newer";
      if (!this.#isNewer) await setAside(this.store, this.#format.key);
      return { head: this.#format.initial, rows: [], problem: loaded.failure };
    }
    const stamp = v.safeParse(v.object({ version: v.number() }), await this.store.get(this.#format.key));
    const version = stamp.success ? stamp.output.version : FORMAT.version;
    const rows: Row[] = [];
    let problem: StorageProblem | undefined;
    const read = async <Item>(key: string, items: v.GenericSchema<unknown, Item[]>): Promise<Item[]> => {
      const parsed = v.safeParse(items, await this.store.get(key));
      if (parsed.success) return parsed.output;
      await setAside(this.store, key);
      problem = "damaged";
      return [];
    };
    for (const page of loaded.value.pages)
      rows.push(...(await read(this.#pageKey(page), v.array(version === 1 ? rowOfVersion1 : row))));
    const others = await read(this.#othersKey, v.optional(v.array(otherLink), []));
    const isMigrated = version < FORMAT.version;
    const sources = loaded.value.sources.map((each) =>
      isMigrated && each.isBibliography ? { ...each, needsRereading: true } : each,
    );
    return {
      head: { ...loaded.value, sources },
      rows: isMigrated ? rows.map(withGuess) : rows,
      others,
      problem,
      isMigrated,
    };
  }

  /** `files` are bibliographies' bytes by source, or `undefined` for one that has gone. */
  async save(
    parts: Omit<Head, "pages">,
    rows: Iterable<Row>,
    changedPages: Set<number>,
    files: Map<number, Uint8Array | undefined>,
    changedOthers: OtherLink[] | undefined,
  ): Promise<void> {
    if (this.#isNewer) return;
    const pages = new Map<number, Row[]>();
    for (const each of rows) pages.get(pageOf(each))?.push(each) ?? pages.set(pageOf(each), [each]);
    const changes: Changes = new Map([
      [this.#format.key, { ...parts, pages: [...pages.keys()], version: this.#format.version }],
    ]);
    for (const page of changedPages) changes.set(this.#pageKey(page), pages.get(page));
    for (const [id, bytes] of files) changes.set(this.#fileKey(id), bytes);
    if (changedOthers) changes.set(this.#othersKey, changedOthers.length > 0 ? changedOthers : undefined);
    await this.store.write(changes);
  }

  async file(id: number): Promise<Uint8Array | undefined> {
    const stored = await this.store.get(this.#fileKey(id));
    return stored instanceof Uint8Array ? stored : undefined;
  }

  async exists(): Promise<boolean> {
    return (await this.store.get(this.#format.key)) !== undefined;
  }

  /** What to write to delete the list. */
  async removal(): Promise<Changes> {
    const loaded = await new Versioned(this.store, this.#format).load();
    if (!loaded.ok) return new Map();
    const { pages, sources } = loaded.value;
    const keys = [
      this.#format.key,
      this.#othersKey,
      ...pages.map((page) => this.#pageKey(page)),
      ...sources.map(({ id }) => this.#fileKey(id)),
    ];
    return new Map(keys.map((key) => [key, undefined]));
  }

  get #othersKey(): string {
    return `${this.#format.key} others`;
  }

  #pageKey(page: number): string {
    return `${this.#format.key} rows ${page}`;
  }

  #fileKey(id: number): string {
    return `${this.#format.key} file ${id}`;
  }
}
