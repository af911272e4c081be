import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { webAddressOf } from "../../../src/base/text/addresses.ts";
import { bibEntries } from "../../../src/base/text/bib.ts";
import { findLinks, linksIn } from "../../../src/paper/documents/find-links.ts";
import { mentionsInPages } from "../../../src/paper/documents/printed-pages.ts";
import { documentReaders } from "../../../src/paper/documents/table.ts";
import { awkwardDocuments, readAwkward } from "../../bench/awkward.js";
import { zip } from "../../sandbox/zip.js";
import { linksOf } from "../support/documents.js";
import { check } from "../support/seed.js";

const soupOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), size: "medium" });
const SWHID = `swh:1:rev:${"a1".repeat(20)}`;
const LINK_PIECES = [
  "github.com/",
  "https://",
  "git@a.org:",
  "archive.softwareheritage.org/browse/",
  SWHID,
  ";origin=",
  "&amp;",
  "a",
  "\ud800",
];
const linkSoup = soupOf(...LINK_PIECES, ..."/;()[]{}\\_%?=.-… \n");
const bibSoup = soupOf("@a{", "@a(", "@string{", "@comment{", "\n@b{k,", "url", "a.org/b", ...'k={}()",#% \n');
const name = fc.stringMatching(/^x[a-z0-9]{1,6}(?:[_-][a-z0-9]{1,4})?$/);
const repositories = fc.uniqueArray(
  fc.tuple(name, name).map((names) => `https://github.com/${names.join("/")}`),
  { minLength: 1 },
);

describe("links", () => {
  test("each lies within the text, and is an address or a SWHID", () =>
    check(
      fc.property(linkSoup, (text) => {
        for (const { link, start, end } of findLinks(text)) {
          expect(0 <= start && start < end && end <= text.length).toBe(true);
          expect(link.startsWith(SWHID) || URL.parse(link)?.href === link).toBe(true);
        }
      }),
      1000,
    ));

  test("are all found, whatever joins them", () =>
    check(
      fc.property(repositories, fc.constantFrom(..."; , | ( ) [ ] { } \\\\ )( }{".split(" ")), (links, joint) => {
        const bare = links.map((link) => link.slice("https://".length));
        expect(linksIn(links.join(joint))).toEqual(links);
        if (![")(", "}{"].includes(joint)) expect(linksIn(bare.join(joint))).toEqual(links);
      }),
    ));

  test("keep their own brackets, and gitweb's semicolons", () => {
    const links = [`https://a.org/b/(${"c".repeat(200)})/([[d]]).md`, "https://a.org/?p=b.git;a=commit;hpb=c"];
    expect(linksIn(links.map((link) => `(${link});`).join(""))).toEqual(links);
  });

  test("an address is written as the browser would write it", () =>
    check(
      fc.property(soupOf("a", "xn--", "1", "0x", ..."./-_~"), soupOf("a", ..."./~-"), (host, path) => {
        const address = `https://${host.slice(0, 12)}.org${path.slice(0, 12)}`;
        expect(webAddressOf(address)).toBe(URL.parse(address)?.href);
      }),
      1000,
    ));
});

describe("a bibliography", () => {
  test("has its entries and fields in order, whatever is in it", () =>
    check(
      fc.property(bibSoup, (text) => {
        const places = [...bibEntries(text)].flatMap(({ start, fields, end }) => [
          start,
          ...fields.flatMap((field) => [field.start, field.valueStart, field.end]),
          end,
        ]);
        expect([0, ...places, text.length]).toEqual([0, ...places, text.length].sort((left, right) => left - right));
      }),
      1000,
    ));

  test("loses no link of a sound entry to the damage before it", () =>
    check(
      fc.asyncProperty(bibSoup, async (damage) => {
        const { links } = await linksOf(
          "a.bib",
          `${damage}\n\n@misc{sound,\n  url = {https://github.com/ada/engine}\n}\n`,
        );
        expect(links.map(({ link }) => link)).toEqual(["https://github.com/ada/engine"]);
      }),
      500,
    ));

  test("says so if its macros are too many to fill in", async () => {
    const uses = Array.from({ length: 300 }, (_, index) => `@misc{k${index}, url = lab # {r${index}}}`).join("\n");
    const read = (padding) => linksOf("a.bib", `@string{lab = "${padding} https://github.com/ada/"}\n${uses}`);
    expect(await read("")).toMatchObject({ links: { length: 300 }, problem: undefined });
    expect(await read("a".repeat(900))).toMatchObject({ links: { length: 109 }, problem: { problem: "macros" } });
  });
});

describe("printed pages", () => {
  const readingsOn = (text, targets = []) =>
    Array.from(mentionsInPages([{ number: 1, text, targets }]), ({ readings }) => readings);

  test("give each link a few readings, all different", () =>
    check(
      fc.property(linkSoup, fc.array(linkSoup, { maxLength: 2 }), (text, targets) => {
        for (const readings of readingsOn(text, targets)) {
          expect(new Set(readings).size).toBe(readings.length);
          expect([1, 2, 3, 4]).toContain(readings.length);
        }
      }),
      500,
    ));

  test("give a link once if it is both printed and annotated", () =>
    check(
      fc.property(repositories, (links) => {
        expect(readingsOn(links.map((link) => `See ${link} for more`).join("\n"), links).flat()).toEqual(links);
      }),
    ));
});

test("an office file is read to its end, whatever its XML", () => {
  const xmlSoup = soupOf(
    "<w:p>",
    "</w:p>",
    "<w:t>",
    '<c t="s">',
    "<v>",
    "</c>",
    "</text:p>",
    "<w:hyperlink ",
    "<![CDATA[",
    "&#xd800;",
    "&#1114112;",
    "a.org/b",
    ...'<>/&"=9',
  );
  return check(
    fc.asyncProperty(xmlSoup, fc.constantFrom("docx", "odt", "xlsx"), async (xml, kind) => {
      const file = zip({
        "word/document.xml": xml,
        "META-INF/manifest.xml": xml,
        "content.xml": xml,
        "xl/workbook.xml": '<sheet r:id="r"/>',
        "xl/_rels/workbook.xml.rels": '<Relationship Id="r" Target="worksheets/a.xml"/>',
        "xl/sharedStrings.xml": xml,
        "xl/worksheets/a.xml": xml,
      });
      expect((await linksOf(`a.${kind}`, file)).problem).toBeUndefined();
    }),
  );
});

test.each(Object.keys(documentReaders))("the benchmark's awkward %s documents are read", async (kind) => {
  for (const [name, make] of awkwardDocuments(kind))
    expect([undefined, "macros"], name).toContain((await readAwkward(kind, make(20_000))).problem?.problem);
});

const TEN_MB = 10_000_000;

test.each([
  ["one unquoted attribute", "a.html", () => `<a title=${"a".repeat(TEN_MB)}>`],
  ["one tag's name", "a.html", () => `<${"a".repeat(TEN_MB)}>`],
  ["newlines in one entry", "a.bib", () => `@misc{key,${"\n".repeat(TEN_MB)}}`],
  ["brackets in one link", "a.txt", () => `example.org/${"((a)b)".repeat(TEN_MB / 6)}`],
])("the link after ten megabytes of %s is found", async (_, name, make) => {
  const { links } = await linksOf(name, Buffer.from(`${make()} github.com/ada/engine`));
  expect(links.map(({ link }) => link)).toEqual(["https://github.com/ada/engine"]);
});
