import { findSwhids } from "../../archive/find-swhids.ts";
import { besideLinks } from "./beside-links.ts";
import { MOST_LINES, readingsAcross } from "./broken-links.ts";
import { type FoundLink, findLinks, linksIn } from "./find-links.ts";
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

interface PrintedLink extends FoundLink {
  readings: string[];
  endsLine: boolean;
  /** What is printed from its start onwards. */
  onwards(): string;
}

/** Each link in a page's lines, in all its readings, and where it stands once they are joined. */
function* printedLinks(lines: string[]): Generator<PrintedLink> {
  let continued = "";
  let nextLineAt = 0;
  for (const [index, line] of lines.entries()) {
    const lineAt = nextLineAt;
    nextLineAt += line.length + 1;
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
      const links = [...findLinks(likeliest)];
      const last = links.pop();
      if (!last) continue;
      continued = likeliest.slice(word.length);
      const onwards = () => [line.slice(place, place + LONGEST_LINE), ...following()].join("");
      const placed = ({ link, start, end }: FoundLink) => ({
        link,
        start: lineAt + place + start,
        // A broken link has a line's end inside it, and perhaps a hyphen that is not its own.
        end: lineAt + place + end + (end > word.length ? 1 + Number(!likeliest.startsWith(word)) : 0),
        onwards,
      });
      for (const link of links) yield { ...placed(link), readings: [link.link], endsLine: false };
      yield {
        ...placed(last),
        readings: [last.link, ...others.flatMap((each) => linksIn(each).at(-1) ?? [])],
        endsLine,
      };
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

/** The letters of the annotation that leads where the printed link does. `annotated` has those of all, sorted. */
function coverOf({ readings, onwards, endsLine }: PrintedLink, annotated: string[]): string | undefined {
  const own = readings.map(lettersOf);
  const longer = own.flatMap((each) => beginningWith(each, annotated));
  if (longer.length === 0) return undefined;
  const letters = onwards()
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
  const from = letters.slice(Math.max(letters.indexOf(own[0]?.slice(0, 12) ?? ""), 0));
  const beginnings = readings.filter((each, rank) => rank === 0 || typeof repositoryPart(each) === "string");
  return (
    longer.find((target) => own.includes(target)) ??
    longer.findLast((target) => from.startsWith(target)) ??
    // An owner's address begins those of all its repositories, so it shows nothing.
    (endsLine ? beginnings.flatMap((each) => beginningWith(lettersOf(each), annotated))[0] : undefined)
  );
}

type OnPage = Pick<Mention, "cited"> & { readings: string[] };

/** Annotations are exact, so text counts only where none covers it. Links that are in no doubt go into `certain`. */
function readPage({ text, targets }: PrintedPage, certain: Set<string>): OnPage[] {
  const swhids = findSwhids(text);
  const around = swhids.map(({ end }, index) => text.slice(end, swhids[index + 1]?.start));
  const rest = [text.slice(0, swhids[0]?.start), ...around].join(" ");
  const lines = withoutLineNumbers(rest.split("\n").map((line) => line.trim())).map(closedUp);
  // A word processor can link only the first line of a broken address.
  const linked = targets.flatMap((target) =>
    /[-_]$/.test(target) ? [] : linksIn(target.trim().replaceAll(" ", "%20")),
  );
  const annotated = [...new Set(linked.map(lettersOf))].sort();
  for (const link of linked) certain.add(link);

  const printed = new Map<string, OnPage>();
  const besideAnnotation = new Map<string, Map<string, Mention["cited"]>>();
  for (const [link, cited] of besideLinks(lines.join("\n"), printedLinks(lines))) {
    const { readings } = link;
    const said = JSON.stringify(cited ?? "");
    if (readings.length === 1) certain.add(link.link);
    const cover = annotated.length > 0 ? coverOf(link, annotated) : undefined;
    if (cover === undefined) printed.set(readings.join(" ") + said, { readings, cited });
    else besideAnnotation.set(cover, (besideAnnotation.get(cover) ?? new Map()).set(said, cited));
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
  const read = pages.map((page) => ({ number: page.number, links: readPage(page, certain) }));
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
