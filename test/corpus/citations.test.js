import { existsSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "@retorquere/bibtex-parser";
import { expect, test } from "vitest";
import { buildReference, readMetadata } from "../../src/paper/references/build.ts";
import { referenceFormats } from "../../src/paper/references/table.ts";
import { pathOf, readText } from "./corpus.js";

const ID = "0123456789abcdef0123456789abcdef01234567";
const FACTS = {
  name: "repository",
  url: "https://example.org/a",
  commit: ID,
  committedOn: "2024-05-06",
  tags: [],
  swhid: { kind: "dir", id: ID },
};
const files = readdirSync(pathOf("citations"), { recursive: true })
  .filter((path) => /\.cff$|^codemeta\//.test(path))
  .map((path) => `citations/${path}`);

function metadataOf(path) {
  const name = path.endsWith(".cff") ? "CITATION.cff" : "codemeta.json";
  return readMetadata({ name, base64: readFileSync(pathOf(path)).toString("base64") }).value;
}

/** The title and each author, as an independent parser reads them. Where the parts of a name go is left out. */
function credit(bibtex) {
  const [{ fields }] = parse(bibtex, { sentenceCase: false, caseProtection: false }).entries;
  const nameOf = ({ name, prefix, lastName, suffix, firstName }) =>
    [name, prefix, lastName, suffix, firstName].filter(Boolean).join(" ");
  return {
    title: fields.title.normalize(),
    authors: (fields.author ?? []).map((author) => nameOf(author).normalize()),
  };
}

const expectationOf = (path) => path.replace(/CITATION\.cff$/, "bibtex.bib").replace(/\.cff$/, ".bibtex");
const compared = files.filter((path) => path.endsWith(".cff") && existsSync(pathOf(expectationOf(path))));

/** Where we differ from the other tool, what we give instead, and why. */
const DIFFERENCES = Object.fromEntries(
  ["_F_____", "_FA____"].map((name) => [
    `citations/cffconvert/lib-cff_1_2_0-authors-one-${name}/CITATION.cff`,
    {
      ours: { authors: ["van der Vaart III"] },
      why: "cffconvert's unbraced name makes BibTeX take the suffix for the surname.",
    },
  ]),
);

const BROKEN = "citations/real/nemo.cff";
/** The one that is not YAML, and one that describes only a paper. The repository's name stands in for their titles. */
const UNTITLED = [BROKEN, "citations/real/seaborn.cff"];

test("the corpus is whole", () => {
  expect([files.length, compared.length]).toEqual([147, 91]);
});

test.each(files)("%s gives a reference in every format", (path) => {
  const reference = buildReference(FACTS, metadataOf(path));
  expect(metadataOf(path) === undefined).toBe(path === BROKEN);
  expect(reference.title === FACTS.name).toBe(UNTITLED.includes(path));
  for (const { write } of Object.values(referenceFormats)) expect(write(reference)).toContain(ID);
  expect(credit(referenceFormats.bibtex.write(reference)).authors).toHaveLength(reference.authors.length);
});

test.each(compared)("%s has the expected title and authors", (path) => {
  const metadata = metadataOf(path);
  const theirs = credit(readText(expectationOf(path)));
  const ours = credit(referenceFormats.biblatex.write(buildReference(FACTS, metadata)));
  if (path.includes("ruby-cff") && metadata.paper) {
    // ruby-cff describes the preferred paper in the software's place. We name that paper, and keep it out of the entry.
    expect(metadata.paper.title).toBe(theirs.title);
    expect(ours.title).toBe(metadata.title);
  } else expect(ours).toEqual({ ...theirs, ...DIFFERENCES[path]?.ours });
});
