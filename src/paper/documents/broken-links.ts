// What to make of a link that runs to the end of a line, or that a publisher has spaced out.

/** How likely it is that `next`, the word that follows, continues the link. */
type Join = "sure" | "likely" | "possible" | "no";

/** One way to read a broken link, and how many of the words after its first that takes. */
export interface Way {
  text: string;
  taken: number;
}

const STARTS_ANOTHER = /^[\d[(]{0,4}(?:https?:|www\.|swh:|doi:|git@|10\.\d{4,5}\/.*\/)|^[[(•]/i;
const STARTS_WITH_A_HOST = /^(?:[a-z\d-]+\.)+(?:com|org|net|io|ht|co|edu|fr|de)\/|^10\.\d{4,5}\//i;
const ROUTE = /\/(?:-|tree|blob|src|raw|commits?|releases|tags?|archive)\/$/;
const KNOWN_HOSTS =
  /^(?:git(?:hub|lab|ea|ee|hubusercontent)|bitbucket|codeberg|zenodo|bioconductor|sourceforge|softwareheritage|readthedocs|huggingface|project|archive)$/i;
const FORGE = /git|bitbucket|codeberg|huggingface/i;

const isClosed = (soFar: string, next: string): boolean =>
  !next || STARTS_ANOTHER.test(next) || /[,;)\]>”"]\.?$/.test(soFar);

/** Its host and the segments of its path. A bare DOI counts as if it had its host. */
const depthOf = (soFar: string): number =>
  soFar
    .replace(/^.*?:\/\//, "")
    .split("/")
    .filter(Boolean).length + Number(/^(?:\W|doi:)?10\.\d+\//i.test(soFar));

/** Whether the link cannot end as it does. */
export const isUnfinished = (soFar: string): boolean => /[-_=#?~]$/.test(soFar) || ROUTE.test(soFar);

function joinOf(soFar: string, next: string, isLastWord: boolean): Join {
  if (isClosed(soFar, next)) return "no";
  const word = next.replace(/(?<![.,;:)\]>”"])[.,;:)\]>”"]+$/, "");
  const isPathLike = /^[\w.~%#?-]*[/_=]|\w[.-]\w/.test(word);
  const depth = depthOf(soFar);
  const last = soFar.at(-1) ?? "";
  if (/[^.:/-]\/./.test(soFar) && !/doi\.org\/$/.test(soFar) && STARTS_WITH_A_HOST.test(word)) return "no";
  if (isUnfinished(soFar)) return "sure";
  // Without an owner and a name, it is no repository's link yet. A number by itself there is a footnote's, or the page's.
  if (depth < 3) {
    if (
      word.includes("/") ||
      /^[./]/.test(word) ||
      (depth <= 1 && /^(?:[a-z\d-]+\.)*(?:org|com|io|net|edu)$/.test(word) && /[./]$/.test(soFar))
    )
      return "sure";
    return last === "/" && !/^\d+$/.test(word) && (isPathLike || FORGE.test(soFar.split("/", 3).join("/")))
      ? "likely"
      : "no";
  }
  // A record's number has five to eight digits. With one too many or too few, it is someone else's record.
  const digits = /^\d+$/.test(word)
    ? /(?:zenodo\.|zenodo\.org\/records?\/)(\d*)$/i.exec(soFar)?.[1]?.length
    : undefined;
  if (digits !== undefined)
    return digits + word.length <= 8 && (digits < 5 || word !== next || (isLastWord && digits < 7)) ? "sure" : "no";
  if (last === ".")
    return /^(?:git|io|jl|js|py|rs|md|net|com|org|html?|php|pdf|package|bioc|figshare)(?:[/.]|$)/.test(word) ||
      (/\/10\.\d{4,5}\/|^10\./.test(soFar) && /^\w*\d/.test(word) && !/\d\.$/.test(soFar))
      ? "likely"
      : /^[a-z\d]/.test(word)
        ? "possible"
        : "no";
  if (
    /^[/_#.-]\w/.test(word) ||
    (/\/[0-9a-f]{1,39}$/.test(soFar) &&
      /^[a-f]*\d[0-9a-f]*(?:\/|$)/.test(word) &&
      /\/[0-9a-f]{40}\b/.test(soFar + word))
  )
    return "sure";
  if (last === "/") return isPathLike ? "likely" : "no";
  if (/^\d+$/.test(word)) return "possible";
  // Some programs break a link at any letter. What is left of it then ends the sentence, or the line.
  return /^[a-z\d]/.test(word) && (word.includes("/") || word.includes("_") || isLastWord || word !== next)
    ? "likely"
    : "possible";
}

/** Typed text is as often a list, where the next line has nothing to do with this one. */
function joinInTypedText(soFar: string, next: string): Join {
  const join = joinOf(soFar, next, false);
  return join === "possible" || (join === "likely" && /^\w+[:,]$|^\d+[.)]$/.test(next)) ? "no" : join;
}

function cutsKnownHost(word: string, next: string): boolean {
  const [before = "", after = ""] = [/[a-z]*(?=-$)/i.exec(word.slice(-30))?.[0], /^[a-z]*/i.exec(next)?.[0]];
  return depthOf(word) <= 1 && KNOWN_HOSTS.test(before + after);
}

export const MOST_LINES = 5;
/** Each hyphen at a line's end doubles them. */
const MOST_WAYS = 4;

function* waysOn(way: Way, following: string[], isPrinted: boolean): Generator<Way> {
  const { text: word, taken } = way;
  const [line = "", ...later] = following;
  const [next = "", another] = line.trim().split(/\s+/, 2);
  const join = isPrinted ? joinOf(word, next, another === undefined) : joinInTypedText(word, next);
  const onward = (start: string) =>
    waysOn({ text: start + next, taken: taken + 1 }, another === undefined ? later : [], isPrinted);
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
export function waysAcross(word: string, following: string[], isPrinted: boolean): Way[] {
  const ways: Way[] = [];
  for (const way of waysOn({ text: word, taken: 0 }, following, isPrinted)) if (ways.push(way) === MOST_WAYS) break;
  return ways;
}

const SMALL_WORD = /^(?:a|an|and|are|as|at|by|for|from|has|in|is|of|on|or|the|to|under|using|was|were|which|with)$/;

/** A code listing spaces out every sign. Springer's pages break after each, and after every five letters. */
function joinWhenSpaced(soFar: string, piece: string, next: string): Join {
  if (isClosed(soFar, next)) return "no";
  const depth = depthOf(soFar);
  if (/^[-/:._]+$/.test(next) || isUnfinished(soFar) || !soFar.includes("//") || soFar.endsWith("//")) return "sure";
  if (
    soFar.endsWith(".") &&
    (depth <= 1 ? !/\.(?:org|com|net|io|edu)\.$/.test(soFar) || /^[a-z]+\//.test(next) : /\/10\.$/.test(soFar))
  )
    return "sure";
  if (SMALL_WORD.test(next)) return "no";
  if (soFar.endsWith("/") && depth < 3 && /^[a-z\d]{5}$|[-./=_]$/.test(next)) return "sure";
  if (/[./]$/.test(soFar)) {
    const join = joinOf(soFar, next, false);
    return join === "possible" ? "no" : depth < 3 && join === "likely" ? "sure" : join;
  }
  if (!/^[a-z\d]{5}$/i.test(piece) || !/^[a-z\d]{1,6}\W{0,2}_?$/i.test(next)) return "no";
  return /[-/_=]$/.test(next) || depth < 3 || /^\d+$/.test(piece + next.replace(/\W+$/, "")) ? "sure" : "likely";
}

/** The ways to read words that begin with a link's scheme and a space, the longest first. */
export function waysWhenSpaced([first = "", ...words]: string[]): Way[] {
  const ways: Way[] = [];
  let way = { text: first, taken: 0 };
  for (const next of words) {
    const join = joinWhenSpaced(way.text, words[way.taken - 1] ?? first, next);
    if (join === "no") break;
    if (join === "likely") ways.unshift(way);
    way = { text: way.text + next, taken: way.taken + 1 };
  }
  return [way, ...ways].slice(0, MOST_WAYS);
}
