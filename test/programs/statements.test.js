// What real entries state of their version, against the corpus's labels.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pathOf, readText } from "../corpus/corpus.js";
import { citedWords, linksOf, openBib } from "../unit/support/documents.js";
import { BIBLATEX, CLASSIC, typeset } from "./tex.js";

const [columns, ...lines] = readText("bibliographies/expected.tsv")
  .trimEnd()
  .split("\n")
  .map((line) => line.split("\t"));
const labels = lines.map((cells) => Object.fromEntries(columns.map((name, at) => [name, cells[at]])));
const bytesOf = ({ file }) => readFileSync(pathOf(`bibliographies/${file}`));

/** The labels have a date as it was written. Written apart from the product's reader. */
function daysIn(written) {
  const [, first, second, year] = /^(\d\d)-(\d\d)-(\d{4})$/.exec(written) ?? [];
  const spellings = year
    ? [`${year}-${first}-${second}`, `${year}-${second}-${first}`]
    : [`${written.replace(".", "")} UTC`];
  return spellings
    .flatMap((each) => new Date(each).toJSON()?.slice(0, 10) ?? [])
    .sort()
    .join();
}

test("every labelled version, commit and access date is read, and no other", async () => {
  const [read, expected] = [[], []];
  for (const label of labels) {
    const repository = label.link.replace("http:", "https:").split("/").slice(0, 5).join("/");
    const { links } = await linksOf(label.file, bytesOf(label));
    const { cited = {} } = links.find(
      (row) => row.repository === repository && row.positions.some(({ at }) => at === label.key),
    );
    read.push([label.key, cited.versions?.join() ?? "", cited.commit ?? "", cited.accessed?.days.join() ?? ""]);
    expected.push([label.key, label.stated_version, label.stated_commit, daysIn(label.stated_access_date)]);
  }
  expect(read).toEqual(expected);
  expect(expected.flatMap(([, ...stated]) => stated.filter(Boolean))).toHaveLength(34);
});

test("an entry starts ticked only if it cites code", async () => {
  const wrong = [];
  for (const label of labels) {
    const { isChosen, doubt } = (await openBib(bytesOf(label))).changes.find(({ key }) => key === label.key);
    if ((isChosen || doubt === "newest") !== (label.cites === "code or its files")) wrong.push(label.key);
  }
  expect(wrong).toEqual([]);
});

const STATING = String.raw`
@manual{a, author = {Ada Lovelace and Charles Babbage}, title = {tide: Tidal Analysis Package}, year = 2019,
  note = {R package version 2.5-6}, url = {https://CRAN.R-project.org/package=tide}}
@misc{b, author = {Mary Somerville}, title = {Wave}, year = 2019, howpublished = {\url{https://github.com/mary/wave}},
  note = {Accessed: 2019-05-03}}
@misc{c, author = {Caroline Herschel}, title = {Comet}, year = 2020, url = {https://github.com/lina/comet}}
@manual{d, author = {Emmy Noether}, title = {No link}, year = 2019, note = {R package version 9.9}}`;

test.each([
  ["plainnat", CLASSIC.plainnat],
  ["IEEEtran", CLASSIC.IEEEtran],
  ["ACM", CLASSIC.ACM],
  ["elsarticle-num", CLASSIC["elsarticle-num"]],
  ["elsarticle-harv", { ...CLASSIC.plainnat, style: "elsarticle-harv" }],
  ["biblatex", BIBLATEX.biblatex],
])("what entries state is still read in the .bbl and the print of %s", async (_, style) => {
  const { bbl, text } = await typeset({ ...style, bib: STATING });
  for (const [name, content] of Object.entries({ "a.bbl": bbl, "a.txt": text })) {
    const { links } = await linksOf(name, content);
    expect(
      links.map(({ link, cited }) => `${/\w+$/.exec(link)} ${citedWords(cited).replace("~", "")}`).sort(),
      content,
    ).toEqual(["comet ", "tide 2.5-6", "wave 2019-05-03"]);
  }
});
