// A paper that comes as many files: Overleaf's zip, arXiv's tarball, a folder.

import { isAmong, isClutter } from "./paths.ts";
import { type Document, hasReader, isBibliography, readDocument } from "./read-document.ts";
import type { Found, LoadCMap, ReadingProblem } from "./reader.ts";
import { gunzip, isGzip, isTar, untar } from "./tar.ts";
import { unzip } from "./zip.ts";

export interface Bundle {
  /** Every file's path, read or not. */
  names: string[];
  documents: Document[];
  problem?: ReadingProblem;
}

/** Each is looked for among all the files. */
const MOST_NEEDS = 1000;

/** Styles and classes are left out too: their links are a template's. */
export const isWorthReading = (path: string): boolean => !isClutter(path) && hasReader(path);

function bundleOf(files: Map<string, Uint8Array>, names = [...files.keys()], problem?: ReadingProblem): Bundle {
  const tidy = (path: string) => path.replace(/^(?:\.\/)+/, "");
  const documents = [...files]
    .filter(([path]) => isWorthReading(path))
    .map(([path, content]) => ({ name: tidy(path), content }));
  return { names: names.map(tidy), documents, problem };
}

/** What is packed in a file. A single file that was only compressed is a document. Nothing for any other. */
export function unpack(name: string, bytes: Uint8Array): Bundle | Document | undefined {
  if (hasReader(name) && !isGzip(bytes)) return undefined;
  if (/\.zip$/i.test(name) || (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)) {
    const unzipped = unzip(bytes, isWorthReading);
    return unzipped.ok
      ? bundleOf(unzipped.value.files, unzipped.value.names)
      : bundleOf(new Map(), [], unzipped.failure);
  }
  const plain = isGzip(bytes) ? gunzip(bytes) : { bytes };
  if (isTar(plain.bytes)) {
    const { files, problem } = untar(plain.bytes);
    return bundleOf(files, undefined, plain.problem ?? problem);
  }
  if (!isGzip(bytes)) return undefined;
  const document = { name: name.replace(/\.gz$/i, ""), content: plain.bytes };
  return plain.problem
    ? { names: [], documents: plain.bytes.length > 0 ? [document] : [], problem: plain.problem }
    : document;
}

/** All but its bibliographies, which are sources of their own, to be handed back. */
export async function* readBundle({ names, documents, problem }: Bundle, loadCMap?: LoadCMap): AsyncGenerator<Found> {
  // Beside a paper's source, a PDF is a figure, which may have no text, and whose date is not the paper's.
  const hasSource = documents.some(({ name }) => /\.(?:tex|md|rmd|qmd|docx|odt)$/i.test(name));
  const checked = new Set<string>();
  for (const document of documents.filter((each) => !isBibliography(each))) {
    const file = document.name;
    const isFigure = hasSource && /\.pdf$/i.test(file);
    for await (const found of readDocument(document, loadCMap)) {
      if ("readings" in found) yield { ...found, position: found.position && { ...found.position, file } };
      else if ("needs" in found) {
        if (!checked.has(found.needs) && checked.add(found.needs).size < MOST_NEEDS && !isAmong(names, found.needs))
          yield found;
      } else if ("day" in found) {
        if (!isFigure || found.isPrinted) yield found;
      } else if (found.problem !== "empty" && !(isFigure && found.problem === "scanned"))
        yield { ...found, detail: [file, found.detail].filter(Boolean).join(": ") };
    }
  }
  if (problem || documents.length === 0) yield problem ?? { problem: "no-documents" };
}
