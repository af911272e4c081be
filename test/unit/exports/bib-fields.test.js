import { expect, test } from "vitest";
import { openBib } from "../support/documents.js";

const CORE = `swh:1:rev:${"5a".repeat(20)}`;
const SWHID = `${CORE};origin=https://example.org/~a/b_c/package=d`;
const URL = "url = {https://github.com/a/b}";
const HOW = String.raw`howpublished = {\url{https://github.com/a/b}}`;

async function written(text, program, finding = { swhidOf: "named" }) {
  const bytes = (await openBib(text, { swhid: SWHID, ...finding }, program)).written;
  return String(bytes)
    .replaceAll(`https://archive.softwareheritage.org/${CORE}`, "LINK")
    .replaceAll(String.raw`Archived at \url{LINK}`, "WORDS")
    .replaceAll(SWHID.replace("~", "%7E"), "ID");
}

test.each([
  ["latex", "misc", URL, `${URL}, note = {WORDS}`],
  ["latex", "booklet", `${URL}, publisher = {Zenodo}`, `${URL}, publisher = {Zenodo}, note = {WORDS}`],
  ["latex", "misc", `note = "", ${URL}`, `note = "WORDS", ${URL}`],
  ["latex", "manual", `NOTE = "Seen", ${URL}`, `NOTE = "Seen. WORDS", ${URL}`],
  ["latex", "book", `${URL}, note = {Seen.}`, `${URL}, note = {Seen. WORDS}`],
  ["latex", "article", `${URL}, note = seen`, `${URL}, note = seen # {. WORDS}`],
  ["pandoc", "software", `${URL}, note = {Seen}`, `${URL}, note = {Seen}, howpublished = {WORDS}`],
  ["pandoc", "misc", `${URL}, howpublished = {GitHub}`, `${URL}, howpublished = {GitHub. WORDS}`],
  ["pandoc", "misc", HOW, `${HOW}, url = {LINK}`],
  ["pandoc", "misc", `${HOW}, ${URL}`, `${HOW}, ${URL}, note = {WORDS}`],
  ["pandoc", "article", HOW, `${HOW}, url = {LINK}`],
  ["typst", "misc", HOW, `${HOW}, url = {LINK}`],
  ["typst", "misc", URL, `${URL}, note = {Archived at LINK}`],
  ["typst", "misc", `${HOW}, urldate = {2019-01-01}`, `${HOW}, urldate = {2019-01-01}, note = {Archived at LINK}`],
])("for %s, a %s with %s", async (program, type, before, after) => {
  expect(await written(`@${type}{a, ${before}}`, program)).toBe(`@${type}{a, ${after}, swhid = {ID}}`);
});

const dated = (by) => ({
  swhidOf: "dated",
  derivation: { from: "access-date", dating: { by, day: "2019-05-03", at: Date.parse("2019-04-20") } },
});

test.each([
  [{ swhidOf: "newest" }, "copy of 2026-01-02"],
  [{ swhidOf: "newest", state: "elsewhere", checkedAt: Date.parse("2026-03-04") }, "as it stood on 2026-03-04"],
  [dated("history"), "commit of 2019-04-20, the last before 2019-05-03"],
  [dated("visit"), "copy of 2019-04-20, the last before 2019-05-03"],
  [{ swhidOf: "named", derivation: { from: "choice", tag: "v1.2" } }, "tag v1.2"],
])("a version that the entry does not name is told: %j", async (finding, remark) => {
  expect(await written(`@misc{a, ${URL}}`, "latex", finding)).toContain(`note = {WORDS (${remark})}`);
  expect(await written(`@misc{a, ${HOW}}`, "typst", finding)).toContain(
    `url = {LINK}, note = {The link is to the archived code (${remark})}`,
  );
});

test.each([
  ["{Seen\n  in May}", "note = {Seen in May. WORDS}"],
  ["{Vu en août}", "addendum = {WORDS}"],
])("the note %j of a crossref parent is not hidden", async (note, added) => {
  expect(await written(`@misc{a, crossref = {b}, ${URL}} @misc{b, note = ${note}}`, "latex")).toBe(
    `@misc{a, crossref = {b}, ${URL}, ${added}, swhid = {ID}} @misc{b, note = ${note}}`,
  );
});
