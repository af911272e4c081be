import { besideLinks } from "./beside-links.ts";
import { findLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";
import { type RunningLink, runningLinks } from "./running-links.ts";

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

interface Layout {
  /** What follows it on a line is an aside. */
  commentSign?: RegExp;
  /** Each line stands by itself. */
  isTable?: boolean;
  /** It may have been copied from a printed page. */
  mayBreakLinks?: boolean;
}

/** The mentions in a plain text, each with its line. */
export function* mentionsByLine(
  text: string,
  { commentSign, isTable, mayBreakLinks }: Layout = {},
): Generator<Mention> {
  const lineAt = lineFinder(text);
  let line = { start: -1, length: 0, commentAt: -1 };
  const prose = isTable ? text.replace(/[\r\n]/g, "¶") : commentSign ? withoutComments(text, commentSign) : text;
  const links: Iterable<RunningLink> = mayBreakLinks ? runningLinks(text) : findLinks(text);
  for (const [{ link, others = [], start, end }, cited] of besideLinks(prose, links)) {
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
    yield { readings: [link, ...others], position, isAside, standsAlone: end - start === line.length, cited };
  }
}

/** A version that has been commented out is not cited. Everything keeps its place. */
const withoutComments = (text: string, { source }: RegExp): string =>
  text.replace(new RegExp(`${source}.*`, "g"), (comment) => ",".repeat(comment.length));
