import { mentionsInField } from "../citation-fields.ts";
import { tokensOf } from "../markup.ts";
import { ownDate } from "../own-date.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found, Position } from "../reader.ts";
import { readParts } from "../zip.ts";

const MAIN = "content.xml";
const MANIFEST = "META-INF/manifest.xml";
/** Any other tag ends a word. */
const WITHIN_WORDS = /^text:(?:span|bookmark.*|soft-page-break|change.*)$|^office:annotation-end$/;

const numbered = (paragraph: number): Position => ({ kind: "paragraph", at: String(paragraph) });

function* readBytes(bytes: Uint8Array): Generator<Found> {
  const parts = readParts(bytes, /^(?:(?:content|meta)\.xml|META-INF\/manifest\.xml)$/, MANIFEST);
  if (!parts.ok) return yield parts.failure;
  if (parts.value.get(MANIFEST)?.includes("encryption-data")) return yield { problem: "encrypted" };
  if (!parts.value.has(MAIN)) return yield { problem: "damaged", detail: MAIN };
  yield* ownDate(/<dc:date>([^<]*)/.exec(parts.value.get("meta.xml") ?? "")?.[1]);
  const [body, comment] = [new Passage(), new Passage()];
  let passage = body;
  let paragraph = 0;
  let isDeleted = false;
  let style: string | undefined;
  // A raised number is a citation's, and no part of the link that it touches.
  const raised = new Set<string | undefined>(["Superscript"]);
  let leadsTo: string | undefined;
  for (const token of tokensOf(parts.value.get(MAIN) ?? "", "xml")) {
    if (token.kind !== "text" && token.name === "text:deletion") isDeleted = token.kind === "open" && !token.isEmpty;
    if (isDeleted) continue;
    // A comment has paragraphs of its own, in the middle of the one that it is about.
    if (token.kind !== "text" && token.name === "office:annotation") {
      yield* comment.take({ kind: "section", at: "comments" }, true);
      passage = token.kind === "open" && !token.isEmpty ? comment : body;
      continue;
    }
    if (token.kind === "open" && token.name === "text:reference-mark-start")
      yield* mentionsInField(token.attributes.get("text:name") ?? "", token.at, numbered(paragraph + 1)) ?? [];
    if (token.kind === "open") {
      const { name, attributes } = token;
      if (name === "style:style") style = attributes.get("style:name");
      if (style && /^(?:super|[1-9])/.test(attributes.get("style:text-position") ?? "")) raised.add(style);
      if (raised.has(attributes.get("text:style-name"))) passage.add(" ");
    }
    passage.add(token.kind === "text" ? token.text.replace(/\s+/g, " ") : WITHIN_WORDS.test(token.name) ? "" : " ");
    if (token.kind === "open" && token.name === "text:a") leadsTo = token.attributes.get("xlink:href");
    if (token.kind !== "text" && token.name === "text:a" && (token.kind === "close" || token.isEmpty))
      passage.addTarget(leadsTo);
    if (passage !== body || token.kind === "text") continue;
    const isParagraph = /^text:[ph]$/.test(token.name);
    if (token.kind === "close") {
      if (isParagraph) yield* body.endParagraph(numbered(++paragraph));
      if (token.name === "table:table-row") yield* body.endRow(numbered(paragraph));
    } else if (isParagraph) yield* body.startParagraph(numbered(paragraph));
    else if (token.name === "table:table-cell") body.startCell();
  }
  yield* body.take(numbered(paragraph));
}

export const odt: DocumentReader = { extensions: ["odt", "ods"], readBytes };
