import { type BibEntry, bibEntries, isDelimited } from "../../../base/text/bib.ts";
import { findLinks, linksIn, mayHoldLinks } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import type { DocumentReader, Found, Mention } from "../reader.ts";
import { repeatsWithin } from "../repeats.ts";
import { withoutBreaks } from "./tex.ts";

/** Some programs wrap a long address that is a field's whole value. */
const unwrapped = (bib: string): string =>
  bib.replace(/=\s*\{https?:[^\s{}]+(?:[ \t]*[\r\n]\s*(?!https?:)[^\s{}]+){1,5}\}/g, (value) =>
    value.replace(/\s/g, ""),
  );

/** Macros that are made of macros could otherwise grow without bound. */
const LONGEST_MACRO = 1000;

const linksInValue = (bib: string): string[] => linksIn(unwrapped(withoutBreaks(bib)));

interface LinkedEntry {
  entry: BibEntry;
  links: { link: string; field: string }[];
  /** Its macros have been used so often that they were not filled in. */
  isCutShort: boolean;
}

/** Each entry with the links in its fields, once macros are filled in. */
export function* linkedEntries(text: string): Generator<LinkedEntry> {
  const macros = new Map<string, { value: string; mayLink: boolean }>();
  const macroOf = (piece: string) => (isDelimited(piece) ? undefined : macros.get(piece.toLowerCase()));
  const repeated = repeatsWithin(text.length);
  for (const entry of bibEntries(text)) {
    const linked: LinkedEntry = { entry, links: [], isCutShort: false };
    for (const field of entry.fields) {
      const written = text.slice(field.valueStart, field.end);
      const isMacro = entry.type === "string";
      if (!isMacro && !mayHoldLinks(written) && !field.pieces.some((piece) => macroOf(piece)?.mayLink)) continue;
      const pieces = field.pieces.map((piece) => {
        const macro = macroOf(piece);
        return macro ? repeated(macro.value) : isDelimited(piece) ? piece.slice(1, -1) : piece;
      });
      linked.isCutShort ||= pieces.includes(undefined);
      const value = pieces.map((piece) => piece ?? " ").join("");
      if (isMacro) macros.set(field.name, { value: value.slice(0, LONGEST_MACRO), mayLink: mayHoldLinks(value) });
      const isBroken = !entry.isWhole && field === entry.fields.at(-1);
      for (const link of linksInValue(isBroken ? text.slice(field.valueStart, entry.end) : `={${value}}`))
        linked.links.push({ link, field: field.name });
    }
    yield linked;
  }
}

function* readText(text: string): Generator<Found> {
  const lineAt = lineFinder(text);
  let end = 0;
  function* comments(until: number): Generator<Mention> {
    for (const { link, start } of findLinks(text.slice(end, until)))
      yield { readings: [link], position: lineAt(end + start).position, isAside: true };
  }
  for (const { entry, links, isCutShort } of linkedEntries(text)) {
    if (mayHoldLinks(text.slice(end, entry.start))) yield* comments(entry.start);
    const position = entry.key ? { kind: "entry" as const, at: entry.key } : lineAt(entry.start).position;
    for (const { link } of links) yield { readings: [link], position };
    if (isCutShort) yield { problem: "macros" };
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
