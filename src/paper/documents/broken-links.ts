// The ways to read a link that runs to the end of a line, or that a publisher has spaced out.
import { type Break, depthOf, type Join, joinWhenSpaced } from "./link-joins.ts";

/** One way to read a broken link, and how many of the words after its first that takes. */
export interface Way {
  text: string;
  taken: number;
}

const KNOWN_HOSTS =
  /^(?:git(?:hub|lab|ea|ee|hubusercontent)|bitbucket|codeberg|zenodo|bioconductor|sourceforge|softwareheritage|readthedocs|huggingface|project|archive)$/i;

function cutsKnownHost(word: string, next: string): boolean {
  const [before = "", after = ""] = [/[a-z]*(?=-$)/i.exec(word.slice(-30))?.[0], /^[a-z]*/i.exec(next)?.[0]];
  return depthOf(word) <= 1 && KNOWN_HOSTS.test(before + after);
}

/** More than any paper prints on one. */
export const LONGEST_LINE = 400;
export const MOST_LINES = 5;
/** Each hyphen at a line's end doubles them. */
const MOST_WAYS = 4;

function* waysOn(way: Way, following: string[], joinAt: (at: Break) => Join): Generator<Way> {
  const { text: word, taken } = way;
  const [line = "", ...later] = following;
  const [next = "", another] = line.trim().split(/\s+/, 2);
  const join = joinAt({ soFar: word, next, another });
  const onward = (start: string) =>
    waysOn({ text: start + next, taken: taken + 1 }, another === undefined ? later : [], joinAt);
  if (join === "no") return yield way;
  if (word.endsWith("-")) {
    // The hyphen may be the link's own, or the typesetter's. In a well-known host's name it is the typesetter's.
    const starts = [word, word.slice(0, -1)];
    for (const start of cutsKnownHost(word, next) ? starts.toReversed() : starts) yield* onward(start);
    return;
  }
  if (join === "possible") yield way;
  yield* onward(word);
  if (join === "likely") yield way;
}

/** The ways to read a word that ends a line, given the lines after it. The likeliest comes first. */
export function waysAcross(word: string, following: string[], joinAt: (at: Break) => Join): Way[] {
  const ways: Way[] = [];
  for (const way of waysOn({ text: word, taken: 0 }, following, joinAt)) if (ways.push(way) === MOST_WAYS) break;
  return ways;
}

/** The ways to read words that begin with a link's scheme and a space, the likeliest first. */
export function waysWhenSpaced([first = "", ...words]: string[]): Way[] {
  const ways: Way[] = [];
  let way = { text: first, taken: 0 };
  for (const next of words) {
    const join = joinWhenSpaced(way.text, words[way.taken - 1] ?? first, next);
    if (join === "no") break;
    const onward = { text: way.text + next, taken: way.taken + 1 };
    if (join === "possible") return [way, onward, ...ways].slice(0, MOST_WAYS);
    if (join === "likely") ways.unshift(way);
    way = onward;
  }
  return [way, ...ways].slice(0, MOST_WAYS);
}
