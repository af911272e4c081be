import { decodeAnyText } from "../../base/text/decode.ts";
import type { DocumentReader, Found, LoadCMap } from "./reader.ts";
import { documentReaders } from "./table.ts";

export interface Document {
  /** A file's name. Pasted text has none. */
  name: string;
  content: Uint8Array | string;
  /** For a page that was read from a tab. */
  address?: string;
}

const OPENING = 20_000;

/** For pasted text, and for a file whose ending says nothing. */
const SIGNS: [RegExp, DocumentReader][] = [
  [/^[ \t]*@[a-z]+\s*\{[^\s,]*,/im, documentReaders.bib],
  [/^\W{0,3}TY {2}- /m, documentReaders.ris],
  [/^\s*(?:\[\s*)?\{\s*"/, documentReaders.json],
  [/^\s*(?:<\?xml|<!DOCTYPE article|<article\b)/, documentReaders.jats],
  [/^[ \t]*\\(?:document(?:class|style)|begin\{document\})/m, documentReaders.tex],
];

function readerNamed(name: string): DocumentReader | undefined {
  const extension = name.split(".").at(-1)?.toLowerCase() ?? "";
  return Object.values(documentReaders).find(({ extensions }) => extensions.includes(extension));
}

export const hasReader = (name: string): boolean => readerNamed(name) !== undefined;

function readerOf({ name, content, address }: Document): DocumentReader {
  const opening =
    typeof content === "string"
      ? content.slice(0, OPENING)
      : new TextDecoder("latin1").decode(content.subarray(0, OPENING));
  if (typeof content !== "string" && /^\s*%PDF-/.test(opening)) return documentReaders.pdf;
  if (address) return documentReaders.html;
  return readerNamed(name) ?? SIGNS.find(([sign]) => sign.test(opening))?.[1] ?? documentReaders.plain;
}

export const isBibliography = (document: Document): boolean => readerOf(document) === documentReaders.bib;

/** The links in a document of any kind. A file with an unknown ending is read if it is text. */
export function readDocument(document: Document, loadCMap?: LoadCMap): Iterable<Found> | AsyncIterable<Found> {
  const { content, address, name } = document;
  const reader = readerOf(document);
  if (name && content.length === 0) return [{ problem: "empty" }];
  if ("readBytes" in reader)
    return reader.readBytes(typeof content === "string" ? new TextEncoder().encode(content) : content, loadCMap);
  const text = typeof content === "string" ? content : decodeAnyText(content);
  return text === undefined ? [{ problem: "unknown-kind" }] : reader.readText(text, address);
}
