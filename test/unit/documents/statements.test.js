import fc from "fast-check";
import { expect, test } from "vitest";
import { readDate } from "../../../src/base/text/days.ts";
import { makePdf } from "../../sandbox/pdf.js";
import { zip } from "../../sandbox/zip.js";
import { citedWords, linksOf } from "../support/documents.js";
import { check } from "../support/seed.js";

const A = "https://github.com/ada/tide";
const B = "https://github.com/ada/wave";
const said = async (name, content) =>
  (await linksOf(name, content)).links.map(({ link, cited }) =>
    `${link.split("/").slice(4).join("/")} ${citedWords(cited)}`.trim(),
  );

test.each([
  ...["2019-05-13", "2019/5/13", "2019.05.13", "20190513", "13-05-2019", "5/13/2019", "13.5.2019", "13. 5. 2019"],
  ...["13 May 2019", "13th of May, 2019", "13. Mai 2019", "13 de mayo de 2019", "13-May-2019", "13-May-19"],
  ...["May 13, 2019", "May 13th 2019", "May. 13, 2019", "2019 May 13", "2019-May-13", "2019年5月13日"],
])("%s is 13 May 2019", (written) => {
  expect(readDate(`${written}.`)).toEqual({ written, days: ["2019-05-13"] });
});

test.each([
  ["04-05-2018", ["2018-04-05", "2018-05-04"]],
  ["05/05/2018", ["2018-05-05"]],
  ["4/5/18", ["2018-04-05", "2018-05-04"]],
  ["19-05-03", ["2003-05-19", "2019-05-03"]],
  ["Sept. 2019", ["2019-09"]],
  ["2019-09", ["2019-09"]],
  ["31 February 2019", undefined],
  ["2019-02-31", undefined],
  ["3 jui 2019", undefined],
  ["2019", undefined],
])("%s can mean %j", (written, days) => {
  expect(readDate(written)?.days).toEqual(days);
});

test("any day that is written with its month's name is read as itself alone", () => {
  const days = fc.date({ min: new Date("1995-01-01"), max: new Date("2040-01-01"), noInvalidDate: true });
  check(
    fc.property(days, fc.constantFrom("en-GB", "en-US", "de", "fr", "es", "pt", "it", "nl"), (day, language) => {
      const written = day.toLocaleDateString(language, { dateStyle: "long", timeZone: "UTC" });
      expect(readDate(written)?.days).toEqual([day.toISOString().slice(0, 10)]);
    }),
    200,
  );
});

test.each([
  ["version = {1.2}", "1.2"],
  ["version = 3", "3"],
  ["version = {{v1.0.0-DEV}}", "v1.0.0-DEV"],
  ["version = {Release 1.2 of May}", "1.2"],
  ["version = {1.2 (beta)}", "1.2 (beta)"],
  ["version = {>= 1.2}", ">= 1.2"],
  ["note = {Version 1.2.0-M1.}", "1.2.0-M1"],
  ["note = {version 1.2.x}", "1.2.x"],
  ["note = {Version 2.0 alpha 3}", "2.0 alpha 3"],
  ["note = {version 1.2 or later}", ""],
  ["note = {\\textit{Version 1.2}, commit \\texttt{abc1234}}", "@abc1234 1.2"],
  ["commit = {\\texttt{abc1234} (main)}", "@abc1234"],
  ["tag = {v1.2}", "v1.2"],
  ["edition = {1.2}", "1.2"],
  ["edition = {2}", ""],
  ["subtitle = {Version 1.2}", "1.2"],
  ["note = {1.2.0}", "1.2.0"],
  ["note = {3.5.2019}", ""],
  ["note = {1905.01234}", ""],
  ["note = {R package 1.2}", "1.2"],
  ["note = {Tested with version 2.0 of NumPy. CC BY-SA v2.0}", ""],
  ["note = {Made with version 2.0 of Tide}", "2.0"],
  ["title = {Tidal analysis in Python (v1.2)}", "1.2"],
  ["title = {Tidal Analysis in R, Version 1.2}", "1.2"],
  ["title = {Tidal analysis in Python v1.2}", "~1.2"],
  ["title = {A Library for Inference (Version 1.2) [Computer software]}", "1.2"],
  ...[
    "Último acceso: 23 de mayo de 2019",
    "Fecha de consulta: 23 de mayo de 2019",
    "Accedido: 23-05-2019",
    "Ultimo accesso: 23 maggio 2019",
    "Dernier accès le 23 mai 2019",
    "Abrufdatum: 23.05.2019",
    "Acesso em: 23 maio 2019",
    "Access on 23 May 2019",
    "Retrieval date: 23 May 2019",
  ].map((words) => [`note = {${words}}`, "2019-05-23"]),
  ["note = {Requires NumPy version 1.0. Creative Commons Attribution v4.0}", ""],
  ["title = {Tide: a reader for the MERRA v2.0 data}", ""],
  ["title = {Tide: Tools for Harbours v2.0}", "2.0"],
  ["note = {\\emph{Accessed \\textbf{Friday, May 3, 2019}}}", "2019-05-03"],
  ['note = {abgerufen am 3. M{\\"a}rz 2019}', "2019-03-03"],
  ["note = {consult{\\'e} le 3 f{\\'e}vrier 2019}", "2019-02-03"],
  ["note = {Accessed 2019}", "unread"],
  ["version = {latest}", ""],
  ["version = {1A2B3C4}", "@1a2b3c4"],
  ["commit = {1a2b3c4}, version = {1.2}", "@1a2b3c4 1.2"],
  ["commit = {master}", ""],
  ["commit = {v1.2}", "v1.2"],
  ["note = {R package version 0.7-0.1}", "0.7-0.1"],
  ["note = {R~package version~1.2.9000, commit \\texttt{1a2b3c4}}", "@1a2b3c4 1.2.9000"],
  ["note = {Apache License, Version 2.0. Needs Python version 3.8}", ""],
  ["note = {ISBN 978-1138700109, 2.5 MB}", ""],
  ["howpublished = {Release 3.7.3 of 2019-11-17}", "3.7.3"],
  ["title = {ada/tide: v1.2.0rc1}", "1.2.0rc1"],
  ["title = {{Tide} 1.2: Faster tides}", "1.2"],
  ["title = {A scraper for Web 2.0}", "~2.0"],
  ["title = {Tide v1.1}, version = {1.2}", "1.2"],
  ["title = {YOLOv5 for GPT4}, year = 2019", ""],
  ["abstract = {Version 1.2 is faster. Accessed 3 May 2019}", ""],
  ["urldate = {2019-05-03}", "2019-05-03"],
  ["urldate = {2019-05-03T10:00:00Z}", "2019-05-03"],
  ["urldate = {\\today}", "unread"],
  ["lastaccessed = {May 3, 2019}", "2019-05-03"],
  ["note = {[Online; accessed 3-May-2019]}", "2019-05-03"],
  ["note = {Last accessed on: 3$^{rd}$~May 2019}", "2019-05-03"],
  ["note = {Accessed: 04-05-2018}", "2018-04-05|2018-05-04"],
])("a .bib entry with %s states %j", async (fields, words) => {
  expect(await said("a.bib", `@misc{a, url = {${A}}, ${fields}}`)).toEqual([`tide ${words}`.trim()]);
});

test.each([
  "author = Ada Lovelace",
  "author = {Ada Lovelace",
  'author = "Ada Lovelace',
  "author {Ada Lovelace}",
  "author = ",
  "author = {Ada}}",
  "= {Ada}",
  "year = 2019 # ",
])("an entry that is broken by %s still states its version", async (slip) => {
  const fields = [`url = {${A}}`, 'version = "1.2"', "urldate = {2019-05-03}"];
  for (const at of [0, 1, 2, 3]) {
    const entry = `@misc{a,\n  ${fields.toSpliced(at, 0, slip).join(",\n  ")}\n}`;
    expect(await said("a.bib", `${entry}\ncommit = {1a2b3c4}\n% ${A}s\n@misc{b, url = {${B}}}`), entry).toEqual([
      "tide 1.2 2019-05-03",
      "tides",
      "wave",
    ]);
  }
});

test.each([
  [
    `@misc{a, url={${A}}, version={1.2}} @misc{b, url={${A}}, version={2}} @misc{c, url={${A}}, version={v1.2.0}}`,
    ["tide 1.2", "tide 2"],
  ],
  [`@misc{a, url={${A}}, note={\\url{${A}/releases/tag/v1.2}}}`, ["tide/releases/tag/v1.2"]],
  [`@misc{a, url={${A}/tree/v1.2}, urldate={2019-05-03}} @misc{b, url={${A}/tree/v1.2}}`, ["tide/tree/v1.2"]],
  [`@misc{a, url={${A}}, version={1.2}, note={A fork of ${B}}}`, ["tide 1.2", "wave ~1.2"]],
  [`@misc{a, url={${A}}, version={1.2}, abstract={Beats ${B}}}`, ["tide 1.2", "wave"]],
  [
    `@softwareversion{b, version={2}, crossref={A}} @software{a, url={${A}}, commit={1a2b3c4}}`,
    ["tide 2", "tide @1a2b3c4"],
  ],
  [`@misc{b, url={${B}}, crossref={a}} @software{a, url={${A}}, version={1.2}, crossref={b}}`, ["wave", "tide 1.2"]],
  [
    `@misc{b, note={Version 2}, crossref={a}} @misc{c, url={${A}/tree/main/src}, crossref={a}} @software{a, url={${A}}, version={1.2}}`,
    ["tide 2", "tide/tree/main/src 1.2", "tide 1.2"],
  ],
  [`@misc{a, url={${A}/tree/main}, note={${A}/releases/tag/v1.2}}`, ["tide/releases/tag/v1.2"]],
  [
    `@misc{a, url={${A}}, title={Web 3.0}, urldate={2019-05-03}} @misc{b, url={${A}}, title={Web 3.0}, urldate={2021-05-03}}`,
    ["tide ~3.0 2019-05-03", "tide ~3.0 2021-05-03"],
  ],
  [`@string{v = "1.2"} @misc{a, url={${A}}, note = "Version " # v}`, ["tide 1.2"]],
])("%s has the rows %j", async (bib, rows) => {
  expect(await said("a.bib", bib)).toEqual(rows);
});

test.each([
  [
    "a.ris",
    `TY  - COMP\r\nET  - 1.2\r\nUR  - ${A}\r\nER  - \r\n\r\nTY  - ELEC\r\nUR  - ${B}\r\nY2  - 2019/05/03/10:00:00\r\nER  - `,
  ],
  [
    "",
    `TY  - COMP\nUR  - ${A}\nN1  - R package version 1.2\nER  -\nTY  - BOOK\nET  - 2\nUR  - ${B}\nY2  - 2019/05/03/\nER  -`,
  ],
  [
    "a.json",
    JSON.stringify([
      { id: 1, type: "software", URL: A, version: 1.2 },
      { id: "b", type: "webpage", URL: B, accessed: { "date-parts": [["2019", 5, 3]] } },
    ]),
  ],
])("a record in %j states its version or date", async (name, text) => {
  expect(await said(name, text)).toEqual(["tide 1.2", "wave 2019-05-03"]);
});

test.each([
  [`We used Tide v1.2 (${A}) and Wave version 2.0 (${B}).`, ["tide ~1.2", "wave ~2.0"]],
  [`We used ${A} (v1.2) and ${B} (commit 1a2b3c4).`, ["tide ~1.2", "wave ~@1a2b3c4"]],
  [`We used ${A}, which we ran in version 1.2, and ${B}.`, ["tide ~1.2", "wave"]],
  [`We used tide 1.2 under Python version 3.8 on 2.5 GB\nof data (${A}).`, ["tide ~1.2"]],
  [`We used version 1.2 of the survey. The code is at ${A}. Version 2.0 of the survey is due.`, ["tide"]],
  [`Version 1.2\n\n${A}`, ["tide"]],
  [`Ada (2020). Tide. R package version 1.2, URL ${A}.\nBob (2019). Wave. ${B}`, ["tide ~1.2", "wave"]],
  [`[1] Ada. Tide. Version 1.2. 2019. url: ${A} (visited on 13/05/2019).\n[2] ${B}`, ["tide ~1.2 2019-05-13", "wave"]],
  [`Available: ${A}. [Accessed: 3 May 2019].\n${B}. Accessed 4 May 2019.`, ["tide 2019-05-03", "wave 2019-05-04"]],
  [`Tide. Accessed May 3, 2019. ${A}. Wave. Accessed May 4, 2019. ${B}.`, ["tide 2019-05-03", "wave 2019-05-04"]],
  [`Retrieved May 3, 2019, from ${A}; downloaded from ${B} on 4 May 2019`, ["tide 2019-05-03", "wave 2019-05-04"]],
  [`Ada (2019). Tides (Version 1.2) [Computer software]. ${A}`, ["tide ~1.2"]],
  [`Tides, version 1.2, May 2019. [Online]. Available: ${A}`, ["tide ~1.2"]],
  [`We used SciPy v1.2 and tide (${A}).`, ["tide"]],
  [`Our code is at ${A}. As of May 2019, there were 300 cases.`, ["tide"]],
  [`We used tide v1.2.\\footnote{\\url{${A}}} Then wave v2.0 was used.`, ["tide ~1.2"]],
  [`\\href{${A}}{our tool} (v1.2), \\href{${B}}{theirs} (v2.0).`, ["tide ~1.2", "wave ~2.0"]],
  [`Ada (2019). Tides in Python (Version 1.2) [Computer software]. ${A}`, ["tide ~1.2"]],
  [`Ada. Tides in Python. Version 1.2. url: ${A}`, ["tide ~1.2"]],
  [`We ran it in Python (version 3.8), see ${A}`, ["tide"]],
  [`URL ${A}. R package ver-\nsion 2.5-6.`, ["tide ~2.5-6"]],
  [`Tides. R package version 2.5-\n6. 2019. url: ${A}.`, ["tide ~2.5-6"]],
  [`Tides, version 1.2.0-\nbeta, URL ${A}. Ac-\ncessed 3 May 2019.`, ["tide ~1.2.0-beta 2019-05-03"]],
  [`${A} was made on 3 May 2019.`, ["tide"]],
  [`${A} v1.2\n${B} v2.0`, ["tide ~1.2", "wave ~2.0"]],
  [`v1.2 ${A}\nv2.0 ${B}`, ["tide ~1.2", "wave ~2.0"]],
  [`- ${A}\n- Another tool v2.0`, ["tide"]],
  [`Version 1.2 is at ${A}/tree/v2.0.`, ["tide/tree/v2.0"]],
])("in %j, %j", async (text, rows) => {
  expect(await said("", text)).toEqual(rows);
});

const word = (xml) =>
  zip({ "word/document.xml": xml, "word/_rels/document.xml.rels": `<Relationship Id="a" Target="${A}"/>` });

const cells = (cell, paragraph) =>
  [
    ["Tide", "v1.2", A],
    ["Other", "v9.9"],
    [B, "accessed 3 May 2019"],
  ].map((row) => row.map((text) => `<${cell}>${paragraph(text)}</${cell}>`).join(""));

test.each([
  ["a.docx", word(`<w:tr>${cells("w:tc", (text) => `<w:p><w:t>${text}</w:t></w:p>`).join("</w:tr><w:tr>")}</w:tr>`)],
  [
    "a.odt",
    zip({
      "META-INF/manifest.xml": "<manifest/>",
      "content.xml": cells("table:table-cell", (text) => `\n  <text:p>${text}</text:p>\n`)
        .map((row) => `<table:table-row>${row}</table:table-row>`)
        .join(""),
    }),
  ],
  [
    "a.xml",
    `<ref><mixed-citation>Tide v1.2, <uri>${A}</uri></mixed-citation></ref><ref><year>2001</year><uri>${B}</uri>
    <date-in-citation>Accessed <day>03</day><month>05</month><year>2019</year></date-in-citation></ref>`,
  ],
  [
    "a.xml",
    `<p>Tide v1.2, ${A}</p><ref><uri>${B}</uri><date-in-citation iso-8601-date="2019-05-03">05/03/19</date-in-citation></ref>`,
  ],
  ["a.md", `[Tide v1.2](${A}) and [${B}](${B}) (accessed 3 May 2019)`],
  ["a.tex", `Tide~v1.2 % not v1.1\n(\\url{${A}}).\n\\bibitem{b} \\href{${B}}{${B}}.\n\\newblock Accessed: 2019-05-03`],
  [
    "a.html",
    `<p>Version 9.9</p><p><a href="${A}">Tide <b>v1.2</b></a> and <a href="${B}">${B}</a>, accessed 3 May 2019`,
  ],
  ["a.csv", `${A},v1.2\nOther,v9.9\n${B},accessed 3 May 2019`],
  [
    "a.docx",
    word(
      `<w:p><w:hyperlink r:id="a"><w:t>Tide v1.2</w:t></w:hyperlink><w:t> and ${B} (accessed 3 May 2019)</w:t></w:p>`,
    ),
  ],
  [
    "a.pdf",
    makePdf([
      [
        "We used version 1.2 of",
        { text: `${A}.`, link: A },
        "See https://github.com/ada/",
        "wave. Accessed 3 May 2019.",
      ],
    ]),
  ],
])("%s has them beside its links too", async (name, content) => {
  expect(await said(name, content)).toEqual(["tide ~1.2", "wave 2019-05-03"]);
});

test("a download's number does not hide what its entry states", async () => {
  const url = "https://sourceforge.net/projects/tide/files/tide-1.2.tar.gz";
  const { links } = await linksOf(
    "a.bib",
    `@misc{a, url={${url}}, version={1.3}} @misc{b, url={${url}}, version={v1.2}}`,
  );
  expect(links.map(({ cited }) => citedWords(cited))).toEqual(["1.2|1.3", "1.2"]);
});

test.each([
  ["a.tex", "% \\date{1 May 2001}\n\\date{May 3, 2019}", "2019-05-03"],
  ["a.tex", "\\date{\\today}", undefined],
  ["a.tex", "\\date{04/05/2018}", undefined],
  ["a.md", "---\ntitle: Tide\ndate: 3 May 2019\n---", "2019-05-03"],
  ["a.html", '<meta name="citation_publication_date" content="2019/05/03">', "2019-05-03"],
  ["a.pdf", makePdf([["Accepted 9 June 2019; Received: 3 May 2019"]]), "2019-05-03"],
  [
    "a.docx",
    zip({ "word/document.xml": "<w:p/>", "docProps/core.xml": '<dcterms:modified a="b">2019-05-03T10:00:00Z<' }),
    "2019-05-03",
  ],
])("the date of %s", async (name, content, day) => {
  expect((await linksOf(name, content)).date?.day).toBe(day);
});
