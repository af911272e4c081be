import { findLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

interface Line {
  position: Position;
  start: number;
  end: number;
}

/** Gives the line of each place in a text, in one pass if the places come in order. */
export function lineFinder(text: string): (place: number) => Line {
  const ends = /\r\n?|\n/g;
  let number = 1;
  let start = 0;
  let next = ends.exec(text);
  return (place) => {
    for (; next && next.index < place; next = ends.exec(text)) {
      number++;
      start = ends.lastIndex;
    }
    return { position: { kind: "line", at: String(number) }, start, end: next?.index ?? text.length };
  };
}

/** The mentions in a plain text, each with its line. What follows `commentSign` on a line is an aside. */
export function* mentionsByLine(text: string, commentSign?: RegExp): Generator<Mention> {
  const lineAt = lineFinder(text);
  let line = { start: -1, length: 0, commentAt: -1 };
  for (const { link, start, end } of findLinks(text)) {
    const { position, start: lineStart, end: lineEnd } = lineAt(start);
    if (lineStart !== line.start) {
      const written = text.slice(lineStart, lineEnd);
      line = {
        start: lineStart,
        length: written.trim().length,
        commentAt: commentSign ? written.search(commentSign) : -1,
      };
    }
    const isAside = line.commentAt >= 0 && line.start + line.commentAt < start;
    yield { readings: [link], position, isAside, standsAlone: end - start === line.length };
  }
}
