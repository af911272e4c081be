import { expect, test } from "vitest";
import { findSwhids, readSwhid } from "../../src/archive/find-swhids.ts";
import { readText } from "./corpus.js";

const rows = readText("swhids.jsonl").trim().split("\n").map(JSON.parse);

test.each(rows)("$expected is read when selected", ({ text, expected }) => {
  expect(readSwhid(text)).toEqual({ ok: true, value: expected });
  expect(readSwhid(text.replace(/\s+/g, " "))).toEqual({ ok: true, value: expected });
});

test("all 67 are found in one long text", () => {
  expect(rows).toHaveLength(67);
  const found = findSwhids(rows.map(({ text }) => `Words before ${text} and after.`).join("\n"));
  const isRepeat = ({ swhid }, index) => found[index - 1]?.swhid.startsWith(swhid);
  const kept = new Set(found.filter((each, index) => !isRepeat(each, index)).map(({ swhid }) => swhid));
  expect(kept).toEqual(new Set(rows.map(({ expected }) => expected)));
});
