import * as v from "valibot";
import type { BatchStore, Changes } from "../../base/storage/store.ts";
import { type Format, type StorageProblem, setAside, Versioned } from "../../base/storage/versioned.ts";
import { owner, type Row, row, source } from "./row.ts";
import { rowOfVersion1 } from "./version-1.ts";

const ROWS_A_PAGE = 100;

const head = v.object({
  /** What stands in the text box. */
  text: v.string(),
  sources: v.array(source),
  owners: v.array(owner),
  /** The keys of the pages that hold rows. */
  pages: v.array(v.number()),
});
export type Head = v.InferOutput<typeof head>;

export const LIST_FORMAT: Format<Head> = {
  key: "list",
  version: 2,
  shape: head,
  initial: { text: "", sources: [], owners: [], pages: [] },
};

export const pageOf = ({ order }: Row): number => Math.floor(order / ROWS_A_PAGE);

const pageKey = (page: number): string => `list rows ${page}`;
const fileKey = (id: number): string => `list file ${id}`;

/** Keeps the rows in pages, so that an answer rewrites a hundred of them and not the whole list. */
export class ListStore {
  #isNewer = false;

  constructor(private readonly store: BatchStore) {}

  /** What a newer release stored is left alone, and what is damaged is set aside. Migrated rows have to be saved. */
  async load(): Promise<{ head: Head; rows: Row[]; problem?: StorageProblem; isMigrated?: boolean }> {
    const loaded = await new Versioned(this.store, LIST_FORMAT).load();
    if (!loaded.ok) {
      this.#isNewer = loaded.failure === "newer";
      if (!this.#isNewer) await setAside(this.store, LIST_FORMAT.key);
      return { head: LIST_FORMAT.initial, rows: [], problem: loaded.failure };
    }
    const isMigrated = v.is(v.object({ version: v.literal(1) }), await this.store.get(LIST_FORMAT.key));
    const rows: Row[] = [];
    let problem: StorageProblem | undefined;
    for (const key of loaded.value.pages.map(pageKey)) {
      const page = v.safeParse(v.array(isMigrated ? rowOfVersion1 : row), await this.store.get(key));
      if (page.success) rows.push(...page.output);
      else {
        await setAside(this.store, key);
        problem = "damaged";
      }
    }
    return { head: loaded.value, rows, problem, isMigrated };
  }

  /** `files` are bibliographies' bytes by source, or `undefined` for one that has gone. */
  async save(
    parts: Omit<Head, "pages">,
    rows: Iterable<Row>,
    changedPages: Set<number>,
    files: Map<number, Uint8Array | undefined>,
  ): Promise<void> {
    if (this.#isNewer) return;
    const pages = new Map<number, Row[]>();
    for (const each of rows) pages.get(pageOf(each))?.push(each) ?? pages.set(pageOf(each), [each]);
    const changes: Changes = new Map([
      [LIST_FORMAT.key, { ...parts, pages: [...pages.keys()], version: LIST_FORMAT.version }],
    ]);
    for (const page of changedPages) changes.set(pageKey(page), pages.get(page));
    for (const [id, bytes] of files) changes.set(fileKey(id), bytes);
    await this.store.write(changes);
  }

  async file(id: number): Promise<Uint8Array | undefined> {
    const stored = await this.store.get(fileKey(id));
    return stored instanceof Uint8Array ? stored : undefined;
  }
}
