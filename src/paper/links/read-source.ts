// From what the user has given to what it says: one source, or for a bundle one more for each bibliography in it.

import { decodeAnyText } from "../../base/text/decode.ts";
import type { Site } from "../../forges/sites.ts";
import { type Bundle, readBundle, unpack } from "../documents/bundle.ts";
import { manuscriptAmong } from "../documents/manuscript.ts";
import { type Document, isBibliography, readDocument } from "../documents/read-document.ts";
import type { LoadCMap } from "../documents/reader.ts";
import { readBib } from "../documents/readers/bib.ts";
import { type BibOutline, CitingEntries } from "../own-bib/citing-entries.ts";
import { ourPreambles } from "../own-bib/earlier-writing.ts";
import { classifierFor } from "./classify.ts";
import { gather, type SourceLinks } from "./gather.ts";

export interface ReadSource {
  name: string;
  found: SourceLinks;
  /** Its bytes, to be handed back. */
  bibliography?: Uint8Array;
  /** What handing it back needs to know of it. */
  outline?: BibOutline;
}

async function readOne(
  name: string,
  document: Document,
  sites: readonly Site[],
  loadCMap?: LoadCMap,
): Promise<ReadSource> {
  const { content } = document;
  const text = isBibliography(document) && (typeof content === "string" ? content : decodeAnyText(content));
  if (!text) {
    const found = await gather(readDocument(document, loadCMap), sites);
    return { name, found: { ...found, manuscript: manuscriptAmong([document]) } };
  }
  const kindOf = classifierFor(sites);
  const entries = new CitingEntries(text, kindOf);
  const found = await gather(readBib(text, entries.add), sites, kindOf);
  return {
    name,
    found,
    // A part of a tar would take all of it along into storage.
    bibliography: typeof content === "string" ? new TextEncoder().encode(content) : content.slice(),
    outline: { entries: entries.all, preambles: ourPreambles(text) },
  };
}

/** The first is the one that has the given name. */
export async function readSource(
  name: string,
  given: Document | Bundle,
  sites: readonly Site[],
  loadCMap?: LoadCMap,
): Promise<ReadSource[]> {
  const unpacked = ("content" in given && typeof given.content !== "string" && unpack(name, given.content)) || given;
  if ("content" in unpacked) return [await readOne(name, unpacked, sites, loadCMap)];
  const found = await gather(readBundle(unpacked, loadCMap), sites);
  const read: ReadSource[] = [{ name, found: { ...found, manuscript: manuscriptAmong(unpacked.documents) } }];
  for (const document of unpacked.documents.filter((each) => each.content.length > 0 && isBibliography(each)))
    read.push(await readOne(`${name}/${document.name}`, document, sites));
  return read;
}
