import { findSwhids } from "../../archive/find-swhids.ts";
import { MOST_LINES, readingsAcross } from "./broken-links.ts";
import { linksIn } from "./find-links.ts";
import type { Mention } from "./reader.ts";

export interface PrintedPage {
  number: number;
  text: string;
  /** Where its link annotations lead. */
  targets: string[];
}

const MAY_START_A_LINK = /(?<!\S)(?=\(?git|\S*?(?:[/:]|\w[.-](?!\S)))\S+/g;
/** Every link has this somewhere. */
const HOST_ENDS = /\.[a-z-]{2,24}[:/]|:\/\//i;
const MOST_ALIKE = 50;
/** More than any paper prints on one. */
const LONGEST_LINE = 400;

/** What survives printing. A font may lack the underscore, and a typesetter may add a hyphen. */
const lettersOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^.*?:\/\/(?:www\.)?/, "")
    .replace(/[^a-z0-9]/g, "");

/** A manuscript under review numbers its lines, at either end. */
function withoutLineNumbers(lines: string[]): string[] {
  for (const number of [/^\d{1,4}(?: |$)/, / \d{1,4}$/]) {
    const numbers = lines.map((line) => Number(number.exec(line)?.[0]));
    const inSequence = numbers.filter((each, index) => each === (numbers[index - 1] ?? Number.NaN) + 1).length;
    if (inSequence >= 3) return lines.map((line) => line.replace(number, "")).filter(Boolean);
  }
  return lines;
}

/** TeX's code listings space out every sign, or every letter: `https :// github . com`, `h t t p s : / /`. */
function closedUp(line: string): string {
  if (!line.includes(" ")) return line;
  if (/^(?:\S ){7,400}\S$/.test(line)) return line.replaceAll(" ", "");
  return line
    .replace(/h t t p (?:s )?: \/ \/(?: \S\b| [^\w\s]){1,400}/, (link) => link.replaceAll(" ", ""))
    .replace(/https? ?: ?\/\/ .*/, (rest) => rest.replace(/ ?([-/:._]) ?/g, "$1"));
}

interface PrintedLink {
  readings: string[];
  endsLine: boolean;
  /** What is printed from its start onwards. */
  onwards(): string;
}

/** Each link in a page's text, in all its readings. */
function* printedLinks(text: string): Generator<PrintedLink> {
  const lines = withoutLineNumbers(text.split("\n").map((line) => line.trim())).map(closedUp);
  let continued = "";
  for (const [index, line] of lines.entries()) {
    if (!/\w/.test(line)) continue;
    let next: string[] | undefined;
    const following = () => {
      next ??= lines.slice(index + 1, index + 1 + MOST_LINES).map((each) => each.slice(0, LONGEST_LINE));
      return next;
    };
    for (const { 0: word, index: place } of line.matchAll(MAY_START_A_LINK)) {
      const endsLine = place + word.length === line.length;
      if (place === 0 && continued.includes(word)) continue;
      const mayGoOn = endsLine && HOST_ENDS.test(following().reduce((sum, each) => sum + each, word));
      const [likeliest = word, ...others] = mayGoOn ? readingsAcross(word, following()) : [];
      const links = linksIn(likeliest);
      const last = links.pop();
      if (!last) continue;
      continued = likeliest.slice(word.length);
      const onwards = () => [line.slice(place, place + LONGEST_LINE), ...following()].join("");
      for (const link of links) yield { readings: [link], onwards, endsLine: false };
      yield { readings: [last, ...others.flatMap((each) => linksIn(each).at(-1) ?? [])], onwards, endsLine };
    }
  }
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

/** Whether an annotation leads where the printed link does. `annotated` has their letters, sorted. */
function isCovered({ readings, onwards, endsLine }: PrintedLink, annotated: string[]): boolean {
  const own = readings.map(lettersOf);
  const longer = own.flatMap((each) => beginningWith(each, annotated));
  if (longer.length === 0) return false;
  if (endsLine || longer.some((target) => own.includes(target))) return true;
  const letters = onwards()
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
  const from = letters.slice(Math.max(letters.indexOf(own[0]?.slice(0, 12) ?? ""), 0));
  return longer.some((target) => from.startsWith(target));
}

/** Annotations are exact, so text counts only where none covers it. Links that are in no doubt go into `certain`. */
function readPage({ text, targets }: PrintedPage, certain: Set<string>): string[][] {
  const swhids = findSwhids(text);
  const around = swhids.map(({ end }, index) => text.slice(end, swhids[index + 1]?.start));
  // A word processor can link only the first line of a broken address.
  const linked = targets.flatMap((target) =>
    /[-_]$/.test(target) ? [] : linksIn(target.trim().replaceAll(" ", "%20")),
  );
  const annotated = [...new Set(linked.map(lettersOf))].sort();
  const found = new Map([...linked, ...swhids.map(({ swhid }) => swhid)].map((link) => [link, [link]]));
  for (const link of linked) certain.add(link);
  for (const link of printedLinks([text.slice(0, swhids[0]?.start), ...around].join(" "))) {
    const key = link.readings.join(" ");
    if (link.readings.length === 1) certain.add(key);
    if (annotated.length === 0 || !isCovered(link, annotated)) found.set(key, link.readings);
  }
  return [...found.values()];
}

/** The rest of the paper settles a broken link. */
export function* mentionsInPages(pages: PrintedPage[]): Generator<Mention> {
  const certain = new Set<string>();
  const read = pages.map((page) => ({ number: page.number, links: readPage(page, certain) }));
  const isAnyBroken = read.some(({ links }) => links.some((readings) => readings.length > 1));
  const certainParts = new Set(isAnyBroken ? Array.from(certain, repositoryPart) : []);
  const isCertain = (reading: string) => Number(certainParts.has(repositoryPart(reading)));
  for (const { number, links } of read) {
    const position = { kind: "page", at: String(number) } as const;
    for (const readings of links) {
      const [first, ...others] = new Set(
        certainParts.size > 0 ? readings.toSorted((left, right) => isCertain(right) - isCertain(left)) : readings,
      );
      if (first) yield { readings: [first, ...others], position };
    }
  }
}

/** A link's host, owner and name. One that is shorter is like no other. */
function repositoryPart(link: string): string | symbol {
  return /:\/\/(?:www\.)?([^/]+\/[^/]+\/[^/?#]+?)(?:\.git)?(?:[/?#]|$)/.exec(link.toLowerCase())?.[1] ?? Symbol();
}
