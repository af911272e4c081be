import { readdirSync, readFileSync } from "node:fs";
import { parse } from "@retorquere/bibtex-parser";
import { describe, expect, test } from "vitest";
import { withSwhids } from "../programs/real-entries.js";
import { CLASSIC, inFolder } from "../programs/tex.js";
import { openBib } from "../unit/support/documents.js";
import { pathOf } from "./corpus.js";

const read = (bytes) =>
  parse(bytes.toString(), {
    raw: true,
    sentenceCase: false,
    unsupported: "ignore",
    verbatimFields: [/./],
    applyCrossRef: false,
  });

/** Line numbers move when lines are added. */
async function complaintsOfBibtex(bib, style) {
  const files = { "refs.bib": bib, "paper.aux": `\\citation{*}\n\\bibdata{refs}\n\\bibstyle{${style}}\n` };
  const output = await inFolder(files, (run) => run("bibtex", "paper").catch(({ stdout }) => stdout));
  expect(output).toContain("refs.bib");
  return output.replace(/line \d+/g, "line");
}

const files = ["documents", "bibliographies"].flatMap((folder) =>
  readdirSync(pathOf(folder))
    .filter((name) => name.endsWith(".bib"))
    .map((name) => `${folder}/${name}`),
);

test.each(readdirSync(pathOf("bibliographies")).filter((name) => name.endsWith(".bib")))(
  "a second run changes nothing in %s",
  async (name) => {
    const original = readFileSync(pathOf(`bibliographies/${name}`));
    const { written } = await openBib(original);
    expect(written.length).toBeGreaterThan(original.length);
    expect((await openBib(written)).written.equals(written)).toBe(true);
  },
);

describe.each(files)("%s", (path) => {
  const original = readFileSync(pathOf(path));
  const { entries, insertions, bib: written } = withSwhids(original);
  const changed = new Map(entries.map((entry) => [entry.key, entry]));

  test("is only added to", () => {
    const rest = insertions.reduce((text, added) => text.replace(added.text, ""), written.toString("latin1"));
    expect(entries.length).toBeGreaterThan(0);
    expect(rest).toBe(original.toString("latin1"));
  });

  test("has the same entries and fields for an independent parser, and ours besides", () => {
    const [before, after] = [original, written].map(read);
    expect([after.errors.length, after.entries.length]).toEqual([before.errors.length, before.entries.length]);
    for (const [index, { key, type, fields }] of before.entries.entries()) {
      const { additions = [], swhid } = changed.get(key) ?? {};
      const ours = additions.map(({ field, way }) => [
        field,
        expect.toSatisfy(
          (value) =>
            String(value).startsWith(way === "appended" ? (fields[field] ?? "") : "") &&
            String(value).includes(swhid.slice(-40)),
        ),
      ]);
      const now = after.entries[index];
      expect([now.key, now.type, now.fields]).toEqual([key, type, { ...fields, ...Object.fromEntries(ours) }]);
    }
  });

  test.each(Object.keys(CLASSIC))("gives BibTeX no new complaint under %s", async (setUp) => {
    const { style } = CLASSIC[setUp];
    const known = (await complaintsOfBibtex(original, style)).split("\n");
    const now = (await complaintsOfBibtex(written, style)).split("\n");
    expect(now.filter((line) => !known.includes(line) && !line.startsWith("(There w"))).toEqual([]);
  });
});
