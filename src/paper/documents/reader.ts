import { excerpt } from "../../base/net/result.ts";
import type { Cited } from "../../engine/versions/cited.ts";

export const POSITION_KINDS = ["page", "line", "entry", "cell", "paragraph", "section"] as const;

/** Where in a document something stood. */
export interface Position {
  kind: (typeof POSITION_KINDS)[number];
  at: string;
  /** Within a bundle of several. */
  file?: string;
}

export interface Mention {
  /** An address or a SWHID. Where a line's end leaves doubt, every reading, the likeliest first. */
  readings: [string, ...string[]];
  position?: Position;
  /** It is not part of the text proper, as in a site's footer or a TeX comment. */
  isAside?: boolean;
  /** It has its line to itself. */
  standsAlone?: boolean;
  /** What is said of its version beside it. */
  cited?: Cited;
  /** The same for all the links that one entry of a bibliography cites. They come together, the best first. */
  entry?: number;
  /** That entry says that it is software. */
  isSoftware?: boolean;
}

/** The day of the document itself. `isPrinted`: it says so in its text, and not only in the file's properties. */
export interface OwnDate {
  day: string;
  isPrinted?: boolean;
}

export interface ReadingProblem {
  problem:
    | "too-large"
    | "too-many"
    | "much-data"
    | "expands"
    | "macros"
    | "not-json"
    | "scanned"
    | "encrypted"
    | "damaged"
    | "unknown-kind"
    | "empty"
    | "no-documents";
  detail?: string;
  /** In a bundle: the other files that could not be read to their end. */
  otherFiles?: string[];
}

export const damagedBy = (error: unknown): ReadingProblem => ({
  problem: "damaged",
  detail: excerpt(error instanceof Error ? error.message : ""),
});

/** Another file that the document calls for, as TeX's `\input` does. */
export interface Need {
  needs: string;
  /** The document is itself a part of another. */
  isOfPart: boolean;
}

/** A problem may follow some mentions, if only a part of the document can be read. */
export type Found = Mention | ReadingProblem | OwnDate | Need;

/** Gives one of the files that say which character each code of a CJK font is. */
export type LoadCMap = (file: string) => Promise<Uint8Array>;

/** One kind of document. `examples` are small documents, each with the links that it holds. The tests run them all. */
export type DocumentReader = { extensions: string[] } & (
  | { readText(text: string, address?: string): Iterable<Found>; examples: Record<string, string[]> }
  | { readBytes(bytes: Uint8Array, loadCMap?: LoadCMap): Iterable<Found> | AsyncIterable<Found> }
);
