// Which link of a running text each stated version, commit and access date belongs to.
import { leadsToOwnAddress } from "../../base/text/tex.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import type { FoundLink } from "./find-links.ts";
import { ACCESS_WORDS, citedIn, loosely, namesIn, plainWords, type Statement, statementsIn } from "./statements.ts";

/** Further than this from its link, nothing counts, even in the same sentence. */
const REACH = 250;
/** As between a link's label and its target. */
const TWIN_GAP = 12;
const MOST_TWINS = 4;

/** What a reference puts between its link and its version or date. */
const FILLERS =
  /\b(?:online|available|url|link|from|at|in|on|last|as|of|and was|(?:r|python|julia) package|computer (?:software|program)|software|source code|git(?:hub|lab)(?: repository)?|zenodo|cran|pypi|doi|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}(?=\.? \d{4})|(?:19|20)\d\d[a-z]?)\b/gi;
const SENTENCE_END =
  /¶|(?<!\b(?:al|e\.g|i\.e|cf|vs|fig|eq|sec|ref|no|vol|v|ver|rev|pp?|[a-z]))[.!?]["')\]]*(?:\s|$)|。/i;
const CLAUSE_END = /;|\),|\b(?:and|while|whereas|but|with)\b/i;
const FETCHED_FROM = new RegExp(String.raw`(?:${ACCESS_WORDS}) (?:online )?(?:from|at|via)[\s:(<]*$`, "i");

/** How closely `between` ties a statement to a link. At 0, it does not. */
function tie(between: string, isFragment: boolean): number {
  if (between.includes("¶")) return 0;
  const hasWords = /[\p{L}\d]/u.test(between.replace(FILLERS, ""));
  // A reference ends each of its parts with a full stop: "Version 1.2. URL: https://…. Accessed 3 May 2019."
  if (SENTENCE_END.test(between)) return hasWords || !isFragment ? 0 : between.includes("\n") ? 1 : 2;
  return 3 + (between.includes("\n") ? 0 : 4) + (CLAUSE_END.test(between) ? 0 : 2) + (hasWords ? 0 : 1);
}

/** Parts the statements in a gap between the link before it and the link after it. */
function share(gap: string, has: { before: boolean; after: boolean }): { before: Statement[]; after: Statement[] } {
  const shares: ReturnType<typeof share> = { before: [], after: [] };
  const statements = statementsIn(gap);
  const rest = statements.reduce(
    (text, { start, end }) => text.slice(0, start) + " ".repeat(end - start) + text.slice(end),
    gap,
  );
  for (const statement of statements) {
    const [left, right] = [rest.slice(0, statement.start), rest.slice(statement.end)];
    const sentence = `${left.split(SENTENCE_END).at(-1)} ${right.split(SENTENCE_END, 1)[0]?.split("\n", 1)}`;
    const isFragment = !/\p{L}/u.test(sentence.replace(FILLERS, ""));
    // A link that starts a sentence most often ends a reference: "Tide (Version 1.2) [Computer software]. https://…".
    const [toBefore, toAfter] = [
      has.before ? tie(left, isFragment) : 0,
      has.after ? tie(right, isFragment || !right.includes("\n") || /[\])]\./.test(right)) : 0,
    ];
    // A version more often comes before its link, and a date after it.
    const isBefore = toBefore > toAfter || (toBefore === toAfter && (statement.kind === "date" || toBefore % 2 === 0));
    if (toBefore + toAfter > 0) shares[isBefore ? "before" : "after"].push(statement);
  }
  return shares;
}

/** What stood before a link, where that changes how the text after it is read. */
type Lead = "fetched" | "footnote" | undefined;

function leadOf(text: string): Lead {
  if (/[.!?]\\footnote\{[^}]*$/.test(text)) return "footnote";
  return text.length > 8 && FETCHED_FROM.test(plainWords(text)) ? "fetched" : undefined;
}

/** "Retrieved from https://… on 3 May 2019" has its verb on the other side. A footnote after a full stop ends its sentence. */
function afterLead(written: string, lead: Lead): string {
  if (lead === "footnote") return written.replace(/^\}?[^{}]*\}/, "$& ¶ ");
  return lead === "fetched" ? `accessed${written}` : written;
}

const NOTHING = { before: [], after: [] };

function shareGap(
  text: string,
  from: number | undefined,
  to: number | undefined,
  lead: Lead,
): ReturnType<typeof share> {
  const [start, end] = [from ?? 0, to ?? text.length];
  const read = (written: string, before: boolean, after: boolean) =>
    /\d/.test(written) ? share(plainWords(before ? afterLead(written, lead) : written), { before, after }) : NOTHING;
  if (end - start <= 2 * REACH) return read(text.slice(start, end), from !== undefined, to !== undefined);
  // A word that the reach cuts short could be read as another number.
  return {
    before: from === undefined ? [] : read(text.slice(start, start + REACH).replace(/\s\S*$/, ""), true, false).before,
    after: to === undefined ? [] : read(text.slice(end - REACH, end).replace(/^\S*/, ""), false, true).after,
  };
}

/** Each of a text's links, in their order, with what its own sentence says of its version. */
export function* besideLinks<Link extends FoundLink>(
  text: string,
  links: Iterable<Link>,
): Generator<[Link, Cited | undefined]> {
  let twins: Link[] = [];
  let statements: Statement[] = [];
  let lead: Lead;

  function* finish(after: Statement[]): Generator<[Link, Cited | undefined]> {
    const said = [...statements, ...after];
    const cited = twins[0] && said.length > 0 ? loosely(citedIn(said, namesIn(twins[0].link))) : undefined;
    for (const twin of twins) yield [twin, cited];
  }

  for (const link of links) {
    const last = twins.at(-1);
    const isRepeat = last?.link === link.link && twins.length < MOST_TWINS;
    if (isRepeat && link.start - last.end <= TWIN_GAP && !/[\d\r\n]/.test(text.slice(last.end, link.start))) {
      twins.push(link);
      continue;
    }
    const { before, after } = shareGap(text, last?.end, link.start, lead);
    if (isRepeat && leadsToOwnAddress(text.slice(last.end, link.start))) {
      twins.push(link);
      statements = [...statements, ...before, ...after];
      continue;
    }
    yield* finish(before);
    [twins, statements] = [[link], after];
    lead = leadOf(text.slice(Math.max(link.start - 60, last?.end ?? 0), link.start));
  }
  const last = twins.at(-1);
  if (last) yield* finish(shareGap(text, last.end, undefined, lead).before);
}
