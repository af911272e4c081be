import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDocument } from "../../../src/paper/documents/read-document.ts";
import { documentReaders } from "../../../src/paper/documents/table.ts";
import { MAX_ROWS } from "../../../src/paper/list/row.ts";
import { makePdf } from "../../sandbox/pdf.js";
import { zip } from "../../sandbox/zip.js";
import { linksOf } from "../support/documents.js";
import { check } from "../support/seed.js";

const GH = "https://github.com";
const relations = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([id, target]) => `<Relationship Id="${id}" Target="${target}"/>`)
    .join("")}</Relationships>`;
const brief = ({ links }) =>
  links.map(({ link, positions, isAside }) =>
    [link.replace(`${GH}/`, ""), positions[0]?.at, isAside && "aside"].filter(Boolean).join(" "),
  );

/** For the readers of bytes: a file, and each link with where it stood. */
const SAMPLES = {
  pdf: [
    makePdf([["Some text, and", { text: "our code", link: "github.com/a/b" }], ["See github.com/cd/d."]]),
    ["a/b 1", "cd/d 2"],
  ],
  docx: [
    zip({
      "word/document.xml": `<w:p><w:t>Intro</w:t></w:p><w:p><w:r><w:t>github.com/a/</w:t></w:r><w:delText>x</w:delText><w:r><w:t>b</w:t><w:noBreakHyphen/><w:t>c</w:t></w:r><w:tab/><w:hyperlink r:id="r1"><w:t>here</w:t></w:hyperlink></w:p>`,
      "word/_rels/document.xml.rels": relations({ r1: `${GH}/d/e`, unused: `${GH}/x/y` }),
      "word/footnotes.xml": `<w:p><w:instrText> HYPERLINK "${GH}/f/g" </w:instrText></w:p>`,
    }),
    ["a/b-c 2", "d/e 2", "f/g footnotes"],
  ],
  odt: [
    zip({
      "META-INF/manifest.xml": "<manifest/>",
      "content.xml": `<text:deletion><text:p>github.com/x/y</text:p></text:deletion><text:p>github.com/<text:span>a</text:span>/b<text:s/>c</text:p><text:p><text:a xlink:href="${GH}/d/e">here</text:a></text:p>`,
    }),
    ["a/b 1", "d/e 2"],
  ],
  xlsx: [
    zip({
      "xl/workbook.xml": '<sheet name="Code" r:id="r1"/>',
      "xl/_rels/workbook.xml.rels": relations({ r1: "worksheets/sheet1.xml" }),
      "xl/sharedStrings.xml": "<si><t>Name</t></si><si><r><t>github.com/a</t></r><r><t>/b</t></r></si>",
      "xl/worksheets/sheet1.xml": `<c r="B2" t="s"><v>1</v></c><c r="B3"><f>HYPERLINK("${GH}/cd/d","x")</f><v>x</v></c><hyperlink ref="B4" r:id="r1"/>`,
      "xl/worksheets/_rels/sheet1.xml.rels": relations({ r1: `${GH}/e/f` }),
    }),
    ["a/b Code!B2", "cd/d Code!B3", "e/f Code!B4"],
  ],
};

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(text.replaceAll("\n", "\r")),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => utf32(`\ufeff${text}`),
  (text) => Buffer.from(`caf\xe9 ${text.replaceAll("。", ".").replaceAll("…", "...")}`, "latin1"),
];

describe.each(Object.entries(documentReaders))("%s", (kind, { extensions: [extension], examples }) => {
  const name = `paper.${extension}`;

  test("has examples, and finds their links in any encoding", async () => {
    if (!examples) return expect(brief(await linksOf(name, SAMPLES[kind][0]))).toEqual(SAMPLES[kind][1]);
    expect(Object.keys(examples).length).toBeGreaterThan(0);
    for (const [text, links] of Object.entries(examples))
      for (const encode of ENCODINGS)
        expect(Array.from(readDocument({ name, content: encode(text) }), ({ readings }) => readings[0])).toEqual(links);
  });

  test("never throws, whatever it is given", async () => {
    const pieces = fc.constantFrom(
      "github.com/",
      "https://",
      "swh:1:",
      "a",
      "/",
      "@a{",
      "<a ",
      "href=",
      '"',
      "{",
      "}",
      "\\",
      "%",
      "&#",
      "\n",
      ">",
      "<!--",
      "=",
      ",",
    );
    await check(
      fc.asyncProperty(
        fc.array(pieces, { size: "large" }),
        async (parts) => void expect((await linksOf(name, Buffer.from(parts.join("")))).links).toBeInstanceOf(Array),
      ),
      30,
    );
  });
});

test.each([
  [
    ["at github.com/ada/en-", "gine and more"],
    ["ada/en-gine", "ada/engine"],
  ],
  [["at https://git-", "hub.com/ada/engine."], ["ada/engine"]],
  [["at https://github.", "com/ada/", "engine/blob/", "main/a.c, and"], ["ada/engine/blob/main/a.c"]],
  [
    ["at https:", "//github.com/ada/eng", "ine. It"],
    ["ada/engine", "ada/eng"],
  ],
  [
    ["at github.com/ada/engine", "and it runs"],
    ["ada/engine", "ada/engineand"],
  ],
  [["at github.com/ada/engine.", "The rest"], ["ada/engine"]],
  [
    ["at github.com/ada/Engine.", "jl is the"],
    ["ada/Engine.jl", "ada/Engine"],
  ],
  [["github.com/ada/engine is at github.com/ada/en-", "gine too"], ["ada/engine"]],
  [["one 11", "two 12", "github.com/ada/my_ 13", "engine 14"], ["ada/my_engine"]],
  [["# from https :// github . com / ada / en - gine"], ["ada/en-gine"]],
  [[{ text: "github.com/ada/my engine, as", link: `${GH}/ada/my_engine` }], ["ada/my_engine"]],
  [
    [{ text: "github.com/ada/en-", link: `${GH}/ada/en-` }, "gine"],
    ["ada/en-gine", "ada/engine"],
  ],
])("the printed lines %j are one link, read as %j", async (lines, readings) => {
  const { links } = await linksOf("paper.pdf", makePdf([lines]));
  expect(links.map(({ link, otherLinks }) => [link, ...otherLinks])).toEqual([readings.map((path) => `${GH}/${path}`)]);
});

test("a site's own header and footer are set aside, and an article's are not", async () => {
  const link = (path) => `<a href="${GH}/${path}">code</a>`;
  const page = `<header>${link("press-house/top")}</header><article><h2>Methods</h2><footer>${link("a/b")}<a href="//github.com/cd/d">x</a></footer></article><div class="site-footer"><p>${link("press-house/foot")}</div>`;
  expect(brief(await linksOf("A page", page, "https://journal.example.org/1"))).toEqual([
    "press-house/top aside",
    "a/b Methods",
    "cd/d Methods",
    "press-house/foot Methods aside",
  ]);
});

test.each([
  ["https://gitlab.example.org/lab/sub/solver/-/tree/v1", { base: "https://gitlab.example.org", type: "gitlab" }],
  ["https://code.example.org/ada/loom/src/branch/main", { base: "https://code.example.org", type: "gitea" }],
  ["https://git.example.org/cgit/tool.git/tree", { base: "https://git.example.org/cgit", type: "cgit" }],
  ["https://docs.gitlab.com/ee/user", undefined],
  ["https://example.org/ada/engine", undefined],
])("%s looks like the forge %o", async (link, site) => {
  expect((await linksOf("a.txt", link)).links[0]?.site).toEqual(site);
});

function claimingSize(bytes, size) {
  const file = Buffer.from(bytes);
  file.writeUInt32LE(size, file.indexOf("PK\x01\x02") + 24);
  return file;
}

const hex = (length) => `<${"ab".repeat(length)}>`;

test.each([
  ["scanned", "a.pdf", () => makePdf([[], ["2"]])],
  [
    "encrypted",
    "a.pdf",
    () =>
      makePdf(
        [["text"]],
        `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${hex(32)} /U ${hex(32)} >> /ID [${hex(16)} ${hex(16)}]`,
      ),
  ],
  ["damaged", "a.pdf", () => SAMPLES.pdf[0].subarray(0, 100)],
  ["damaged", "a.docx", () => SAMPLES.docx[0].subarray(0, 100)],
  ["damaged", "a.xlsx", () => SAMPLES.docx[0]],
  ["encrypted", "a.docx", () => Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["encrypted", "a.odt", () => zip({ "META-INF/manifest.xml": "<manifest:encryption-data/>" })],
  [
    "expands",
    "a.docx",
    () => claimingSize(zip({ "word/document.xml": randomBytes(400_000).toString("hex") }), 301_000_000),
  ],
  ["unknown-kind", "a.png", () => Uint8Array.from({ length: 999 }, (_, index) => index * 7)],
  ["empty", "a.txt", () => ""],
  ["too-many", "a.txt", () => Array.from({ length: MAX_ROWS + 1 }, (_, index) => `github.com/a/r${index}`).join("\n")],
])("the cause is named: %s, in %s", async (problem, name, make) => {
  expect(await linksOf(name, make())).toMatchObject({ links: [], problem: { problem } });
});

test.each([" ", "\u00a0"])(
  "a sentence that is glued to a name is cut off, with %j after its first word",
  async (space) => {
    const { links } = await linksOf("a.txt", `See ${GH}/ada/tide.Supplementary${space}data are online.`);
    expect(links.map(({ link }) => link)).toEqual([`${GH}/ada/tide`]);
  },
);
