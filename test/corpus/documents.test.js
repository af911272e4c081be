import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { linksOf } from "../unit/support/documents.js";
import { pathOf, readText } from "./corpus.js";

const files = readdirSync(pathOf("documents")).filter((name) => name !== "expected.tsv");
/** As in the labels: a file, and a repository cut to its owner and name. */
const pair = (file, repository) => `${file} ${repository.toLowerCase().split("/").slice(0, 5).join("/")}`;
const labels = readText("documents/expected.tsv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));
const expected = new Set(labels.map(([file, repository]) => pair(file, repository)));

/** Each of these stands only as the `origin` of a SWHID. The SWHID is the row. They still count as missed. */
const DISPUTED = [
  "manubot-weasyprint.pdf https://github.com/greenelab/manubot",
  "manubot-weasyprint.pdf https://github.com/greenelab/manubot-rootstock",
  "rescience-3886447.pdf https://github.com/rougier/tyrc-apple",
  "rescience-published.bib https://gitorious.org/ocamlp3l/ocamlp3l_cvs",
];
/** Google Code and SourceForge's project pages are not among the labelled addresses. They still count as wrong. */
const UNLABELLED = /code\.google\.com|sourceforge\.net/;

const found = new Set();
const problems = [];

beforeAll(async () => {
  for (const file of files) {
    const { links, problem } = await linksOf(file, readFileSync(pathOf(`documents/${file}`)));
    if (problem) problems.push([file, problem]);
    // A guess is an other link until the forge confirms it.
    for (const { repository, isGuess } of links) if (repository && !isGuess) found.add(pair(file, repository));
  }
}, 120_000);

test("all 34 documents are read", () => {
  expect([files.length, problems]).toEqual([34, []]);
});

test("at least 98% of the expected repositories are found, and only disputed ones are missed", () => {
  const missed = [...expected].filter((each) => !found.has(each));
  expect(1 - missed.length / expected.size).toBeGreaterThanOrEqual(0.98);
  expect(missed.sort()).toEqual(DISPUTED);
});

test("at least 98% of those found are expected", () => {
  const extra = [...found].filter((each) => !expected.has(each));
  expect(1 - extra.length / found.size).toBeGreaterThanOrEqual(0.98);
  expect(extra.filter((each) => !UNLABELLED.test(each))).toEqual([]);
});
