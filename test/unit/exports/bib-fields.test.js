import { expect, test } from "vitest";
import { bibEntries } from "../../../src/base/text/bib.ts";
import { splice } from "../../../src/base/text/splice.ts";
import { additionsFor, preambleFor } from "../../../src/paper/exports/bib-fields.ts";
import { PREAMBLE, SWHID_PREAMBLE } from "../../../src/paper/references/preamble.ts";
import { linksOf } from "../support/documents.js";

const CORE = `swh:1:rev:${"5a".repeat(20)}`;
const SWHID = `${CORE};origin=https://example.org/~a/b_c/package=d`;
const WORDS = String.raw`Archived at \url{https://archive.softwareheritage.org/${CORE}}`;

const spliced = (text, insertions) => Buffer.from(splice(Buffer.from(text), text, insertions)).toString();

function written(text, inherited = {}) {
  const [entry] = bibEntries(text);
  const additions = additionsFor(text, entry, SWHID, { inherited: new Map(Object.entries(inherited)) });
  return spliced(text, additions).replaceAll(WORDS, "WORDS").replace(SWHID.replace("~", "%7E"), "ID");
}

test.each([
  ["misc", "year = 1", "year = 1, note = {WORDS}, publisher = {WORDS}"],
  ["software", "publisher = {Zenodo}", "publisher = {Zenodo}, note = {WORDS}, institution = {WORDS}"],
  ["misc", "publisher = {A}, institution = {B}", "publisher = {A}, institution = {B}, note = {WORDS}"],
  ["misc", 'note = {}, publisher = ""', 'note = {WORDS}, publisher = "WORDS"'],
  ["manual", 'NOTE = "Seen"', 'NOTE = "Seen. WORDS", publisher = {WORDS}'],
  ["book", "note = {Seen.}", "note = {Seen. WORDS}, institution = {WORDS}"],
  ["article", "note = seen", "note = seen # {. WORDS}"],
  ["manual", "organization = {R}", "institution = {WORDS}, organization = {R}, note = {WORDS}"],
  ["techreport", "year = 1", "year = 1, note = {WORDS}, howpublished = {WORDS}"],
  ["booklet", "howpublished = {GitHub}", "howpublished = {GitHub. WORDS}"],
  ["booklet", "howpublished = {http://a.b}", "howpublished = {http://a.b}, note = {WORDS}, publisher = {WORDS}"],
])("a %s with %s", (type, before, after) => {
  expect(written(`@${type}{a, ${before}}`)).toBe(`@${type}{a, ${after}, swhid = {ID}}`);
});

test.each([
  [{ note: "Seen\n  in May" }, "note = {Seen in May. WORDS}, publisher = {WORDS}"],
  [{ note: "Vu en août" }, "addendum = {WORDS}, publisher = {WORDS}"],
  [{ note: 'Seen" # may # "' }, "addendum = {WORDS}, publisher = {WORDS}"],
  [{ publisher: "Zenodo" }, "note = {WORDS}, institution = {WORDS}"],
])("what comes from a crossref parent is not hidden: %o", (inherited, added) => {
  expect(written("@misc{a, crossref = {b}}", inherited)).toBe(`@misc{a, crossref = {b}, ${added}, swhid = {ID}}`);
});

test.each([
  ["@misc{a, year = 1}", "@misc{a, year = 1}\n\nOURS"],
  ["@misc(a, year = 1)\r\n% end\r\n", "@misc(a, year = 1)\r\n\r\nOURS\r\n% end\r\n"],
  ["@misc{a, year = 1} @misc{b, title = {Open", "@misc{a, year = 1}\n\nOURS\n @misc{b, title = {Open"],
])("the preamble follows the last whole entry of %j, once", (text, expected) => {
  const after = spliced(text, [preambleFor(text)]);
  expect(after.replace(SWHID_PREAMBLE, "OURS")).toBe(expected);
  expect(preambleFor(after)).toBeUndefined();
});

test("the preamble of the panel's references serves too", () => {
  expect(preambleFor(`@misc{a, year = 1}\n${PREAMBLE}\n`)).toBeUndefined();
});

test("the preamble is ASCII on one line, and puts nothing on a list", async () => {
  expect(PREAMBLE).toMatch(/^[ -~]+$/);
  expect((await linksOf("refs.bib", Buffer.from(PREAMBLE))).links).toEqual([]);
});
