import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openBib, SAMPLE_SWHID } from "../support/documents.js";

const PRINTED = `Archived at \\url{https://archive.softwareheritage.org/${SAMPLE_SWHID.split(";")[0]}} (copy of 2026-01-02)`;
const LINK = "url = {https://github.com/a/b}";
const brief = (bytes) => bytes.toString().replaceAll(PRINTED, "WORDS").replaceAll(SAMPLE_SWHID, "ID");
const OURS = "note = {WORDS}, swhid = {ID}";

test.each([
  [`@misc{a, ${LINK}}`, `@misc{a, ${LINK}, ${OURS}}`],
  [
    '@string{l = "https://github.com/a/"} @misc{a, url = l # "b"}',
    `@string{l = "https://github.com/a/"} @misc{a, url = l # "b", ${OURS}}`,
  ],
  [
    `@misc{b, crossref = {a}} @misc{a, ${LINK}, note = {Seen}}`,
    `@misc{b, crossref = {a}, ${OURS.replace("WORDS", "Seen. WORDS")}} @misc{a, ${LINK}, ${OURS.replace("WORDS", "Seen. WORDS")}}`,
  ],
])("%j is only added to, and only once", async (before, after) => {
  const { written } = await openBib(before);
  expect(brief(written)).toBe(after);
  expect((await openBib(written)).written).toEqual(written);
});

test.each([
  [`@misc{a, ${LINK}, SWHID = {}}`, "has-swhid"],
  [`@misc{a, ${LINK}, note = {swh:1:dir:${"0".repeat(40)}}}`, "has-swhid"],
  [`@misc{a, ${LINK} title = {No comma}`.replace("title =", "title"), "broken"],
  [`@comment{@misc{a, ${LINK}}}`, undefined],
])("%j is left alone", async (text, obstacle) => {
  const { changes, written } = await openBib(text);
  expect([changes[0]?.obstacle, written.toString()]).toEqual([obstacle, text]);
});

test.each([
  ["url = {https://github.com/a/b/tree/v1}", {}, undefined, true],
  [LINK, {}, "newest", false],
  [
    "url = {https://github.com/a/b/tree/v1}",
    { caveats: [{ kind: "other-version", why: "renamed" }] },
    "version",
    false,
  ],
  [
    "url = {https://github.com/a/b/tree/v1}",
    { derivation: { from: "address", passedOver: ["version"] } },
    "version",
    false,
  ],
  [LINK, { state: "outdated", open: [{ about: "name" }] }, "open", false],
  ["abstract = {We beat github.com/a/b.}", {}, "mention", false],
])("what cannot be known is the user's to choose: %s", async (field, finding, doubt, isChosen) => {
  const [change] = (await openBib(`@misc{a, ${field}}`, finding)).changes;
  expect([change.doubt, change.isChosen]).toEqual([doubt, isChosen]);
});

test("the cited link counts, and not one that comes before it in the abstract", async () => {
  const { changes } = await openBib(`@article{a, abstract = {github.com/x/y}, ${LINK}}`);
  expect(changes.map(({ row }) => row.repository)).toEqual(["https://github.com/a/b"]);
});

const utf32 = (text) => Buffer.from(Uint32Array.from(Array.from(text), (letter) => letter.codePointAt(0)).buffer);
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text.replace(/[^ -ÿ\r\n]/gu, "é"), "latin1"),
  (text) => Buffer.concat([Buffer.from("\ufeff"), Buffer.from("ÿ\n", "latin1"), Buffer.from(text)]),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => utf32(`\ufeff${text}`),
];

test("in any encoding and with any line end, every other byte stays", async () => {
  const words = fc.string({ unit: fc.constantFrom(..."aà é漢😀") });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...ENCODINGS),
      fc.constantFrom("\n", "\r\n", "\r"),
      words,
      async (encode, end, title) => {
        const entry = (key, added = "") =>
          `% ${title}${end}@misc{${key},${end}  title = {${title}},${end}  ${LINK}${added}${end}}${end}`;
        const added = `,${end}  note = {${PRINTED}},${end}  swhid = {${SAMPLE_SWHID}}`;
        expect((await openBib(encode(entry("a") + entry("b")))).written).toEqual(
          encode(entry("a", added) + entry("b", added)),
        );
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

test.each([
  [`@book{a, ${LINK}}`, "publication"],
  [`@article{a, journal = {Tides}, ${LINK}}`, "publication"],
  [`@misc{a, archiveprefix = {arXiv}, note = {Code: github.com/a/b}}`, "publication"],
  ["@misc{a, url = {https://github.com/a/b/blob/main/paper.pdf}}", "publication"],
  ["@misc{a, journal = {Nature}, note = {github.com/a/b}}", "publication"],
  ["@misc{a, doi = {10.1038/x}, note = {github.com/a/b}}", "publication"],
  ["@misc{a, howpublished = {In Proc. of Tides}, note = {github.com/a/b}}", "publication"],
  ["@online{a, url = {https://example.org/post}, note = {Code at github.com/a/b}}", "publication"],
  [`@article{a, journal = {GitHub repository}, ${LINK}}`, "newest"],
  ["@misc{a, url = {https://github.com/a/b/issues/4}}", "discussion"],
  ["@misc{a, url = {https://gitlab.com/a/b/-/merge_requests/4}}", "discussion"],
  ["@misc{a, url = {https://github.com/a/issues}}", "newest"],
  [`@software{a, ${LINK}, note = {Needs github.com/cd/d}}`, "several"],
  [`@software{a, ${LINK}, note = {Also at www.github.com/A/B.git}}`, "newest"],
])("only software is among the entries that one click takes: %s", async (text, doubt) => {
  const [change] = (await openBib(text)).changes;
  expect([change.doubt, change.isChosen]).toEqual([doubt, false]);
});

describe("a crossref parent", () => {
  const parent = `@software{tool, ${LINK}}`;
  const ofVersion = ({ cited }) => ({
    swhid: cited ? (cited.versions[0] === "1" ? `swh:1:rev:${"1".repeat(40)}` : undefined) : SAMPLE_SWHID,
  });

  test.each([
    ["@software{child, version = {1}, crossref = {tool}}", undefined],
    ["@misc{child, title = {A part}, crossref = {tool}}", undefined],
    ["@software{child, version = {2}, crossref = {tool}}", "child"],
    [
      "@software{child, version = {1}, crossref = {tool}} @misc{grandchild, version = {2}, crossref = {child}}",
      "child",
    ],
    ["@misc{child, url = {https://example.org/}, crossref = {TOOL}}", "child"],
  ])("of %s is left alone for the sake of %s", async (children, heir) => {
    const change = (await openBib(`${children}\n${parent}`, ofVersion)).all.at(-1);
    expect([change.heir, change.isChosen]).toEqual([heir, heir === undefined]);
  });
});

test("a parent is left alone while its child is not ticked", async () => {
  const { changes } = await openBib(`@article{child, journal = {Tides}, crossref = {tool}} @software{tool, ${LINK}}`);
  expect(changes.at(-1).heir).toBe("child");
});
