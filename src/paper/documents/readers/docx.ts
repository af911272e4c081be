import { tokensOf } from "../markup.ts";
import { ownDate } from "../own-date.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found } from "../reader.ts";
import { repeatsWithin } from "../repeats.ts";
import { readParts, relationsOf } from "../zip.ts";

const MAIN = "word/document.xml";
const PROPERTIES = "docProps/core.xml";
const PARTS =
  /^(?:word\/(?:_rels\/)?(?:document|footnotes|endnotes|comments|header\d*|footer\d*)\.xml(?:\.rels)?|docProps\/core\.xml)$/;
const AS_TEXT: Record<string, string> = {
  "w:tab": " ",
  "w:br": " ",
  "w:cr": " ",
  "w:nobreakhyphen": "-",
  "w:fldchar": " ",
};

function* readBytes(bytes: Uint8Array): Generator<Found> {
  const parts = readParts(bytes, PARTS, MAIN);
  if (!parts.ok) return yield parts.failure;
  yield* ownDate(/<dcterms:modified[^>]{0,200}>([^<]*)/.exec(parts.value.get(PROPERTIES) ?? "")?.[1]);
  for (const name of new Set([MAIN, ...parts.value.keys()])) {
    if (name.endsWith(".rels") || name === PROPERTIES) continue;
    const targets = relationsOf(parts.value, name);
    const part = name.replace(/^word\/|\d*\.xml$/g, "");
    const xml = parts.value.get(name) ?? "";
    const repeated = repeatsWithin(xml.length);
    const passage = new Passage();
    let paragraph = 0;
    let inside = "";
    let leadsTo: string | undefined;
    for (const token of tokensOf(xml, "xml")) {
      // A field's instruction holds a hyperlink, or a reference manager's JSON. Deleted text has a tag of its own.
      if (token.kind === "text")
        passage.add(inside === "w:t" || inside === "w:instrtext" ? token.text.replaceAll("\\/", "/") : "");
      else if (token.kind === "open") {
        passage.add(AS_TEXT[token.name] ?? "");
        if (token.name === "w:p") paragraph++;
        if (token.name === "w:hyperlink") {
          const target = repeated(targets.get(token.attributes.get("r:id")) ?? "");
          const anchor = token.attributes.get("w:anchor");
          leadsTo = target && anchor ? `${target}#${anchor}` : target;
          if (token.isEmpty) passage.addTarget(leadsTo);
        }
        if (token.name === "w:fldsimple") passage.add(` ${token.attributes.get("w:instr")} `);
      } else if (token.name === "w:hyperlink") {
        passage.addTarget(leadsTo);
        passage.add(" ");
      } else if (token.name === "w:p")
        yield* passage.take(
          name === MAIN ? { kind: "paragraph", at: String(paragraph) } : { kind: "section", at: part },
          part === "comments",
        );
      inside = token.kind === "open" ? token.name : "";
    }
  }
}

export const docx: DocumentReader = { extensions: ["docx"], readBytes };
