import { type BibEntry, bibEntries, isDelimited } from "../../../base/text/bib.ts";
import { findLinks, linksIn } from "../find-links.ts";
import { lineCounter } from "../lines.ts";
import type { DocumentReader, Mention } from "../reader.ts";
import { withoutBreaks } from "./tex.ts";

/** Some programs wrap a long address that is a field's whole value. */
const unwrapped = (bib: string): string =>
  bib.replace(/=\s*\{https?:[^\s{}]+(?:[ \t]*[\r\n]\s*(?!https?:)[^\s{}]+){1,5}\}/g, (value) =>
    value.replace(/\s/g, ""),
  );

/** Macros that are made of macros could otherwise grow without bound. */
const LONGEST_MACRO = 1000;

const linksInValue = (bib: string): string[] => linksIn(unwrapped(withoutBreaks(bib)));

/** Each entry with the links in its fields, once macros are filled in. */
export function* linkedEntries(text: string): Generator<{ entry: BibEntry; links: { link: string; field: string }[] }> {
  const macros = new Map<string, string>();
  for (const entry of bibEntries(text)) {
    const links = entry.fields.flatMap(({ name, valueStart, pieces }, index) => {
      const value = pieces
        .map((piece) => (isDelimited(piece) ? piece.slice(1, -1) : (macros.get(piece.toLowerCase()) ?? piece)))
        .join("");
      if (entry.type === "string") macros.set(name, value.slice(0, LONGEST_MACRO));
      const isBroken = !entry.isWhole && index === entry.fields.length - 1;
      return linksInValue(isBroken ? text.slice(valueStart, entry.end) : `={${value}}`).map((link) => ({
        link,
        field: name,
      }));
    });
    yield { entry, links };
  }
}

function* readText(text: string): Generator<Mention> {
  const lineAt = lineCounter(text);
  let end = 0;
  function* comments(until: number): Generator<Mention> {
    for (const { link, start } of findLinks(text.slice(end, until)))
      yield { readings: [link], position: lineAt(end + start), isAside: true };
  }
  for (const { entry, links } of linkedEntries(text)) {
    yield* comments(entry.start);
    const position = entry.key ? { kind: "entry" as const, at: entry.key } : lineAt(entry.start);
    for (const { link } of links) yield { readings: [link], position };
    end = entry.end;
  }
  yield* comments(text.length);
}

export const bib: DocumentReader = {
  extensions: ["bib", "bibtex"],
  readText,
  examples: {
    '@string{hub = "https://github.com/a/b"}\n@misc(one, note = "See \\url{github.com/c/d{\\_}e}.", url = {https://github.com/f/\n   g})':
      ["https://github.com/a/b", "https://github.com/c/d_e", "https://github.com/f/g"],
    '@string{lab = "https://github.com/a/"}\n@misc{one, url = LAB # {b}}': [
      "https://github.com/a/",
      "https://github.com/a/b",
    ],
    "@misc{broken, title = {Open,\n url = {github.com/a/b}\n@misc{next, url = {github.com/c/d}}": [
      "https://github.com/a/b",
      "https://github.com/c/d",
    ],
  },
};
