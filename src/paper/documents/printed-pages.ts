import { findSwhids } from "../../archive/find-swhids.ts";
import { readingsAcross } from "./broken-links.ts";
import { linksIn } from "./find-links.ts";
import type { Mention } from "./reader.ts";

export interface PrintedPage {
  number: number;
  text: string;
  /** Where its link annotations lead. */
  targets: string[];
}

const MOST_READINGS = 4;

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
  if (/^(?:\S ){7,}\S$/.test(line)) return line.replaceAll(" ", "");
  return line
    .replace(/h t t p (?:s )?: \/ \/(?: \S\b| [^\w\s])+/, (link) => link.replaceAll(" ", ""))
    .replace(/https? ?: ?\/\/ .*/, (rest) => rest.replace(/ ?([-/:._]) ?/g, "$1"));
}

/** Each link in a page's text, in all its readings, with the letters that are printed from its start onwards. */
function* printedLinks(text: string): Generator<{ readings: string[]; printed: string; endsLine: boolean }> {
  const lines = withoutLineNumbers(text.split("\n").map((line) => line.trim())).map(closedUp);
  let continued = "";
  for (const [index, line] of lines.entries()) {
    const words = line.split(/\s+/);
    const following = lines.slice(index + 1, index + 6);
    for (const [place, word] of words.entries()) {
      const endsLine = place === words.length - 1;
      if ((place === 0 && continued.includes(word)) || !/[/:]|\w[.-]$|^\(?git/.test(word)) continue;
      const written = endsLine ? readingsAcross(word, following) : [word];
      const links = linksIn(written[0] ?? "");
      if (links.length > 0) continued = written[0]?.slice(word.length) ?? "";
      const printed = [...words.slice(place, place + 20), ...following]
        .join("")
        .toLowerCase()
        .replace(/[^a-z0-9]/g, "");
      for (const link of links.slice(0, -1)) yield { readings: [link], printed, endsLine: false };
      if (links.length > 0)
        yield { readings: written.flatMap((each) => linksIn(each).at(-1) ?? []), printed, endsLine };
    }
  }
}

/** Annotations are exact, so text counts only where none covers it. The rest of the paper settles a broken link. */
export function* mentionsInPages(pages: PrintedPage[]): Generator<Mention> {
  const read = pages.map(({ number, text, targets }) => {
    const swhids = findSwhids(text);
    const around = swhids.map(({ end }, index) => text.slice(end, swhids[index + 1]?.start));
    // A word processor can link only the first line of a broken address.
    const linked = targets.flatMap((target) =>
      /[-_]$/.test(target) ? [] : linksIn(target.trim().replaceAll(" ", "%20")),
    );
    const printed = [...printedLinks([text.slice(0, swhids[0]?.start), ...around].join(" "))];
    return {
      number,
      exact: [...linked, ...swhids.map(({ swhid }) => swhid)],
      annotated: linked.map(lettersOf),
      printed,
    };
  });
  const certain = new Set(
    read
      .flatMap(({ exact, printed }) => [
        ...exact,
        ...printed.flatMap(({ readings }) => (readings.length === 1 ? readings : [])),
      ])
      .map(repositoryPart),
  );

  for (const { number, exact, annotated, printed } of read) {
    const position = { kind: "page", at: String(number) } as const;
    for (const link of new Set(exact)) yield { readings: [link], position };
    for (const { readings, printed: letters, endsLine } of printed) {
      const own = readings.map(lettersOf);
      const from = letters.slice(Math.max(letters.indexOf(own[0]?.slice(0, 12) ?? ""), 0));
      const covers = (target: string) =>
        own.some((each) => target === each || (target.startsWith(each) && (endsLine || from.startsWith(target))));
      if (annotated.some(covers)) continue;
      const isCertain = (reading: string) => Number(certain.has(repositoryPart(reading)));
      const [first, ...others] = new Set(readings.toSorted((left, right) => isCertain(right) - isCertain(left)));
      if (first) yield { readings: [first, ...others.slice(0, MOST_READINGS - 1)], position };
    }
  }
}

/** A link's host, owner and name. One that is shorter is like no other. */
function repositoryPart(link: string): string | symbol {
  return /:\/\/(?:www\.)?([^/]+\/[^/]+\/[^/?#]+?)(?:\.git)?(?:[/?#]|$)/.exec(link.toLowerCase())?.[1] ?? Symbol();
}
