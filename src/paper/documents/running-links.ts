// The links of a text that was printed or copied from print, where some are broken.
import { findSwhids } from "../../archive/find-swhids.ts";
import { LONGEST_LINE, MOST_LINES, type Way, waysAcross, waysWhenSpaced } from "./broken-links.ts";
import { type FoundLink, findLinks, interleaved, linksIn } from "./find-links.ts";
import { isUnfinished, joinInPrint, joinInTypedText } from "./link-joins.ts";

export interface RunningLink extends FoundLink {
  /** Its less likely readings. */
  others?: string[];
}

/** `nextPage`: the lines on which a link goes on if nothing follows it on its own page. */
export interface Print {
  nextPage: string[];
}

const MOST_SPACED_WORDS = 60;
/** A space in its scheme, in its host, before a DOI's second half, or beside a slash. */
const SPACED_LINK = String.raw`\bhttps?(?: :|: \/|:\/ \/|:\/\/(?: (?=\w)|[\w.-]{1,40}(?:\. (?=(?:com|org|io)\/)|\/10\.\d{4,5}\/ (?=\w+\.\w)|\/ ?[\w.-]{1,40} \/ (?=\w)|\/ (?=[\w.-]{1,40}\/\w))))`;
const BREAKS = new RegExp(String.raw`${SPACED_LINK}|\r\n?|\n|$`, "gi");
const MAY_START_A_LINK = /^\(?git|[/:]|\w[.-]$/;
/** Every link has this somewhere. */
const HOST_ENDS = /\.[a-z-]{2,24}[:/]|:\/\/|10\.\d{4,5}\//i;

/** The likeliest way's last link, which starts at `start` in the text and takes in some of the words after `from`. */
function linkOf(text: string, start: number, from: number, [likeliest, ...ways]: Way[]): RunningLink | undefined {
  const found = likeliest && [...findLinks(likeliest.text)].at(-1);
  if (!found || (likeliest.taken === 0 && ways.length === 0) || likeliest.text.includes("swh:")) return undefined;
  const words = new RegExp(`(?:\\s*\\S+){0,${likeliest.taken}}`, "y");
  words.lastIndex = from;
  words.test(text);
  const others = ways.flatMap((way) => linksIn(way.text).at(-1) ?? []).filter((link) => link !== found.link);
  const end = Math.max(
    words.lastIndex - (likeliest.text.length - found.end),
    from - likeliest.text.length + found.end,
    start + 1,
  );
  return { link: found.link, start: Math.min(start + found.start, from - 1), end, others: [...new Set(others)] };
}

/** A running head that is on one page only, or a caption, begins with a capital. The rest of a name without any does not. */
function pastHeadings(word: string, opening: string[]): string[] {
  const isPlain = /\/[a-z\d._-]*[-_]$/.test(word);
  return opening.slice(Math.max(isPlain ? opening.findIndex((line) => /^[a-z]/.test(line)) : 0, 0));
}

function atLineEnd(
  text: string,
  lineStart: number,
  lineEnd: number,
  print: Print | undefined,
): RunningLink | undefined {
  const line = text.slice(Math.max(lineStart, lineEnd - LONGEST_LINE), lineEnd);
  const trimmed = line.trimEnd();
  const word = trimmed.slice(Math.max(trimmed.lastIndexOf(" "), trimmed.lastIndexOf("\t")) + 1);
  if (!/\w/.test(word) || !MAY_START_A_LINK.test(word)) return undefined;
  const [, ...below] = text.slice(lineEnd, lineEnd + LONGEST_LINE).split(/\r\n?|\n/, MOST_LINES + 1);
  const isTurnedOver =
    print !== undefined && !below[0] && (isUnfinished(word) || /\/\/[^/]*(?:\/[^/]*)?\/?$/.test(word));
  const following = isTurnedOver ? pastHeadings(word, print.nextPage) : below;
  if (!HOST_ENDS.test(word + following.join(""))) return undefined;
  const end = lineEnd - (line.length - trimmed.length);
  const isAlone = trimmed.trimStart() === word;
  const ways = waysAcross(word, following, print ? joinInPrint : (at) => joinInTypedText(at, isAlone));
  const link = linkOf(text, end - word.length, end, ways);
  return link && isTurnedOver ? { ...link, end } : link;
}

function* brokenLinks(text: string, print: Print | undefined): Generator<RunningLink> {
  let [lineStart, taken] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(BREAKS)) {
    const isSpaced = /^h/i.test(mark);
    let link: RunningLink | undefined;
    if (index >= taken && isSpaced) {
      const words = text
        .slice(index, index + LONGEST_LINE)
        .split(/\n\s*\n/, 1)
        .join("")
        .split(/\s+/, MOST_SPACED_WORDS);
      link = linkOf(text, index, index + (words[0]?.length ?? 0), waysWhenSpaced(words));
    } else if (index > Math.max(taken, lineStart)) link = atLineEnd(text, Math.max(lineStart, taken), index, print);
    if (!isSpaced) lineStart = index + mark.length;
    if (!link) continue;
    taken = link.end;
    yield link;
  }
}

/** A SWHID has its own rules for going on over a line's end, and an address inside one is part of it. */
export function runningLinks(text: string, print?: Print): Iterable<RunningLink> {
  const swhids = text.includes("swh") ? findSwhids(text).map(({ swhid, ...span }) => ({ link: swhid, ...span })) : [];
  return interleaved<RunningLink>(findLinks(text), interleaved(brokenLinks(text, print), swhids));
}
