import { findLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

/** Gives the line of each position in a text, in one pass if the positions come in order. */
export function lineCounter(text: string): (position: number) => Position {
  const ends = /\r\n?|\n/g;
  let line = 1;
  let next = ends.exec(text);
  return (position) => {
    for (; next && next.index < position; next = ends.exec(text)) line++;
    return { kind: "line", at: String(line) };
  };
}

/** The mentions in a plain text, each with its line. `isAside` sees what precedes a link on that line. */
export function* mentionsByLine(text: string, isAside?: (before: string) => boolean): Generator<Mention> {
  const lineAt = lineCounter(text);
  for (const { link, start, end } of findLinks(text)) {
    const before =
      text
        .slice(Math.max(start - 500, 0), start)
        .split(/[\r\n]/)
        .at(-1) ?? "";
    const standsAlone = before.trim() === "" && /^[^\S\r\n]*(?:[\r\n]|$)/.test(text.slice(end, end + 500));
    yield { readings: [link], position: lineAt(start), isAside: isAside?.(before), standsAlone };
  }
}
