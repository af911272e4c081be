// A compiled bibliography, often the only one in arXiv's source. BibTeX's is text to print, and biblatex's has fields.
import { joinedDate } from "../../../base/text/days.ts";
import { mentionsOfBibEntry } from "../bib-links.ts";
import type { DocumentReader, Found } from "../reader.ts";
import { texText } from "./tex.ts";

const ENTRY = /\\entry\{([^{}]{0,1000})\}\{(\w{1,40})\}/g;
const PART = /\n[ \t]*\\(?=(?:field|list|name|strng|range|true|false|keyw|verb)\{|end(?:verb|entry))/;

function fieldsOf(entry: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const part of entry.split(PART)) {
    const [lead = "", kind, name] = /^(field|list|verb)\{(\w+)\}/.exec(part) ?? [];
    const written = part.slice(lead.length).trim();
    if (name && name !== "urlraw")
      values.set(
        name,
        kind === "verb"
          ? written
              .split("\\verb ")
              .map((line) => line.trim())
              .join("")
          : written.replace(/^(?:\{\d+\}(?=\{))?\{|\}$|%\n/g, "").trim(),
      );
  }
  const accessed = joinedDate(["urlyear", "urlmonth", "urlday"].map((name) => values.get(name)));
  return accessed ? values.set("urldate", accessed) : values;
}

function* readText(written: string): Generator<Found> {
  const text = written.replace(/\r\n?/g, "\n");
  const entries = [...text.matchAll(ENTRY)];
  if (entries.length === 0) yield* texText(text);
  for (const [at, { 1: key = "", 2: type = "", index: start }] of entries.entries()) {
    const values = fieldsOf(text.slice(start, entries[at + 1]?.index));
    yield* mentionsOfBibEntry({ entry: { type, start }, values, ancestors: [] }, { kind: "entry", at: key });
  }
}

export const bbl: DocumentReader = {
  extensions: ["bbl"],
  readText,
  examples: {
    "\\bibitem{a}\n\\newblock \\urlprefix\\url{https://github.com/a/b\\_c}.": ["https://github.com/a/b_c"],
    "\\entry{a}{misc}{}\n  \\verb{url}\n  \\verb https://github.com/a/\n  \\verb b_c\n  \\endverb\n\\endentry": [
      "https://github.com/a/b_c",
    ],
  },
};
