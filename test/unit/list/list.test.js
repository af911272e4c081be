import { expect } from "vitest";
import { sourceName, whereItStood } from "../../../src/paper/answers/list-words.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { MAX_ROWS } from "../../../src/paper/list/row.ts";
import { openStore, test } from "../support/world.js";
import stored from "./version-1.json" with { type: "json" };

const links = (count, from = 0) =>
  Array.from({ length: count }, (_, index) => `github.com/a/r${from + index}`).join("\n");

test("duplicates merge across spellings and files, and each row says where it stood", async ({ world }) => {
  const { list, add } = await world.openList();
  await add(
    "a.txt",
    "github.com/Ada/Engine\nhttp://www.github.com/ada/engine.git/\ngithub.com/ada/engine/issues/3\ngithub.com/ada/engine/tree/v1",
  );
  await add("b.bib", "@misc{key, url = {https://github.com/ada/engine/releases/tag/v1}}\n% github.com/ada/old");
  expect(list.rows.map((row) => [row.version, row.isTicked, ...whereItStood(row, list.sources)])).toEqual([
    [undefined, true, "a.txt: line 1, line 2, line 3"],
    ["v1", true, "a.txt: line 4", "b.bib: entry key"],
    [undefined, false, "b.bib: line 2, outside the main text"],
  ]);
  list.removeSource(list.sources[0].id);
  expect(list.rows.map(({ provenance }) => provenance.length)).toEqual([1, 1]);
});

test("a source that is read again keeps its rows' answers and ticks, and loses the rest", async ({ world }) => {
  const { list, add } = await world.openList();
  await add("a.txt", links(2));
  list.update([list.rows[1].id], { isTicked: false, finding: { state: "current" } });
  await add("a.txt", links(2, 1));
  expect(list.rows).toMatchObject([{ isTicked: false, finding: { state: "current" } }, { isTicked: true }]);
});

test.for([
  ["another file", "b.txt", links(1, MAX_ROWS)],
  ["one more line", "a.txt", links(MAX_ROWS + 1)],
])("%s past the limit is refused, and changes no row", async ([, name, text], { world }) => {
  const { list, add } = await world.openList();
  await add("a.txt", links(MAX_ROWS));
  await add(name, text);
  expect([list.rows.length, list.sources.at(-1)]).toMatchObject([
    MAX_ROWS,
    { name, problem: expect.stringContaining("20,000") },
  ]);
});

test("a revision that cannot be read leaves the rows of the last, and says so", async ({ world }) => {
  const { list, add } = await world.openList();
  await add("a.txt", links(2));
  await add(
    "a.txt",
    Uint8Array.from({ length: 999 }, (_, index) => index * 7),
  );
  expect([list.rows.length, list.sources]).toMatchObject([
    2,
    [{ problem: expect.stringMatching(/not text.*before are kept/) }],
  ]);
});

test("rows that leave and come back have their answers and ticks", async ({ world }) => {
  const { list, add } = await world.openList();
  await add("a.txt", links(2));
  list.update([list.rows[0].id], { finding: { state: "current" } });
  list.update([list.rows[1].id], { isTicked: false });
  list.removeSource(list.sources[0].id);
  await add("b.txt", links(2));
  expect(list.rows.map((row) => [row.finding?.state, row.isTicked, ...whereItStood(row, list.sources)])).toEqual([
    ["current", true, "b.txt: line 1"],
    [undefined, false, "b.txt: line 2"],
  ]);
});

test.for([
  ["picked together", true, links(3, 1), ["a.txt", "a.txt (2)"], undefined],
  ["with other links", false, links(3, 2), ["a.txt", "a.txt (2)"], undefined],
  ["with most of the same links", false, links(3, 1), ["a.txt"], 1],
  ["the second with no links, are both kept", false, "Books only.", ["a.txt", "a.txt (2)"], undefined],
])("two files of one name, %s", async ([, isTogether, second, names, replaced], { world }) => {
  const { list, add } = await world.openList();
  const together = isTogether ? new Set() : undefined;
  await add("a.txt", links(3), together);
  await add("a.txt", second, together);
  expect([list.sources.map(sourceName), list.sources.at(-1).replaced]).toEqual([names, replaced]);
});

test("the list is stored, and an answer rewrites one page of it", async ({ world }) => {
  const store = openStore();
  const { list, add } = await world.openList(store);
  await add("a.txt", links(350));
  const before = new Map(store.values);
  list.update([list.rows[120].id], { pending: "check" });
  expect([...store.values].filter(([key, value]) => before.get(key) !== value).map(([key]) => key)).toEqual([
    "list rows 1",
  ]);
  expect((await world.openList(store)).list.rows).toEqual(list.rows);
});

async function openStored(world, changes) {
  const store = openStore();
  await store.write(new Map(Object.entries({ ...stored, ...changes })));
  return { store, ...(await world.openList(store)) };
}

test("what version 1 stored opens whole, with its answers, and is then stored in today's", async ({ world }) => {
  const { list, store } = await openStored(world);
  const { text, sources, owners } = stored.list;
  expect([list.problem, list.text, list.sources, list.owners]).toMatchObject([undefined, text, sources, owners]);
  const [pending, { sightings, answer, ...subject }] = stored["list rows 0"];
  const { notes, caveats, retryAt, ...facts } = answer;
  expect(list.rows).toMatchObject([
    { id: pending.id, pending: "check" },
    { ...subject, finding: facts },
  ]);
  expect(recordOf({ row: list.rows[1], state: answer.state }, sources)).toMatchObject({
    places: ["refs.bib: entry key"],
    notes: [...notes, caveats[0].text],
    swhidOf: "named",
  });
  expect([(await store.get("list")).version, (await world.openList(store)).list.rows]).toEqual([4, list.rows]);
});

test("a newer list is never written over, and a damaged one is set aside", async ({ world }) => {
  const newer = await openStored(world, { list: { version: 5 } });
  await newer.add("a.txt", links(1));
  expect([newer.list.problem, await newer.store.get("list"), await newer.store.get("list rows 0")]).toEqual([
    "newer",
    { version: 5 },
    stored["list rows 0"],
  ]);
  const damaged = await openStored(world, { "list rows 0": ["lost"] });
  expect([damaged.list.problem, [...damaged.store.values.values()]]).toEqual([
    "damaged",
    expect.arrayContaining(['["lost"]']),
  ]);
});
