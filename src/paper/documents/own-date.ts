// The date that a document gives for itself.
import { readDate } from "../../base/text/days.ts";
import type { OwnDate } from "./reader.ts";
import { plainWords } from "./statements.ts";

/** Only a whole day that can be read in one way is worth suggesting. */
export function ownDate(written: string | undefined, isPrinted = false): OwnDate[] {
  const text = plainWords(written?.slice(0, 80) ?? "").trim();
  const [day, another] = readDate(text.replace(/^(?:D:)?(\d{4})-?(\d\d)-?(\d\d).*/s, "$1-$2-$3"))?.days ?? [];
  return day?.length === 10 && !another ? [{ day, isPrinted }] : [];
}

/** The code was in use by the time of submission, so that comes first. */
const LABELS = [
  /\b(?:received|submitted)(?: on)?:? ?/gi,
  /\barXiv:\S+ \[\S+\] /g,
  /\b(?:accepted|published(?: online)?|posted|draft version|version of|dated?)(?: on)?:? ?/gi,
];

/** As a paper's first page has it. */
export function printedDate(firstPage: string): OwnDate[] {
  const text = firstPage.slice(0, 20_000).replace(/\s+/g, " ");
  return LABELS.flatMap((label) =>
    Array.from(text.matchAll(label), ({ 0: words, index }) => ownDate(text.slice(index + words.length), true)).flat(),
  ).slice(0, 1);
}
