import { bibEntries } from "../../text/bib.ts";
import { findLinks } from "../find-links.ts";
import { lineCounter } from "../lines.ts";
import type { DocumentReader, Mention } from "../reader.ts";
import { withoutBreaks } from "./tex.ts";

/** Some programs wrap a long address that is a field's whole value. */
const unwrapped = (bib: string): string =>
  bib.replace(/=\s*\{https?:[^\s{}]+(?:[ \t]*[\r\n]\s*(?!https?:)[^\s{}]+){1,5}\}/g, (value) =>
    value.replace(/\s/g, ""),
  );

export const linksInEntry = (entry: string): string[] =>
  Array.from(findLinks(unwrapped(withoutBreaks(entry))), ({ link }) => link);

function* readText(text: string): Generator<Mention> {
  const lineAt = lineCounter(text);
  let end = 0;
  function* comments(until: number): Generator<Mention> {
    for (const { link, start } of findLinks(text.slice(end, until)))
      yield { readings: [link], spot: lineAt(end + start), isAside: true };
  }
  for (const entry of bibEntries(text)) {
    yield* comments(entry.start);
    const spot = entry.key ? { kind: "entry" as const, at: entry.key } : lineAt(entry.start);
    for (const link of linksInEntry(text.slice(entry.start, entry.end))) yield { readings: [link], spot };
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
    "@misc{broken, title = {Open,\n url = {github.com/a/b}\n@misc{next, url = {github.com/c/d}}": [
      "https://github.com/a/b",
      "https://github.com/c/d",
    ],
  },
};
