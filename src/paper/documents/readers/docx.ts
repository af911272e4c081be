import { mentionsInField } from "../citation-fields.ts";
import { type Token, tokensOf } from "../markup.ts";
import { ownDate } from "../own-date.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found, Mention, Position } from "../reader.ts";
import { repeatsWithin } from "../repeats.ts";
import { readParts, relationsOf } from "../zip.ts";

const MAIN = "word/document.xml";
const PROPERTIES = "docProps/core.xml";
const PARTS =
  /^(?:word\/(?:_rels\/)?(?:document|footnotes|endnotes|comments|header\d*|footer\d*)\.xml(?:\.rels)?|docProps\/core\.xml)$/;
const AS_TEXT: Record<string, string> = { "w:tab": " ", "w:br": " ", "w:cr": " ", "w:nobreakhyphen": "-" };

/** Leaves out what tracked changes have deleted or moved away, and with it any hyperlink whose whole label they took. */
function* surviving(tokens: Iterable<Token>): Generator<Token> {
  let depth = 0;
  let label = { isKept: false, isDeleted: false };
  for (const token of tokens) {
    const name = token.kind === "text" ? "" : token.name;
    if (name === "w:del" || name === "w:movefrom") {
      if (token.kind !== "open") depth = Math.max(depth - 1, 0);
      else if (!token.isEmpty) depth++;
      label.isDeleted ||= depth > 0;
    } else if (depth === 0) {
      if (name === "w:hyperlink" && token.kind === "open") label = { isKept: false, isDeleted: false };
      label.isKept ||= name === "w:t" || name === "w:drawing";
      if (name !== "w:hyperlink" || token.kind === "open" || label.isKept || !label.isDeleted) yield token;
    }
  }
}

function* readPart(parts: Map<string, string>, name: string): Generator<Mention> {
  const targets = relationsOf(parts, name);
  const part = name.replace(/^word\/|\d*\.xml$/g, "");
  const isAside = part === "comments";
  const xml = parts.get(name) ?? "";
  const repeated = repeatsWithin(xml.length);
  const passage = new Passage();
  let paragraph = 0;
  const position = (): Position =>
    name === MAIN ? { kind: "paragraph", at: String(paragraph) } : { kind: "section", at: part };
  let inside = "";
  let leadsTo: string | undefined;
  // It holds a hyperlink, or a reference manager's record, and comes in as many runs as Word likes.
  let instruction = "";

  function* endField(id: number): Generator<Mention> {
    const cited = mentionsInField(instruction, id, position());
    passage.add(cited ? " " : ` ${instruction} `);
    instruction = "";
    for (const mention of cited ?? []) yield { ...mention, isAside };
  }

  for (const token of surviving(tokensOf(xml, "xml"))) {
    if (token.kind === "text") {
      if (inside === "w:t") passage.add(token.text);
      if (inside === "w:instrtext") instruction += token.text;
    } else if (token.kind === "open") {
      passage.add(AS_TEXT[token.name] ?? "");
      // A raised number is a citation's, and no part of the link that it touches.
      if (token.name === "w:vertalign" && token.attributes.get("w:val") === "superscript") passage.add(" ");
      if (token.name === "w:tc") passage.startCell();
      if (token.name === "w:p") {
        yield* passage.startParagraph(position(), isAside);
        paragraph++;
      }
      if (token.name === "w:hyperlink") {
        const target = repeated(targets.get(token.attributes.get("r:id")) ?? "");
        const anchor = token.attributes.get("w:anchor");
        leadsTo = target && anchor ? `${target}#${anchor}` : target;
        if (token.isEmpty) passage.addTarget(leadsTo);
      }
      if (token.name === "w:fldsimple") instruction += token.attributes.get("w:instr") ?? "";
      if (token.name === "w:fldsimple" || token.name === "w:fldchar") yield* endField(token.at);
    } else if (token.name === "w:hyperlink") {
      passage.addTarget(leadsTo);
      passage.add(" ");
    } else if (token.name === "w:p") {
      yield* endField(token.at);
      yield* passage.endParagraph(position(), isAside);
    } else if (token.name === "w:tr") yield* passage.endRow(position(), isAside);
    inside = token.kind === "open" ? token.name : "";
  }
  yield* passage.take(position(), isAside);
}

function* readBytes(bytes: Uint8Array): Generator<Found> {
  const parts = readParts(bytes, PARTS, MAIN);
  if (!parts.ok) return yield parts.failure;
  yield* ownDate(/<dcterms:modified[^>]{0,200}>([^<]*)/.exec(parts.value.get(PROPERTIES) ?? "")?.[1]);
  for (const name of new Set([MAIN, ...parts.value.keys()]))
    if (!name.endsWith(".rels") && name !== PROPERTIES) yield* readPart(parts.value, name);
}

export const docx: DocumentReader = { extensions: ["docx"], readBytes };
