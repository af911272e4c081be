// Documents that are as hard on a reader as we can make them, at any size.

import { strToU8 } from "fflate";
import { builtInSites } from "../../src/forges/sites.ts";
import { mentionsInPages } from "../../src/paper/documents/printed-pages.ts";
import { readDocument } from "../../src/paper/documents/read-document.ts";
import { documentReaders } from "../../src/paper/documents/table.ts";
import { gather } from "../../src/paper/links/gather.ts";
import { makePdf } from "../sandbox/pdf.js";
import { zip } from "../sandbox/zip.js";
import "../unit/support/iterator.js";

const ID = "a1".repeat(20);

/** A beginning, a piece that is repeated, and an end. `#N` in the piece becomes a new number each time, and `#M` the next. */
const TEXTS = {
  letters: ["", "a"],
  spaces: ["https://", " "],
  lines: ["", "\n"],
  "dotted words": ["", "a."],
  "long labels": ["", `${"a".repeat(60)}.`],
  schemes: ["", "https://"],
  "links joined by ;": ["", "github.com/a/b;"],
  "links joined by )": ["", "github.com/a/b)"],
  "links joined by (": ["", "github.com/a/b("],
  "links joined by \\": ["", "github.com/a/b\\"],
  "brackets in a link": ["https://github.com/a/", `(${`(${`(${"a".repeat(20)})`.repeat(40)})`.repeat(300)})`],
  "ampersands in brackets": ["", `a.bc/(${`(${"&amp;a=".repeat(20)})`.repeat(3)} `],
  "one long link": ["https://github.com/a/", "b/"],
  "short links": ["", "a.bc/ "],
  "other links": ["", "example.org/#N "],
  "one row's links": ["", "github.com/a/b/issues/#N\n"],
  "owners' links": ["", "github.com/a#N "],
  "archive pages": ["", `archive.softwareheritage.org/browse/origin/https://a.org/${"visit/1/".repeat(200)}?#N `],
  "escapes in a link": ["", `github.com/a/b/${"\\".repeat(1900)} `],
  "versions between links": ["", `a.bc/ ${"v1.2 ".repeat(90)}`],
  "dates between links": ["", `a.bc/ ${"accessed 1 May 2019. ".repeat(20)}`],
  "a version at each link": ["", "github.com/a/b v1.2 "],
  "spaced links": ["", "https:// a. bc/ abcde "],
  "bare sites": ["", "ab.org "],
  DOIs: ["", "10.5281/zenodo.1 "],
  "open calls": ["", 'install_github("a/b"'],
  "sites of owners": ["", "a.github.io/b/#N "],
  "lines that end in hyphens": ["", "github.com/a/b-\n"],
  "beginnings of SWHIDs": ["", "swh:1:rev:a1 "],
  SWHIDs: ["", `swh:1:rev:${ID} `],
  qualifiers: [`swh:1:rev:${ID}`, ";path=a\nb"],
  "broken qualifiers": ["", `{swh:1:rev:${ID};origin=${"a\n".repeat(8)}${" ".repeat(70)}`],
};

const SYNTAX = {
  bib: {
    "open entries": ["", "@a("],
    "open braces": ["@a{k, b = ", "{"],
    "lines in an entry": ["@a{k,", "\n"],
    "comments in an entry": ["@a{k,", "%\n"],
    "spaces after @": ["", "@a  "],
    "one long key": ["@a{", "k"],
    fields: ["@a{k,", "b={c},"],
    "fields after a slip": ["@a{k, b = {", "\nc = {"],
    "lines in a value": ["@a{k, url = {https://a", " \n", "}}"],
    "entries in a value": ["@a{k, b = {", "\n@a{k"],
    "equals signs": ["@a{k, b = {", "= ", "}}"],
    macros: [`@string{m = "${"a.bc/ ".repeat(160)}"} @a{k, b = m`, "#m", "}"],
    "fields of macros": [`@string{m = "${"a.bc/ ".repeat(160)}"} @a{k,`, "b=m,", "}"],
    "children of one parent": [
      `@a{p, url = {${"a.bc/ ".repeat(80)}}, note = {${"v1.2 ".repeat(90)}}}`,
      "@a{k,crossref=p}",
    ],
    "a chain of parents": ["", "@a{k#N,crossref={k#M},url={a.bc/},version=1}"],
    "versions in notes": ["", `@a{k, url = {a.bc/}, note = {${"v1.2 ".repeat(300)}}}`],
    entries: ["", "@misc{k#N, url = {https://github.com/a/b}}\n"],
  },
  html: {
    "one long name": ["<", "a"],
    "open brackets": ["", "<"],
    "open tags": ["", "<a "],
    "one unquoted attribute": ["<a href=", "a", ">"],
    attributes: ["<a ", "a#N=b ", ">"],
    "open quotes": ["", '<a b="'],
    "open comments": ["", "<!--"],
    "deep nesting": ["", "<div>"],
    "stray closers": ["<div>".repeat(500), "</p>"],
    entities: ["", "&amp;&no"],
    "inline tags": ["<h1>", "<b>a</b>"],
    anchors: ["", '<a href="https://example.org/#N">a</a>'],
  },
  tex: {
    commands: ["", "\\allowbreak "],
    ties: ["", "a~"],
    "ties in links": ["", "/a~a~a~a~a~"],
    "links in a comment": ["%", " a.bc/"],
    "wrapped links": ["", "\\url{a%\na%\n"],
    inputs: ["", "\\input{a#N}"],
  },
  bbl: {
    entries: ["", "\\entry{k#N}{misc}{}\n\\field{version}{1}\n\\verb{url}\n\\verb a.bc/\n\\endverb\n"],
    "lines in an entry": ["\\entry{k}{misc}{}\n\\verb{url}", "\n "],
  },
  markdown: { entities: ["", "&#x61;"], "open entities": ["", "&aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"] },
  ris: { records: ["", "TY  - COMP\nUR  - a.bc/\nET  - 1\nER  - \n"], fields: ["", "N1  - a.bc/\n"] },
  notebook: { cells: ['{"cells": [', '{"source": "a.bc/"},', "{}]}"] },
  jats: {
    references: ["", "<ref><uri>a.bc/</uri><version>1</version></ref>"],
    "one reference": ["<ref>", "<a b='a.bc/'/>"],
    dates: ["", "<pub-date><day>1</day></pub-date>"],
  },
  json: {
    items: ["[", '{"type": "a", "id": 1, "URL": "a.bc/"},', "{}]"],
    escapes: ["", "\\u0061\\/"],
  },
  pdf: {
    "words in a line": ["", "a.bc/ "],
    "broken links": ["", "github.com/a/b#N-\n"],
    "spaced letters": ["h t t p : / /", " a"],
    "hyphenated lines": ["", "a-\n"],
    "lines of slashes": ["", "/\n"],
    "numbered lines": ["", "a/ #N\n"],
  },
};

const LINKS = "a.bc/ ".repeat(2000);
const relation = (target) => `<Relationship Id="r" Target="${target}"/>`;

/** The parts of an office file around a text. */
const OFFICE = {
  docx: (xml) => ({
    "word/document.xml": xml,
    "word/_rels/document.xml.rels": relation(`https://a.bc/${"a;".repeat(5000)}`),
  }),
  odt: (xml) => ({ "content.xml": xml, "META-INF/manifest.xml": "<manifest/>" }),
  xlsx: (xml) => ({
    "xl/workbook.xml": '<sheet name="a" r:id="r"/>'.repeat(100),
    "xl/_rels/workbook.xml.rels": relation("worksheets/a.xml"),
    "xl/sharedStrings.xml": `<si><t>${LINKS}</t></si>`,
    "xl/worksheets/a.xml": xml,
  }),
};
const AROUND_TEXT = {
  bib: ["@a{k, b = {", "}}"],
  docx: ["<w:p><w:t>", "</w:t></w:p>"],
  odt: ["<text:p>", "</text:p>"],
  xlsx: ["<c><v>", "</v></c>"],
};
const OFFICE_SYNTAX = {
  docx: {
    paragraphs: ["", "<w:p><w:t>a.bc/</w:t></w:p>"],
    "one target, often": ["", '<w:p><w:hyperlink r:id="r"/></w:p>'],
  },
  odt: { paragraphs: ["", "<text:p>a.bc/</text:p>"] },
  xlsx: { "one string, often": ["", '<c r="A#N" t="s"><v>0</v></c>'] },
};

function textOf([first, piece, last = ""], size) {
  const pieces = [first];
  for (let length = first.length; length < size; length += pieces.at(-1).length)
    pieces.push(piece.replace("#N", pieces.length).replace("#M", pieces.length + 1));
  return pieces.join("") + last;
}

/** Fifty lines to a page, as a paper has. */
function pdfOf(size) {
  const line = (number) => `As was shown before, the code at github.com/a/b/issues/${number} does it.`;
  const page = (_, number) => Array.from({ length: 50 }, (_, index) => line(number * 50 + index));
  return new Uint8Array(makePdf(Array.from({ length: Math.ceil(size / 5000) }, page)));
}

/** Every reader hands its text to the same search, so most are given only the texts that are hardest on that. */
const HARDEST_TEXTS = ["links joined by ;", "one row's links", "owners' links"];

/**
 * By name, the way to make each awkward document of that kind. An office file's size is unpacked. A PDF's shapes are the
 * text of a page, as a string, apart from one real file.
 */
export function awkwardDocuments(kind) {
  const inOffice = OFFICE[kind];
  const [before, after] = AROUND_TEXT[kind] ?? ["", ""];
  const texts = Object.entries(TEXTS)
    .filter(([name]) => kind === "plain" || kind === "pdf" || HARDEST_TEXTS.includes(name))
    .map(([name, [first, piece]]) => [name, [before + first, piece, after]]);
  const syntax = Object.entries(inOffice ? { ...SYNTAX.html, ...OFFICE_SYNTAX[kind] } : (SYNTAX[kind] ?? {}));
  const pack = (text) => (inOffice ? zip(inOffice(text)) : kind === "pdf" ? text : strToU8(text));
  const shapes = [...texts, ...syntax].map(([name, shape]) => [name, (size) => pack(textOf(shape, size))]);
  return kind === "pdf" ? [...shapes, ["a real file", pdfOf]] : shapes;
}

/** What the list makes of one. */
export function readAwkward(kind, content) {
  const found =
    typeof content === "string"
      ? mentionsInPages([{ number: 1, text: content, targets: [] }])
      : readDocument({ name: `a.${documentReaders[kind].extensions[0]}`, content });
  return gather(found, builtInSites);
}
