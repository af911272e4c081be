import { type Descendant, entriesWithAncestors, mentionsOfBibEntry } from "../bib-links.ts";
import { findLinks, mayHoldLinks } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import type { DocumentReader, Found, Mention } from "../reader.ts";

/** `onEntry` lets a caller that needs the entries themselves do without a second reading. */
export function* readBib(text: string, onEntry?: (entry: Descendant, mentions: Mention[]) => void): Generator<Found> {
  const lineAt = lineFinder(text);
  let end = 0;
  function* comments(until: number): Generator<Mention> {
    for (const { link, start } of findLinks(text.slice(end, until)))
      yield { readings: [link], position: lineAt(end + start).position, isAside: true };
  }
  for (const descendant of entriesWithAncestors(text)) {
    const { entry, isCutShort } = descendant;
    if (mayHoldLinks(text.slice(end, entry.start))) yield* comments(entry.start);
    const position = entry.key ? { kind: "entry" as const, at: entry.key } : lineAt(entry.start).position;
    const mentions = mentionsOfBibEntry(descendant, position);
    onEntry?.(descendant, mentions);
    yield* mentions;
    if (isCutShort) yield { problem: "macros" };
    end = entry.end;
  }
  yield* comments(text.length);
}

export const bib: DocumentReader = {
  extensions: ["bib", "bibtex"],
  readText: (text) => readBib(text),
  examples: {
    '@string{hub = "https://github.com/a/b"}\n@misc(one, note = "See \\url{github.com/c/d{\\_}e}.", url = {https://github.com/f/\n   g})':
      ["https://github.com/a/b", "https://github.com/f/g", "https://github.com/c/d_e"],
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
