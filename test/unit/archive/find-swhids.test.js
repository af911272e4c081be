import fc from "fast-check";
import { expect, test } from "vitest";
import { findSwhids, readSwhid } from "../../../src/archive/find-swhids.ts";
import { permalink } from "../../../src/archive/links.ts";
import { qualifiedSwhid } from "../../../src/archive/swhid.ts";
import { readAsArchive } from "../../sandbox/permalinks.js";
import { check } from "../support/seed.js";

const ID = "0123456789abcdef0123456789abcdef01234567";
const DIR = `swh:1:dir:${ID}`;
const CNT = `swh:1:cnt:${ID}`;
const ORIGIN = "origin=https://example.org/a_b";
const all = (text) => findSwhids(text).map(({ swhid }) => swhid);

test.each([
  [`See ${DIR} and ⟨${CNT};lines=2-4⟩, as before.`, [DIR, `${CNT};lines=2-4`]],
  [`${DIR};${ORIGIN}\n${CNT};${ORIGIN}\n`, [`${DIR};${ORIGIN}`, `${CNT};${ORIGIN}`]],
  [`${DIR};${ORIGIN}\nThe next line.`, [`${DIR};${ORIGIN}`]],
  [`${DIR};origin=https://exam\nple.org/a_b;anchor=${DIR}`, [`${DIR};${ORIGIN};anchor=${DIR}`]],
  [`7,${DIR};${ORIGIN},2020`, [`${DIR};${ORIGIN}`]],
  [`{${DIR};origin=https://example.org/a\\_b;path=na\n   me\n  }`, [`${DIR};${ORIGIN};path=name`]],
  [`(${CNT};path=/a(1).c).`, [`${CNT};path=/a(1).c`]],
  [`${DIR}0 ${DIR.slice(0, -1)}.`, []],
])("%j holds its SWHIDs", (text, swhids) => {
  expect(all(text)).toEqual(swhids);
});

test("a line may break anywhere inside braces", () => {
  const swhid = `${CNT};${ORIGIN};visit=swh:1:snp:${ID};path=/src/a-b.c`;
  for (let at = 1; at < swhid.length; at++)
    expect(all(`{${swhid.slice(0, at)}\r\n    ${swhid.slice(at)}}`), swhid.slice(0, at)).toEqual([swhid]);
});

test("a permalink gives the archive the very origin and path, and is read back as its SWHID", () => {
  const name = fc.string({ unit: fc.constantFrom("a", ";", "%41", "%", " ", "#", "?", "é", "/") });
  check(
    fc.property(name, name, (repository, file) => {
      const [origin, path] = [`https://example.org/${repository}x`, `${file}x`];
      const swhid = qualifiedSwhid({ kind: "cnt", id: ID, origin, path });
      expect(readAsArchive(permalink(swhid))).toEqual({ core: CNT, origin, path: `/${path}` });
      expect(readSwhid(permalink(swhid)).value).toBe(swhid);
    }),
  );
});

test("a permalink leaves out the bytes, which the archive refuses", () => {
  expect(readAsArchive(permalink(readSwhid(`${CNT};bytes=1-9;path=/a`).value))).toEqual({ core: CNT, path: "/a" });
});
