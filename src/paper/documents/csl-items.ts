// CSL-JSON, as reference managers export it.
import * as v from "valibot";
import { type Entry, mentionsOfEntry } from "./entry.ts";
import { linksIn } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";

/** In order of preference. */
const CITING_FIELDS = ["URL", "source", "note", "publisher", "container-title", "archive_location", "title", "DOI"];

const text = v.fallback(v.optional(v.pipe(v.union([v.string(), v.number()]), v.transform(String))), undefined);
const part = v.union([v.string(), v.number()]);

const date = v.union([
  v.string(),
  v.pipe(
    v.object({ "date-parts": v.pipe(v.array(v.array(part)), v.minLength(1)) }),
    v.transform(({ "date-parts": [parts = []] }) => parts.join("-")),
  ),
  v.pipe(
    v.object({ raw: text, literal: text }),
    v.transform(({ raw, literal }) => raw ?? literal),
  ),
]);

const cslItem = v.looseObject({
  type: text,
  id: text,
  title: text,
  version: text,
  note: text,
  genre: text,
  publisher: text,
  accessed: v.fallback(v.optional(date), undefined),
});
type CslItem = v.InferOutput<typeof cslItem>;

/** Nothing for other JSON. */
export function cslItemsIn(value: unknown): CslItem[] | undefined {
  const items = v.safeParse(v.array(cslItem), Array.isArray(value) ? value : [value]);
  return items.success && items.output.some(({ type, id, title, URL, DOI }) => type && (id ?? title ?? URL ?? DOI))
    ? items.output
    : undefined;
}

const DEEPEST = 8;

const textsIn = (value: unknown, depth = 0): string[] =>
  typeof value === "object" && value && depth < DEEPEST
    ? Object.values(value).flatMap((inner) => textsIn(inner, depth + 1))
    : typeof value === "string"
      ? [value]
      : [];

export function mentionsOfItem(item: CslItem, id: number, position: Position): Mention[] {
  const { title, version, accessed, note, genre, publisher } = item;
  const links: Entry["links"] = [...new Set([...CITING_FIELDS, ...Object.keys(item)])].flatMap((name) =>
    textsIn(item[name])
      .flatMap(linksIn)
      .map((link) => ({ link, isCiting: CITING_FIELDS.includes(name) })),
  );
  const notes = [note, genre, publisher].filter((each) => each !== undefined);
  return mentionsOfEntry(
    { links, isSoftware: item.type === "software", title, version, accessed, notes },
    id,
    position,
  );
}
