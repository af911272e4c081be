import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSwhid } from "../../../src/archive/find-swhids.ts";
import { qualifiedSwhid } from "../../../src/archive/swhid.ts";
import { destinationOfSelection } from "../../../src/extension/background/destinations.ts";
import { identifierFormats } from "../../../src/paper/references/identifier-formats.ts";
import { readAsArchive } from "../../sandbox/permalinks.js";
import { check } from "../support/seed.js";

const ID = "0123456789abcdef0123456789abcdef01234567";
const CORE = `swh:1:cnt:${ID}`;
const ARCHIVE = "https://archive.softwareheritage.org";
const hostile = fc.string({ unit: fc.constantFrom(..."a/;%#?\\{}$&_^~()[]<>\"'` \né😀"), minLength: 1 });

test("each format escapes a path in its own way", () => {
  const swhid = { kind: "cnt", id: ID, path: "a (b);{c}.txt", lines: "2-4" };
  const link = `${ARCHIVE}/${CORE};path=/a%2520%28b%29%253B%7Bc%7D.txt;lines=2-4`;
  expect(Object.fromEntries(Object.entries(identifierFormats).map(([name, write]) => [name, write(swhid)]))).toEqual({
    swhid: `${CORE};path=/a%20(b)%3B{c}.txt;lines=2-4`,
    core: CORE,
    cff: `identifiers:\n  - type: swh\n    value: "${CORE}"\n`,
    permalink: link,
    markdown: `[${CORE}](${link})`,
    latex: `\\href{${ARCHIVE}/${CORE};path=/a\\%2520\\%28b\\%29\\%253B\\%7Bc\\%7D.txt;lines=2-4}{\\texttt{${CORE}}}`,
    badge: `[![Software Heritage](${ARCHIVE}/badge/${CORE}/)](${link})`,
  });
});

test("no path can end a qualifier, a link or a TeX group, and each can be read back", () => {
  check(
    fc.property(hostile, (path) => {
      const swhid = { kind: "cnt", id: ID, path };
      const [, qualifier, ...extra] = qualifiedSwhid(swhid).split(";");
      expect([decodeURIComponent(qualifier), extra]).toEqual([`path=/${path}`, []]);
      expect(readAsArchive(identifierFormats.permalink(swhid))).toEqual({ core: CORE, path: `/${path}` });
      expect(identifierFormats.markdown(swhid)).toMatch(/^\[[\w:]+\]\([^\s()<>[\]\\"`]+\)$/);
      expect(identifierFormats.latex(swhid)).toMatch(/^\\href\{(?:[^\s{}\\%#~^$&]|\\%)+\}\{\\texttt\{[\w:]+\}\}$/);
    }),
  );
});

describe("a selected SWHID", () => {
  test.each([
    [CORE.toUpperCase(), CORE],
    [`(${CORE}).`, CORE],
    [`swh:1:cnt:${ID.slice(0, 20)}\n  ${ID.slice(20)}`, CORE],
    [`${ARCHIVE}/${CORE};origin=https://example.org/a;lines=1-2`, `${CORE};origin=https://example.org/a;lines=1-2`],
  ])("%j is read", (selection, swhid) => {
    expect(readSwhid(selection)).toEqual({ ok: true, value: swhid });
    expect(destinationOfSelection(selection)).toEqual({ link: `${ARCHIVE}/${swhid}` });
  });

  test.each([
    ["hello", "starts with “swh:1:”. The selection is “hello”"],
    [`swh:2:cnt:${ID}`, "version is 1, not “2”"],
    [`swh:1:file:${ID}`, "“file” is not a kind"],
    [CORE.slice(0, -1), "This one has 39"],
    [`${CORE.slice(0, -1)}g`, "This one has “g”"],
    [`${CORE};colour=red`, "“colour” is not a qualifier"],
    [`${CORE};lines=two`, "“lines=two”"],
    [`swh:1:dir:${ID};lines=2`, "belongs only on a file"],
  ])("%j is refused with its fault", (selection, fault) => {
    expect(destinationOfSelection(selection).message).toContain(fault);
  });
});
