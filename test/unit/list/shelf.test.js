import { expect, test } from "vitest";
import { nameOfList } from "../../../src/paper/answers/list-words.ts";
import { takeIn } from "../../../src/paper/intake/take-in.ts";
import { MOST_EARLIER_LISTS, Shelf } from "../../../src/paper/list/shelf.ts";
import { linksOf } from "../support/documents.js";
import { openStore } from "../support/world.js";
import version1 from "./version-1.json" with { type: "json" };
import version2 from "./version-2.json" with { type: "json" };
import version3 from "./version-3.json" with { type: "json" };
import version4 from "./version-4.json" with { type: "json" };

async function add({ list }, name) {
  const bib = `@misc{a, url = {https://github.com/ada/${name}}}`;
  takeIn(list, list.newSource("file", `${name}.bib`), await linksOf("a.bib", bib), { bibliography: Buffer.from(bib) });
}

async function openStored(sample) {
  const store = openStore();
  await store.write(new Map(Object.entries(sample)));
  return { store, shelf: await Shelf.open(store) };
}

const names = (shelf) => shelf.earlier.map(nameOfList);

test("a list that is put away is named after its files, and opens again whole, after a restart too", async () => {
  const { store, shelf } = await openStored(version1);
  const { rows, text } = shelf.list;
  await shelf.change();
  expect([shelf.list.rows, names(shelf)]).toEqual([[], ["refs.bib"]]);
  await add(shelf, "second");

  const again = await Shelf.open(store);
  await again.change(again.earlier[0].id);
  expect([again.list.rows, again.list.text, names(again)]).toEqual([rows, text, ["second.bib"]]);
});

test("an empty list is not kept, and a deleted one or one past the limit leaves nothing", async () => {
  const { store, shelf } = await openStored({});
  await shelf.change();
  expect(shelf.earlier).toEqual([]);
  for (let count = 0; count <= MOST_EARLIER_LISTS; count++) {
    await add(shelf, `paper${count}-`);
    await shelf.change();
  }
  expect([shelf.earlier.length, [...store.values.values()].join().includes("paper0-")]).toEqual([
    MOST_EARLIER_LISTS,
    false,
  ]);
  for (const { id } of shelf.earlier) await shelf.delete(id);
  expect([...store.values.keys()]).toEqual(["lists"]);
});

test("a list that cannot be stored stays open, and is stored once it can be", async () => {
  const { store, shelf } = await openStored({});
  const { write } = store;
  store.write = () => Promise.reject(new Error("QuotaExceededError"));
  await add(shelf, "paper");
  await shelf.change();
  expect([shelf.list.rows.length, shelf.list.problem, shelf.earlier]).toEqual([1, "unwritable", []]);
  store.write = write;
  await shelf.list.save();
  expect([shelf.list.problem, (await Shelf.open(store)).list.rows.length]).toEqual([undefined, 1]);
});

test("an earlier list can be deleted from a database that takes nothing more", async () => {
  const { store, shelf } = await openStored({});
  await add(shelf, "first");
  await shelf.change();
  const { write } = store;
  store.write = (changes) => ([...changes.values()].some(Boolean) ? Promise.reject(new Error("Full")) : write(changes));
  await shelf.delete(shelf.earlier[0].id);
  expect([shelf.earlier, (await Shelf.open(store)).earlier, [...store.values.keys()]]).toEqual([[], [], ["lists"]]);
});

test("what version 2 stored opens whole", async () => {
  const { shelf } = await openStored(version2);
  expect([shelf.list.problem, shelf.list.rows, shelf.earlier]).toEqual([
    undefined,
    version2["list 1 rows 0"],
    version2.lists.earlier,
  ]);
  await shelf.change(0);
  expect(shelf.list.rows).toEqual(version2["list rows 0"]);
});

test.each([
  [3, version3],
  [4, version4],
])("what version %i stored opens whole", async (_, sample) => {
  const { list } = (await openStored(sample)).shelf;
  const { date, sources } = sample.list;
  expect(list).toMatchObject({ problem: undefined, date, sources, others: sample["list others"] ?? [] });
  expect(list.rows).toEqual(sample["list rows 0"]);
});

test("a package on an unknown host that version 3 stored becomes an unticked guess", async () => {
  const link = "https://rspm.corp.example/cran/latest/src/contrib/secretdrug_0.1.tar.gz";
  const rows = [{ ...version3["list rows 0"].find((row) => row.package), link, isTicked: true }];
  const { list } = (await openStored({ ...version3, "list rows 0": rows })).shelf;
  expect(list.rows).toMatchObject([{ link, isTicked: false, isGuess: true }]);
});

test("the lists of a newer release are left alone", async () => {
  const { store, shelf } = await openStored({ ...version2, lists: { version: 2 } });
  const before = new Map(store.values);
  expect(shelf.list.problem).toBe("newer");
  await add(shelf, "paper");
  await shelf.change();
  expect(store.values).toEqual(before);
});
