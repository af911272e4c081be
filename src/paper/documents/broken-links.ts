// What to make of a link that runs to the end of a printed line.

/** How likely it is that `next`, the first word of the following line, continues the link. */
type Join = "sure" | "likely" | "possible" | "no";

const STARTS_ANOTHER = /^[\d[(]{0,4}(?:https?:|www\.|swh:|doi:)|^[[(•]/i;
const ROUTE = /\/(?:-|tree|blob|src|raw|commits?|releases|tags?|archive)\/$/;

function joinOf(soFar: string, next: string, isLastWord: boolean): Join {
  if (!next || STARTS_ANOTHER.test(next) || /[,;)\]>”"]\.?$/.test(soFar)) return "no";
  const word = next.replace(/(?<![.,;:)\]>”"])[.,;:)\]>”"]+$/, "");
  const isPathLike = /^[\w.~%#?=-]*[/_]|\w[.-]\w/.test(word);
  const depth = soFar
    .replace(/^.*?:\/\//, "")
    .split("/")
    .filter(Boolean).length;
  const last = soFar.at(-1) ?? "";
  if ("-_=#?~".includes(last) || ROUTE.test(soFar)) return "sure";
  // Without an owner and a name, it is no repository's link yet.
  if (depth < 3) return word.includes("/") || /^[./]/.test(word) ? "sure" : last === "/" ? "likely" : "no";
  if (last === ".")
    return /^(?:git|io|jl|js|py|rs|md|net|com|org)(?:\/|$)/.test(word)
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

export const MOST_LINES = 5;
/** Each hyphen at a line's end doubles them. */
const MOST_WAYS = 4;

function* waysOn(word: string, following: string[]): Generator<string> {
  const [line = "", ...later] = following;
  const [next = "", another] = line.trim().split(/\s+/, 2);
  const join = joinOf(word, next, another === undefined);
  const onward = (start: string) => waysOn(start + next, another === undefined ? later : []);
  if (join === "no") return yield word;
  if (word.endsWith("-")) {
    // The hyphen may be the link's own, or the typesetter's. In a host's name it is nearly always the typesetter's.
    const starts = [word, word.slice(0, -1)];
    for (const start of /\w\//.test(word) ? starts : starts.toReversed()) yield* onward(start);
    return;
  }
  if (join === "possible") yield word;
  yield* onward(word);
  if (join === "likely") yield word;
}

/** The ways to read a word that ends a line, given the lines after it. The likeliest comes first. */
export function readingsAcross(word: string, following: string[]): string[] {
  const ways: string[] = [];
  for (const way of waysOn(word, following)) if (ways.push(way) === MOST_WAYS) break;
  return ways;
}
