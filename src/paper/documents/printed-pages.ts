import { findSwhids } from "../../archive/find-swhids.ts";
import { besideLinks } from "./beside-links.ts";
import { LONGEST_LINE } from "./broken-links.ts";
import { linksIn } from "./find-links.ts";
import { apartFromFrames } from "./page-frames.ts";
import type { Mention } from "./reader.ts";
import { type RunningLink, runningLinks } from "./running-links.ts";

export interface PrintedPage {
  number: number;
  text: string;
  /** Where its link annotations lead. */
  targets: string[];
}

const MOST_ALIKE = 50;

/** What survives printing. A font may lack the underscore, and a typesetter may add a hyphen. */
const lettersOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^.*?:\/\/(?:www\.)?/, "")
    .replace(/[^a-z0-9]/g, "");

/** A manuscript under review numbers its lines, at either end. */
function withoutLineNumbers(lines: string[]): string[] {
  for (const number of [/^\d{1,4}(?: |$)/, / \d{1,4}$/]) {
    const numbers = lines.filter(Boolean).map((line) => number.exec(line)?.[0]);
    const inSequence = numbers.filter((each, index) => each && Number(each) === Number(numbers[index - 1]) + 1).length;
    if (inSequence >= 3) return lines.flatMap((line) => (line ? line.replace(number, "") || [] : line));
  }
  return lines;
}

/** TeX's code listings can space out every letter: `h t t p s : / /`. */
function closedUp(line: string): string {
  if (!line.includes(" ")) return line;
  if (/^(?:\S ){7,400}\S$/.test(line)) return line.replaceAll(" ", "");
  return line.replace(/h t t p (?:s )?: \/ \/(?: \S\b| [^\w\s]){1,400}/, (link) => link.replaceAll(" ", ""));
}

/** Those of some sorted texts that begin so, or the first few. */
function beginningWith(start: string, sorted: string[]): string[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? "") < start) low = middle + 1;
    else high = middle;
  }
  return sorted.slice(low, low + MOST_ALIKE).filter((each) => each.startsWith(start));
}

/** Several annotations begin as the printed link does. */
const UNTOLD = "";

/** The letters of the annotation that leads where the printed link does. `annotated` has those of all, sorted. */
function coverOf(
  text: string,
  { link, others = [], start, end }: RunningLink,
  annotated: string[],
): string | undefined {
  const readings = [link, ...others];
  const endsLine = /\n|^\S*$/.test(text.slice(start, end) + (/^\S*\s?/.exec(text.slice(end, end + 5))?.[0] ?? ""));
  const own = readings.map(lettersOf);
  const longer = own.flatMap((each) => beginningWith(each, annotated));
  if (longer.length === 0) return undefined;
  const letters = text
    .slice(start, start + LONGEST_LINE)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
  const from = letters.slice(Math.max(letters.indexOf(own[0]?.slice(0, 12) ?? ""), 0));
  const whole = longer.find((target) => own.includes(target)) ?? longer.findLast((target) => from.startsWith(target));
  if (whole || !endsLine) return whole;
  // An owner's address begins those of all its repositories, so it shows nothing.
  const beginnings = readings.filter((each, rank) => rank === 0 || typeof repositoryPart(each) === "string");
  const [one, another] = new Set(beginnings.flatMap((each) => beginningWith(lettersOf(each), annotated)));
  return another ? UNTOLD : one;
}

type OnPage = Pick<Mention, "cited"> & { readings: string[] };

/** Annotations are exact, so text counts only where none covers it. Links that are in no doubt go into `certain`. */
function readPage({ text, targets }: PrintedPage, nextPage: string[], certain: Set<string>): OnPage[] {
  const swhids = findSwhids(text);
  const around = swhids.map(({ end }, index) => text.slice(end, swhids[index + 1]?.start));
  const rest = [text.slice(0, swhids[0]?.start), ...around].join(" ");
  const lines = withoutLineNumbers(rest.split("\n").map((line) => line.trim()))
    .map(closedUp)
    .join("\n");
  // A word processor can link only the first line of a broken address.
  const linked = targets.flatMap((target) =>
    /[-_]$/.test(target) ? [] : linksIn(target.trim().replaceAll(" ", "%20")),
  );
  const annotated = [...new Set(linked.map(lettersOf))].sort();
  for (const link of linked) certain.add(link);

  const printed = new Map<string, OnPage>();
  const besideAnnotation = new Map<string, Map<string, Mention["cited"]>>();
  for (const [link, cited] of besideLinks(lines, runningLinks(lines, { nextPage }))) {
    const readings = [link.link, ...(link.others ?? [])];
    const said = cited ? JSON.stringify(cited) : "";
    if (readings.length === 1) certain.add(link.link);
    const cover = annotated.length > 0 ? coverOf(lines, link, annotated) : undefined;
    if (cover === undefined) printed.set(readings.join(" ") + said, { readings, cited });
    else if (cover !== UNTOLD) besideAnnotation.set(cover, (besideAnnotation.get(cover) ?? new Map()).set(said, cited));
  }
  const exact = [...new Set([...linked, ...swhids.map(({ swhid }) => swhid)])].flatMap((link) =>
    Array.from(besideAnnotation.get(lettersOf(link))?.values() ?? [undefined], (cited) => ({
      readings: [link],
      cited,
    })),
  );
  return [...exact, ...printed.values()];
}

/** The rest of the paper settles a broken link. */
export function* mentionsInPages(pages: PrintedPage[]): Generator<Mention> {
  const certain = new Set<string>();
  const read = apartFromFrames(pages).map((page, index, all) => ({
    number: page.number,
    links: readPage(page, all[index + 1]?.opening ?? [], certain),
  }));
  const isAnyBroken = read.some(({ links }) => links.some(({ readings }) => readings.length > 1));
  const certainParts = new Set(isAnyBroken ? Array.from(certain, repositoryPart) : []);
  const isCertain = (reading: string) => Number(certainParts.has(repositoryPart(reading)));
  for (const { number, links } of read) {
    const position = { kind: "page", at: String(number) } as const;
    for (const { readings, cited } of links) {
      const [first, ...others] = new Set(
        certainParts.size > 0 ? readings.toSorted((left, right) => isCertain(right) - isCertain(left)) : readings,
      );
      if (first) yield { readings: [first, ...others], position, cited };
    }
  }
}

/** A link's host, owner and name. One that is shorter is like no other. */
function repositoryPart(link: string): string | symbol {
  return /:\/\/(?:www\.)?([^/]+\/[^/]+\/[^/?#]+?)(?:\.git)?(?:[/?#]|$)/.exec(link.toLowerCase())?.[1] ?? Symbol();
}
