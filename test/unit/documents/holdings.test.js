// What authors really hold: bundles, publishers' XML, text copied from print, files that reference managers have touched.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { missingAmong } from "../../../src/paper/documents/paths.ts";
import { makePdf } from "../../sandbox/pdf.js";
import { zip } from "../../sandbox/zip.js";
import { citedWords, linksOf, sourcesOf } from "../support/documents.js";

const GH = "https://github.com";
const short = (link) => link.replace(/^https:\/\/(?:github\.com\/)?/, "");
const rowsOf = ({ links }) =>
  links.map(
    ({ link, otherLinks, isAside }) => [link, ...otherLinks].map(short).join(" or ") + (isAside ? " aside" : ""),
  );
const rows = async (...file) => rowsOf(await linksOf(...file));

/** Made by the real tar. */
function tar(files, format) {
  const cwd = mkdtempSync(join(tmpdir(), "heirloom-tar-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const bytes = execFileSync("tar", ["--create", `--format=${format}`, "."], { cwd });
  rmSync(cwd, { recursive: true });
  return bytes;
}

describe("a bundle", () => {
  const DEEP = `${"chapters/".repeat(12)}méthodes.tex`;
  const BIB = `@misc{a, url = {${GH}/ada/wave}}`;
  const FILES = {
    "main.tex": `\\input{${DEEP.slice(0, -4)}}\\input{lost} % \\input{old}\n\\bibliography{refs,more}`,
    [DEEP]: `\n${GH}/ada/tide`,
    "bib/refs.bib": BIB,
    "acmart.cls": `${GH}/acm/template`,
    "__MACOSX/._main.tex": "\0\0\0",
    "figure.png": "\0",
  };

  test.each([
    ["paper.zip", () => zip(FILES)],
    ["paper.tar.gz", () => gzipSync(tar(FILES, "gnu"))],
    ["2101.00001", () => gzipSync(tar(FILES, "pax"))],
    ["paper.tar", () => tar(FILES, "ustar")],
  ])("%s is read, with its bibliography apart, and says what it lacks", async (name, make) => {
    const [paper, bibliography, ...others] = await sourcesOf(name, make());
    expect(paper.found).toMatchObject({ needs: ["lost.tex", "more.bib"], problem: undefined });
    expect([rowsOf(paper.found), paper.found.links[0].positions]).toEqual([
      ["ada/tide"],
      [{ kind: "line", at: "2", file: DEEP }],
    ]);
    expect([bibliography.name, String(Buffer.from(bibliography.bibliography)), others]).toEqual([
      `${name}/bib/refs.bib`,
      BIB,
      [],
    ]);
  });

  test.each([
    ["main.bbl", "supplement.bbl", undefined],
    ["old.bbl", "supplement.bbl", ["refs.bib"]],
  ])("with %s and %s in the place of its .bib lacks %j", async (one, other, needs) => {
    const main = "\\documentclass{article}\\bibliography{refs}";
    const files = {
      "supplement.tex": main,
      "main.tex": main,
      "end.tex": "\\bibliography{more}",
      [one]: "%",
      [other]: "%",
    };
    expect((await linksOf("a.zip", zip(files))).needs).toEqual(needs);
  });

  test("of one compressed file is that file", async () => {
    expect(
      await rows("2101.00001.gz", gzipSync(`\\documentclass{article}\n% ${GH}/ada/old\n${GH}/ada/my\\_tide`)),
    ).toEqual(["ada/old aside", "ada/my_tide"]);
  });

  test.each([
    ["expands", "a.gz", () => Buffer.concat(Array(31).fill(gzipSync(Buffer.alloc(10_000_000))))],
    ["damaged", "a.zip", () => zip(FILES).subarray(0, 200)],
    ["damaged", "a.tar.gz", () => gzipSync(tar(FILES, "gnu")).subarray(0, 200)],
    ["damaged", "a.tar", () => tar({ "a.tex": "a".repeat(2000) }, "gnu").subarray(0, 1500)],
    ["no-documents", "a.zip", () => zip({ "a.png": "" })],
  ])("names the cause: %s, in %s", async (problem, name, make) => {
    expect((await linksOf(name, make())).problem).toMatchObject({ problem });
  });

  test("names a file in it that cannot be read, and reads the others", async () => {
    const found = await linksOf("a.zip", zip({ "a.docx": "no zip", "b.md": `${GH}/ada/tide` }));
    expect([rowsOf(found), found.problem.detail]).toEqual([["ada/tide"], expect.stringMatching(/^a\.docx/)]);
  });

  test("names all that it has not read, and keeps a table of data from crowding out the paper", async () => {
    const found = await linksOf(
      "a.zip",
      zip({
        "a.csv": Array.from({ length: 1500 }, (_, index) => `${GH}/data/r${index}`).join("\n"),
        "b.docx": "no zip",
        "README.md": "---\ndate: 2015-01-01\n---",
        "main.tex": `\\date{1 March 2024}\n\\input{a.inc}\\input{v2.old}\\iffalse\\input{no}\\fi ${GH}/ada/tide`,
        "a.inc": "",
        "v2.old.tex": "%",
      }),
    );
    expect([found.links.length, found.needs, found.date.day]).toEqual([1001, ["a.inc"], "2024-03-01"]);
    expect(found.problem).toEqual({ problem: "much-data", detail: "a.csv", otherFiles: ["b.docx"] });
  });
});

test("a .tex by itself says which files are missing, until they are added", async () => {
  const tex = String.raw`\input glyphtounicode \include{parts/one}\input{\name}\includegraphics{a}\addbibresource[a=b]{refs.bib}`;
  const { needs } = await linksOf("main.tex", tex);
  const missing = (...names) => missingAmong(names, { name: "main.tex", needs });
  expect([missing(), missing("One.tex", "supplement.bbl"), missing("One.tex", "main.bbl")]).toEqual([
    ["parts/one.tex", "refs.bib"],
    ["refs.bib"],
    [],
  ]);
});

test.each([
  ["end.tex", "main.bbl", []],
  ["end.tex", "supplement.bbl", ["refs.bib"]],
  ["supplement.tex", "main.bbl", ["refs.bib"]],
  ["body.tex", "main.bbl", ["lost.tex"]],
])("%s, picked with the other files of its paper and %s, lacks %j", async (name, compiled, missing) => {
  const texts = {
    "main.tex": String.raw`\documentclass{article}\input{parts/body}`,
    "body.tex": String.raw`\input{parts/end}\input{lost}\bibliography{refs}`,
    "end.tex": String.raw`\input{body}\bibliography{refs}`,
    "supplement.tex": String.raw`\documentclass{article}\bibliography{refs}`,
    [compiled]: "%",
  };
  const picked = await Promise.all(
    Object.entries(texts).map(async ([name, text]) => ({ name, needs: (await linksOf(name, text)).needs })),
  );
  const file = picked.find((each) => each.name === name);
  expect(missingAmong(Object.keys(texts), file, picked)).toEqual(missing);
});

test.each([
  ["a.txt", "wave%5Fsolver"],
  ["a.txt", "%77ave%5fsolver"],
  ["a.txt", "wave&#95;solver"],
  ["a.xml", "wave&#x005F;solver"],
  ["a.tex", "wave\\textunderscore solver"],
  ["a.tex", "wave\\char95{}solver"],
  ["a.tex", "wave$\\_$solver"],
  ["a.md", "wave_solver~~"],
  ["a.md", "wave_solver–a tool"],
  ["a.md", "wave_solver%29%20and"],
  ["a.md", "wave_solver。它"],
])("in %s, %s is the whole name", async (name, written) => {
  expect((await linksOf(name, `${GH}/ada/${written}`)).links.map(({ repository }) => repository)).toEqual([
    `${GH}/ada/wave_solver`,
  ]);
});

test("an address that BibTeX has wrapped is whole, and the next keeps its line", async () => {
  const { links } = await linksOf("a.tex", `\\url{${GH}/ada/ti%\n  de%\n-model}, and\n${GH}/ada/wave`);
  expect(links.map(({ link, positions }) => `${short(link)} ${positions[0].at}`)).toEqual([
    "ada/tide-model 1",
    "ada/wave 4",
  ]);
});

test.each(["wave%20solver", "wave%255Fsolver", "waveésolver", "wave–solver", "waveﬁt"])(
  "%s is never taken for wave",
  async (name) => {
    const { links, others } = await linksOf("a.txt", `${GH}/ada/${name}`);
    expect([links.length + others.length, links.some(({ repository }) => repository.endsWith("/wave"))]).toEqual([
      1,
      false,
    ]);
  },
);

test.each([
  ["at github.com/ada/wave-\nsolver and", ["ada/wave-solver or ada/wavesolver"]],
  ["at https://git-\r\nhub.com/ada/\r\nwave.", ["ada/wave"]],
  ["at https://github.com/ada/wave_so\nlver. It", ["ada/wave_solver or ada/wave_so"]],
  ["at doi:10.5281/zenodo.\n1234567, and", ["doi.org/10.5281/zenodo.1234567"]],
  ["at 10.5281/zenodo.1012345\n6.\nBob (2020).", ["doi.org/10.5281/zenodo.10123456"]],
  ["at 10.5281/zenodo.101234\n56 (2024).", ["doi.org/10.5281/zenodo.10123456 or doi.org/10.5281/zenodo.101234"]],
  [`at ${GH}/a/b/tree/v1.2.\n1 and so`, ["a/b/tree/v1.2.1 or a/b/tree/v1.2"]],
  [`at ${GH}/a/b/tree/v1.2.\n2 See also`, ["a/b/tree/v1.2 or a/b/tree/v1.2.2"]],
  [`1. ${GH}/a/b/tree/v1.2.\n2. ${GH}/a/c`, ["a/b/tree/v1.2", "a/c"]],
  ["at pypi.org/project/tide/1.2.\n1/. It", ["pypi.org/project/tide/1.2.1/ or pypi.org/project/tide/1.2"]],
  ["at 10.5281/zenodo.1234567\n2 See", ["doi.org/10.5281/zenodo.1234567"]],
  [
    "github.com/ada/wave/\ngithub.com/ada/tide\nsolver\ngithub.com/bob/\ngitlab.com/a/b",
    ["ada/wave/", "ada/tide", "gitlab.com/a/b"],
  ],
  [
    "1. doi.org/10.5281/zenodo.592845\n2. zenodo.org/record/12345\n13. github.com/ada/tide",
    ["doi.org/10.5281/zenodo.592845", "zenodo.org/record/12345", "ada/tide"],
  ],
  [
    "https://tides.org\ngithub.com/ada/tide\ngitlab.cern.ch/a/b\nhttps://tides.org/\ngithub.com/ada/wave",
    ["ada/tide", "gitlab.cern.ch/a/b", "ada/wave"],
  ],
  [
    `a. ${GH}/ada/tide\nb. ${GH}/ada/wave\nmy_name ${GH}/ada/foam\n-${GH}/ada/reef`,
    ["ada/tide", "ada/wave", "ada/foam", "ada/reef"],
  ],
  [`${GH}/ada/tide\nused.\n${GH}/ada/\nSee above`, ["ada/tide or ada/tideused"]],
  [
    "at https://cran.r-project.org/package=data.\ntable. See pypi.org/project/\nply too",
    ["cran.r-project.org/package=data.table or cran.r-project.org/package=data", "pypi.org/project/ply"],
  ],
  [`at ${GH}/ada/wave-\n\n3\n\fTides and waves\nsolver and`, ["ada/wave-solver or ada/wavesolver"]],
  ["https:// github. com/ numpy/ numpy\n 15. Next", ["numpy/numpy or numpy/numpy15"]],
  ["https ://githu b.com/tidyv erse/ggplo t2 was", ["tidyverse/ggplot2 or tidyverse/ggplo"]],
  [
    "https://github. com/ada/tide and https://doi.org/10.5281/ zenodo.12345",
    ["ada/tide", "doi.org/10.5281/zenodo.12345"],
  ],
  [
    'install_github(c("ada/tide", "ada/wave-\nsolver")); install_github("foam", "ada")',
    ["ada/tide", "ada/wave-solver", "ada/foam"],
  ],
  ["at https:// github. com/ ada/ tide. The rest", ["ada/tide"]],
  ["(https:// github. com/ ada/ tide) and https:// github. com/ ada/ waves and", ["ada/tide", "ada/waves"]],
  ["at https:// github. com/ Micro soft/ Light GBM, and", ["Microsoft/LightGBM or Microsoft/Light"]],
  ["https:// doi. org/ 10. 5281/ zenodo. 12345 67 (2020)", ["doi.org/10.5281/zenodo.1234567"]],
  ["https:// CRAN.R- proje ct. org/ packa ge= vegan", ["cran.r-project.org/package=vegan"]],
])("the pasted text %j has %j", async (text, expected) => {
  expect(await rows("", text)).toEqual(expected);
});

describe("in a PDF", () => {
  const broken = "The code is at github.com/ada/tide-";

  test.each([
    [
      "stands on each page",
      [
        [broken, "Tides Quarterly 12"],
        ["Ada and Bob", "model, and so", "Tides Quarterly 13"],
        ["Ada and Bob", "on."],
      ],
    ],
    ["looks like one", [[broken, "Journal of Tides"], ["model, and so on."]]],
    ["is far below", [["One", "Two", broken, "", "", "", "Tides Quarterly"], ["model, and so on."]]],
  ])("a link goes on over the page, past a footer that %s", async (_, pages) => {
    expect(await rows("a.pdf", makePdf(pages))).toEqual(["ada/tide-model or ada/tidemodel"]);
  });

  test("text in a font that needs a CJK CMap is read", async () => {
    const codes = Buffer.from(`代码 ${GH}/ada/tide`, "utf16le").swap16().toString("hex");
    expect(await rows("a.pdf", makePdf([[{ codes }]]))).toEqual(["ada/tide"]);
  });
});

test("JATS keeps its references' versions, its places and its date, and sets the publisher's links aside", async () => {
  const found = await linksOf(
    "a.nxml",
    `<article><front><pub-date><day>9</day><month>6</month><year>2019</year></pub-date>
    <history><date date-type="received"><day>03</day><month>05</month><year>2019</year></date></history>
    <permissions><license xlink:href="${GH}/press-house/licence"/></permissions></front>
    <sec><title>Code</title><p>We used <ext-link xlink:href="${GH}/ada/tide">Tide v1.2</ext-link>.</p></sec>
    <ref id="r1"><element-citation publication-type="software"><source>Wave</source><version>2.0</version><uri>${GH}/ada/wave</uri>
    <date-in-citation content-type="access-date">May 3, 2019</date-in-citation></element-citation></ref></article>`,
  );
  expect(rowsOf(found)).toEqual(["press-house/licence aside", "ada/tide", "ada/wave"]);
  expect(found.links.slice(1).map(({ cited, positions }) => `${citedWords(cited)} ${positions[0].at}`)).toEqual([
    "~1.2 Code",
    "2.0 2019-05-03 r1",
  ]);
  expect(found.date.day).toBe("2019-05-03");
});

describe("a word processor's file", () => {
  const record = JSON.stringify({
    citationItems: [
      {
        uris: ["http://zotero.org/users/1/items/A"],
        itemData: { id: 1, type: "software", URL: `${GH}/ada/tide`, version: "1.2" },
      },
    ],
    schema: `${GH}/citation-style-language/schema/raw/master/csl-citation.json`,
  }).replaceAll("/", "\\/");
  const word = (xml) =>
    zip({
      "word/document.xml": `<w:p>${xml}</w:p>`,
      "word/_rels/document.xml.rels": `<Relationship Id="a" Target="${GH}/ada/old"/>`,
    });
  const open = (xml) => zip({ "META-INF/manifest.xml": "<manifest/>", "content.xml": `<text:p>${xml}</text:p>` });
  const field = (code) =>
    word(
      `<w:fldChar/><w:instrText>${code.slice(0, 90)}</w:instrText><w:instrText>${code.slice(90)}</w:instrText><w:fldChar/>`,
    );

  test.each([
    ["a.docx", field(`ADDIN CSL_CITATION ${record}`), "1.2"],
    ["a.docx", field(` ADDIN ZOTERO_ITEM CSL_CITATION ${record} `), "1.2"],
    ["a.docx", field(`ADDIN ZOTERO_ITEM CSL_CITATION ${record.slice(0, -1)}`), ""],
    ["a.odt", open(`<text:reference-mark-start text:name='ZOTERO_ITEM CSL_CITATION ${record} RNDa'/>`), "1.2"],
  ])("gives what a citation cites, and not its schema (%#)", async (name, content, cited) => {
    const { links, others } = await linksOf(name, content);
    expect([links.map((link) => [short(link.link), citedWords(link.cited)]), others]).toEqual([
      [["ada/tide", cited]],
      [],
    ]);
  });

  test.each([
    '<w:del><w:hyperlink r:id="a"><w:delText>old</w:delText></w:hyperlink></w:del>',
    '<w:hyperlink r:id="a"><w:del><w:delText>old</w:delText></w:del></w:hyperlink>',
    `<w:moveFrom><w:t>${GH}/ada/old</w:t></w:moveFrom>`,
    `<w:del><w:fldSimple w:instr="HYPERLINK ${GH}/ada/old"/></w:del>`,
  ])("leaves out %s", async (xml) => {
    expect(await rows("a.docx", word(`<w:rPr><w:del/></w:rPr>${xml}<w:t> ${GH}/ada/new</w:t>`))).toEqual(["ada/new"]);
  });

  test.each([
    ["a.docx", word(`<w:t>${GH}/ada/tide</w:t><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>7</w:t>`)],
    [
      "a.odt",
      open(
        `<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>${GH}/ada/tide<text:span text:style-name="T1">7</text:span>`,
      ),
    ],
  ])("%s keeps a raised number out of a link", async (name, content) => {
    expect(await rows(name, content)).toEqual(["ada/tide"]);
  });

  test("has its comments set aside, even in the middle of a link", async () => {
    const comment = `<office:annotation><text:p>Or ${GH}/ada/old?</text:p></office:annotation>`;
    expect(await rows("a.odt", open(`${GH}/ada/ti${comment}de`))).toEqual(["ada/old aside", "ada/tide"]);
  });
});

test("a bibliography that is slightly off keeps its versions, or says that it has not", async () => {
  const bib = await linksOf("a.bib", `@misc{a,\u00a0url\u00a0=\u00a0{${GH}/ada/tide},\u00a0version = {1.2}}`);
  const json = await linksOf("a.json", `[{"type": "software", "URL": "${GH}/ada/tide", "version": "1.2",}]`);
  expect([citedWords(bib.links[0].cited), rowsOf(json), json.problem]).toEqual([
    "1.2",
    ["ada/tide"],
    { problem: "not-json" },
  ]);
});
