import { readdirSync, readFileSync } from "node:fs";
import { parse } from "@retorquere/bibtex-parser";
import { describe, expect, test } from "vitest";
import { CLASSIC, inFolder } from "../programs/tex.js";
import { openBib, SAMPLE_SWHID } from "../unit/support/documents.js";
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

describe.each(readdirSync(pathOf("documents")).filter((name) => name.endsWith(".bib")))("%s", async (name) => {
  const original = readFileSync(pathOf(`documents/${name}`));
  const { changes, written } = await openBib(original);
  const additions = new Map(changes.map(({ key, additions }) => [key, additions]));

  test("is only added to, and a second run changes nothing", async () => {
    const rest = changes
      .flatMap((change) => change.additions)
      .reduce((text, added) => text.replace(added.text, ""), written.toString("latin1"));
    expect(changes.length).toBeGreaterThan(0);
    expect(rest).toBe(original.toString("latin1"));
    expect((await openBib(written)).written.equals(written)).toBe(true);
  });

  test("has the same entries and fields for an independent parser, and ours besides", () => {
    const [before, after] = [original, written].map(read);
    expect([after.errors.length, after.entries.length]).toEqual([before.errors.length, before.entries.length]);
    for (const [index, { key, type, fields }] of before.entries.entries()) {
      const ours = (additions.get(key) ?? []).map(({ field, isAppended }) => [
        field,
        field === "swhid"
          ? SAMPLE_SWHID
          : expect.toSatisfy(
              (value) => value.startsWith(isAppended ? fields[field] : "Archived") && value.includes("swh:1:rev:"),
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
