// A paper that comes as many files: Overleaf's zip, arXiv's tarball, a folder.

import { isAmong, isClutter } from "./paths.ts";
import { type Document, hasReader, isBibliography, readDocument } from "./read-document.ts";
import type { Found, LoadCMap, ReadingProblem } from "./reader.ts";
import { gunzip, isGzip, isTar, untar } from "./tar.ts";
import { unzip } from "./zip.ts";

export interface Bundle {
  documents: Document[];
  problem?: ReadingProblem;
}

/** Each is looked for among all the files. */
const MOST_NEEDS = 1000;
/** A table of data beside a paper must not crowd the paper's own links off the list. */
const MOST_IN_DATA = 1000;
const SOURCE = /\.(?:tex|typ|md|rmd|qmd|docx|odt)$/i;
const DATA = /\.(?:[ct]sv|json|xlsx|ods|txt)$/i;

/** Styles and classes are left out too: their links are a template's. */
export const isWorthReading = (path: string): boolean => !isClutter(path) && hasReader(path);

function bundleOf(files: Map<string, Uint8Array>, problem?: ReadingProblem): Bundle {
  const tidy = (path: string) => path.replace(/^(?:\.\/)+/, "");
  const documents = [...files]
    .filter(([path]) => isWorthReading(path))
    .map(([path, content]) => ({ name: tidy(path), content }));
  return { documents, problem };
}

/** What is packed in a file. A single file that was only compressed is a document. Nothing for any other. */
export function unpack(name: string, bytes: Uint8Array): Bundle | Document | undefined {
  if (hasReader(name) && !isGzip(bytes)) return undefined;
  if (/\.zip$/i.test(name) || (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)) {
    const unzipped = unzip(bytes, isWorthReading);
    return unzipped.ok ? bundleOf(unzipped.value) : bundleOf(new Map(), unzipped.failure);
  }
  const plain = isGzip(bytes) ? gunzip(bytes) : { bytes };
  if (isTar(plain.bytes)) {
    const { files, problem } = untar(plain.bytes);
    return bundleOf(files, plain.problem ?? problem);
  }
  if (!isGzip(bytes)) return undefined;
  const document = { name: name.replace(/\.gz$/i, ""), content: plain.bytes };
  return plain.problem ? { documents: plain.bytes.length > 0 ? [document] : [], problem: plain.problem } : document;
}

/** All but its bibliographies, which are sources of their own, to be handed back. */
export async function* readBundle({ documents, problem }: Bundle, loadCMap?: LoadCMap): AsyncGenerator<Found> {
  const names = documents.map(({ name }) => name);
  const isSource = (name: string) => SOURCE.test(name) && !/(?:^|\/)(?:readme|changelog)[^/]*$/i.test(name);
  const hasSource = names.some(isSource);
  const checked = new Set<string>();
  const problems: (ReadingProblem & { file?: string })[] = problem ? [problem] : [];
  for (const document of documents.filter((each) => !isBibliography(each))) {
    const file = document.name;
    // Beside a paper's source, a PDF is a figure, which may have no text, and no other file's date is the paper's.
    const isBeside = hasSource && !isSource(file);
    let mentionsLeft = isBeside && DATA.test(file) ? MOST_IN_DATA : Number.POSITIVE_INFINITY;
    for await (const found of readDocument(document, loadCMap)) {
      if ("readings" in found) {
        if (mentionsLeft-- === 0) break;
        yield { ...found, position: found.position && { ...found.position, file } };
      } else if ("needs" in found) {
        const call = `${file} ${found.needs}`;
        const main = found.isOfPart ? undefined : file;
        if (!checked.has(call) && checked.add(call).size < MOST_NEEDS && !isAmong(names, found.needs, main))
          yield found;
      } else if ("day" in found) {
        if (!isBeside || (found.isPrinted && /\.pdf$/i.test(file))) yield found;
      } else if (found.problem !== "empty" && !(isBeside && found.problem === "scanned"))
        problems.push({ ...found, file });
    }
    if (mentionsLeft < 0) problems.push({ problem: "much-data", file });
  }
  const [first, ...later] = problems;
  if (first) {
    const detail = [first.file, first.detail].filter(Boolean).join(": ");
    yield { problem: first.problem, detail, otherFiles: later.flatMap(({ file }) => file ?? []) };
  } else if (documents.length === 0) yield { problem: "no-documents" };
}
