import * as v from "valibot";
import { oneLine } from "../../base/text/one-line.ts";
import type { Author } from "./reference.ts";

/** A paper that the authors ask to be cited. */
export interface Paper {
  title?: string;
  doi?: string;
}

/** Without a version, it stands for all of them, or the file does not say. */
export interface VersionedDoi {
  doi: string;
  version?: string;
}

/** What a repository's own file says of the software. */
export interface Metadata {
  title?: string;
  /** `undefined` stands for one whom the file lists without a name. */
  authors: (Author | undefined)[];
  licences: string[];
  /** The software's own, the likeliest first. */
  dois: VersionedDoi[];
  version?: string;
  date?: string;
  paper?: Paper;
}

export interface MetadataProblem {
  problem: "not-kept" | "too-large" | "encoding" | "syntax" | "expands" | "shape";
  detail?: string;
}

/** These files are written by hand, so one field in another shape costs that field and not the file. */
export const lenient = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.optional(schema), undefined);

/** On one line, and absent if blank. */
export const words = lenient(
  v.pipe(
    v.union([v.string(), v.pipe(v.number(), v.transform(String))]),
    v.transform((text) => oneLine(text.toWellFormed()).trim().normalize("NFC")),
    v.nonEmpty(),
  ),
);

/** One value or a list of them, as a list. */
export const some = <Schema extends v.GenericSchema>(each: Schema) =>
  v.pipe(
    v.optional(v.unknown(), []),
    v.transform((value): unknown[] => (Array.isArray(value) ? value : value === null ? [] : [value])),
    v.array(lenient(each)),
  );

export const isMapping = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const doiIn = (text: string | undefined): string | undefined =>
  /^(?:doi:\s*|(?:https?:\/\/)?(?:dx\.)?doi\.org\/)?(10\.\d{4,9}\/\S+)$/i.exec(text ?? "")?.[1];

/** Many files repeat a paper's DOI in the software's place. */
export function ownDois(candidates: VersionedDoi[], ofPapers: (string | undefined)[]): VersionedDoi[] {
  const taken = ofPapers.map((doi) => doi?.toLowerCase());
  return candidates.filter(({ doi }) => !taken.includes(doi.toLowerCase()));
}

export function dayIn(text: string | undefined): string | undefined {
  const day = /^\d{4}-\d\d-\d\d/.exec(text ?? "")?.[0];
  return day && new Date(day).toJSON()?.startsWith(day) ? day : undefined;
}
