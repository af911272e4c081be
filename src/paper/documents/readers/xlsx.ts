import { attribute, tokensOf } from "../markup.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found } from "../reader.ts";
import { readParts, relationsOf } from "../zip.ts";

const MAIN = "xl/workbook.xml";
const PARTS = /^xl\/(?:sharedStrings\.xml|(?:worksheets\/)?(?:_rels\/)?[^/]+\.xml(?:\.rels)?)$/i;

/** Some programs write these tags with a namespace's prefix. */
const localName = (name: string): string => name.replace(/^\w+:/, "");

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let inside = "";
  for (const token of tokensOf(xml)) {
    if (token.kind === "text" && inside === "t") strings[strings.length - 1] += token.text;
    inside = token.kind === "open" ? localName(token.name) : "";
    if (inside === "si") strings.push("");
  }
  return strings;
}

function* readSheet(parts: Map<string, string>, part: string, sheet: string, strings: string[]): Generator<Found> {
  const targets = relationsOf(parts, part);
  const passage = new Passage();
  const take = (cell = "") => passage.take({ kind: "cell", at: `${sheet}!${cell}` });
  let cell = "";
  let inside = "";
  for (const token of tokensOf(parts.get(part) ?? "")) {
    if (token.kind === "text") {
      passage.add(
        inside === "v" && attribute(cell, "t") === "s"
          ? (strings[Number(token.text)] ?? "")
          : inside === "f"
            ? `${token.text} `
            : token.text,
      );
      continue;
    }
    const name = localName(token.name);
    inside = token.kind === "open" ? name : "";
    if (inside === "c") cell = token.attributes;
    else if (name === "c") yield* take(attribute(cell, "r"));
    else if (inside === "hyperlink") {
      passage.addTarget(targets.get(attribute(token.attributes, "r:id")));
      yield* take(attribute(token.attributes, "ref"));
    }
  }
}

function* readBytes(bytes: Uint8Array): Generator<Found> {
  const parts = readParts(bytes, PARTS, MAIN);
  if (!parts.ok) return yield parts.failure;
  const strings = sharedStrings(parts.value.get("xl/sharedStrings.xml") ?? "");
  const files = relationsOf(parts.value, MAIN);
  for (const token of tokensOf(parts.value.get(MAIN) ?? "")) {
    if (token.kind !== "open" || localName(token.name) !== "sheet") continue;
    const part = `xl/${files.get(attribute(token.attributes, "r:id"))?.replace(/^\/xl\//, "")}`;
    yield* readSheet(parts.value, part, attribute(token.attributes, "name") ?? "", strings);
  }
}

export const xlsx: DocumentReader = { extensions: ["xlsx"], readBytes };
