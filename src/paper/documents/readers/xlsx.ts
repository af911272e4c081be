import { mayHoldLinks } from "../find-links.ts";
import { type Attributes, tokensOf } from "../markup.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found } from "../reader.ts";
import { repeatsWithin } from "../repeats.ts";
import { readParts, relationsOf } from "../zip.ts";

const MAIN = "xl/workbook.xml";
const PARTS = /^xl\/(?:sharedStrings\.xml|(?:worksheets\/)?(?:_rels\/)?[^/]+\.xml(?:\.rels)?)$/i;

/** Some programs write these tags with a namespace's prefix. */
const localName = (name: string): string => name.replace(/^\w+:/, "");

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let inside = "";
  for (const token of tokensOf(xml, "xml")) {
    if (token.kind === "text" && inside === "t") strings[strings.length - 1] += token.text;
    inside = token.kind === "open" ? localName(token.name) : "";
    if (inside === "si") strings.push("");
  }
  return strings.map((text) => (mayHoldLinks(text) ? text : ""));
}

interface Workbook {
  parts: Map<string, string>;
  strings: string[];
  repeated: ReturnType<typeof repeatsWithin>;
}

function* readSheet({ parts, strings, repeated }: Workbook, part: string, sheet: string): Generator<Found> {
  const targets = relationsOf(parts, part);
  const passage = new Passage();
  const take = (cell = "") => passage.take({ kind: "cell", at: `${sheet}!${cell}` });
  let cell: Attributes = new Map();
  let inside = "";
  for (const token of tokensOf(parts.get(part) ?? "", "xml")) {
    if (token.kind === "text") {
      passage.add(
        inside === "v" && cell.get("t") === "s"
          ? (repeated(strings[Number(token.text)] ?? "") ?? "")
          : inside === "f"
            ? `${token.text} `
            : token.text,
      );
      continue;
    }
    const name = localName(token.name);
    inside = token.kind === "open" ? name : "";
    if (token.kind === "open" && name === "c") cell = token.attributes;
    else if (name === "c") yield* take(cell.get("r"));
    else if (token.kind === "open" && name === "hyperlink") {
      passage.addTarget(repeated(targets.get(token.attributes.get("r:id")) ?? ""));
      yield* take(token.attributes.get("ref"));
    }
  }
}

function* readBytes(bytes: Uint8Array): Generator<Found> {
  const parts = readParts(bytes, PARTS, MAIN);
  if (!parts.ok) return yield parts.failure;
  const strings = sharedStrings(parts.value.get("xl/sharedStrings.xml") ?? "");
  const length = [...parts.value.values()].reduce((sum, part) => sum + part.length, 0);
  const workbook = { parts: parts.value, strings, repeated: repeatsWithin(length) };
  const files = relationsOf(parts.value, MAIN);
  for (const token of tokensOf(parts.value.get(MAIN) ?? "", "xml")) {
    if (token.kind !== "open" || localName(token.name) !== "sheet") continue;
    const part = `xl/${files.get(token.attributes.get("r:id"))?.replace(/^\/xl\//, "")}`;
    if (parts.value.has(part)) yield* readSheet(workbook, part, token.attributes.get("name") ?? "");
    // It is read once, however many sheets name it.
    parts.value.delete(part);
  }
}

export const xlsx: DocumentReader = { extensions: ["xlsx"], readBytes };
