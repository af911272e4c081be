// From what the user has given to what it says: one source, or for a bundle one more for each bibliography in it.
import type { Site } from "../../forges/sites.ts";
import { type Bundle, readBundle, unpack } from "../documents/bundle.ts";
import { type Document, isBibliography, readDocument } from "../documents/read-document.ts";
import type { LoadCMap } from "../documents/reader.ts";
import { gather, type SourceLinks } from "./gather.ts";

export interface ReadSource {
  name: string;
  found: SourceLinks;
  /** Its bytes, to be handed back. */
  bibliography?: Uint8Array;
}

async function readOne(
  name: string,
  document: Document,
  sites: readonly Site[],
  loadCMap?: LoadCMap,
): Promise<ReadSource> {
  const { content } = document;
  // A part of a tar would take all of it along into storage.
  const bytes = isBibliography(document)
    ? typeof content === "string"
      ? new TextEncoder().encode(content)
      : content.slice()
    : undefined;
  return { name, found: await gather(readDocument(document, loadCMap), sites), bibliography: bytes };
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
  const read: ReadSource[] = [{ name, found: await gather(readBundle(unpacked, loadCMap), sites) }];
  for (const document of unpacked.documents.filter((each) => each.content.length > 0 && isBibliography(each)))
    read.push(await readOne(`${name}/${document.name}`, document, sites));
  return read;
}
