// Every pointer to software in real papers is a row, or is listed as an other link.
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { sourcesOf } from "../unit/support/documents.js";
import { pathOf, readText } from "./corpus.js";

const files = readdirSync(pathOf("papers")).filter((name) => name !== "expected.tsv");
const labels = readText("papers/expected.tsv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([file, kind, identifier, written]) => ({ file, kind, identifier, written }));

const bare = (text) =>
  decodeURIComponent(text)
    .toLowerCase()
    .replace(/^https?:\/\/(?:www\.)?|#.*|\/$/g, "");
const JUDGED = {
  forge: ({ repository = "" }, identifier) => bare(repository) === bare(identifier),
  zenodo: ({ doi }, identifier) => doi === identifier,
  ...Object.fromEntries(
    ["cran", "pypi", "bioconductor"].map((type) => [
      type,
      (row, name) => row.package?.toLowerCase() === `pkg:${type}/${name.toLowerCase()}`,
    ]),
  ),
};

const read = new Map();

beforeAll(async () => {
  for (const file of files) {
    const found = (await sourcesOf(file, readFileSync(pathOf(`papers/${file}`)))).map((source) => source.found);
    read.set(file, {
      rows: found.flatMap(({ links }) => links),
      others: found.flatMap(({ others = [] }) => others),
      found,
    });
  }
}, 180_000);

const isRow = ({ file, kind, identifier }) => read.get(file).rows.some((row) => JUDGED[kind]?.(row, identifier));

function isListed({ file, identifier, written }) {
  const { rows, others } = read.get(file);
  const names = [bare(written), bare(identifier), `doi.org/${bare(identifier)}`];
  return [...rows, ...others].some(({ link }) => names.includes(bare(link).replace(/^dx\./, "")));
}

const named = (missed) => missed.map(({ file, identifier }) => `${file} ${identifier}`);

test("all 24 are read", () => {
  const problems = [...read].flatMap(([file, { found }]) =>
    found.flatMap(({ problem }) => (problem ? [[file, problem]] : [])),
  );
  expect([files.length, problems]).toEqual([24, []]);
});

test("every pointer gets a row or is listed", () => {
  expect([labels.length, named(labels.filter((label) => !isRow(label) && !isListed(label)))]).toEqual([135, []]);
});

test("every pointer to a forge, Zenodo or a registry gets a row", () => {
  const judged = labels.filter(({ kind }) => kind in JUDGED);
  expect([judged.length, named(judged.filter((label) => !isRow(label)))]).toEqual([87, []]);
});

test("a reference manager's fields and a footnote's mark make no false link", () => {
  const links = (file) => [...read.get(file).rows, ...read.get(file).others].map(({ link }) => link);
  expect(links("opv-mendeley.docx").filter((link) => /citation-style-language|mendeley\.com/.test(link))).toEqual([]);
  expect(links("icse-ros.pdf").filter((link) => /ros\.org.*\d$|github.*\d$/.test(link))).toEqual([]);
});
