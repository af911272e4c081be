import { mentionsOfEntry } from "../entry.ts";
import { linksIn } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import type { DocumentReader, Mention, Position } from "../reader.ts";

/** In order of preference. */
const CITING_TAGS = ["UR", "LK", "L2", "L1", "N1", "PB", "JO", "T2", "TI", "T1", "DO", "AN"];
const NOTE_TAGS = ["N1", "M3", "PB", "T2"];

/** A line without a tag goes on from the one before it. */
const TAG = /(?<![^\r\n])([A-Z][A-Z\d]) {1,2}-(?![^\s])/g;

interface Field {
  tag: string;
  value: string;
}

function mentionsOf(fields: Field[], id: number, position: Position): Mention[] {
  const rank = ({ tag }: Field) => (CITING_TAGS.includes(tag) ? CITING_TAGS.indexOf(tag) : CITING_TAGS.length);
  const fieldValue = (...tags: string[]) => fields.find(({ tag }) => tags.includes(tag))?.value.trim();
  const links = fields
    .toSorted((left, right) => rank(left) - rank(right))
    .flatMap(({ tag, value }) => linksIn(value).map((link) => ({ link, isCiting: CITING_TAGS.includes(tag) })));
  const notes = fields.filter(({ tag }) => NOTE_TAGS.includes(tag)).map(({ value }) => value);
  // For a book, `ET` is its edition.
  const version = /^(?:COMP|DATA|ELEC|WEB|GEN)/.test(fieldValue("TY") ?? "") ? fieldValue("ET") : undefined;
  return mentionsOfEntry(
    {
      links,
      notes,
      isSoftware: fieldValue("TY") === "COMP",
      version,
      accessed: fieldValue("Y2"),
      title: fieldValue("TI", "T1"),
    },
    id,
    position,
  );
}

function* readText(text: string): Generator<Mention> {
  const lineAt = lineFinder(text);
  let record = { start: 0, fields: [] as Field[] };
  let field = { tag: "", start: 0 };
  for (const { 0: written, 1: tag = "", index } of text.matchAll(TAG)) {
    record.fields.push({ tag: field.tag, value: text.slice(field.start, index) });
    if (tag === "TY" || field.tag === "ER") {
      yield* mentionsOf(record.fields, record.start, lineAt(record.start).position);
      record = { start: index, fields: [] };
    }
    field = { tag, start: index + written.length };
  }
  record.fields.push({ tag: field.tag, value: text.slice(field.start) });
  yield* mentionsOf(record.fields, record.start, lineAt(record.start).position);
}

export const ris: DocumentReader = {
  extensions: ["ris"],
  readText,
  examples: {
    "\nTY  - COMP\nAB  - Beats github.com/c/d\nUR  - https://github.com/a/b\nER  - \nTY  - GEN\nN1  - At\n  github.com/e/f":
      ["https://github.com/a/b", "https://github.com/c/d", "https://github.com/e/f"],
  },
};
