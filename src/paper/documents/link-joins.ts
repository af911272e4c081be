// Whether the word after a break goes on with the link before it.

/** `likely` and `possible` leave both readings, and differ in which comes first. */
export type Join = "sure" | "likely" | "possible" | "no";

/** A link that runs to the end of a line, and the first two words of the next. */
export interface Break {
  soFar: string;
  next: string;
  another?: string;
}

const STARTS_ANOTHER = /^[\d[(<*-]{0,4}(?:https?:|www\.|swh:|doi:|git@|10\.\d{4,5}\/.*\/)|^[[(•>]/i;
const USUAL_ENDING = "(?:com|org|net|io|edu|gov)";
/** A country's two letters end a host, and a language's a repository's name. */
const STARTS_WITH_A_HOST = new RegExp(
  String.raw`^(?:[a-z\d-]+\.)+(?:${USUAL_ENDING}|dev|info|(?!jl|js|py|rs|md|el|sh|ts|rb|go|ml)[a-z]{2})\/|^10\.\d{4,5}\/`,
  "i",
);
const ENDS_AS_A_HOST = new RegExp(String.raw`\.${USUAL_ENDING}\.?$`);
const ROUTE = /\/(?:-|tree|blob|src|raw|commits?|releases|tags?|archive)\/$|\/zenodo\.$/;
const BEFORE_A_PACKAGE =
  /(?:pypi\.org\/project|\/web\/packages|bioconductor\.org\/packages(?:\/[\w.]+\/bioc\/html)?)\/$/;
const FORGE = /git|bitbucket|codeberg|huggingface/i;
const SMALL_WORD = /^(?:a|an|and|are|as|at|by|for|from|has|in|is|of|on|or|the|to|under|using|was|were|which|with)$/;
/** What begins a sentence, a section or a caption, and hardly ever a name. */
const OPENING_WORD =
  /^(?:The|This|These|We|Our|It|In|For|All|Some|See|References|Bibliography|Acknowledge?ments?|Abstract|Appendix|Figure|Fig|Table|and\/or|\d\d?\/\d\d?\/\d+)$/;
const LIST_MARK = /^(?:\d{1,3}|[a-z])[.)]$/;

/** No column is so narrow that a line of it has fewer letters. */
const SHORTEST_WRAPPED = 25;

const isClosed = ({ soFar, next }: Break): boolean =>
  !next || STARTS_ANOTHER.test(next) || /[,;)\]>”"]\.?$/.test(soFar);

const isLink = (word = ""): boolean => /^\W?(?:https?:|www\.|doi:)/i.test(word) || STARTS_WITH_A_HOST.test(word);

/** Its host and the segments of its path, so 3 once it names a repository. A bare DOI and `package=a` each count for one more. */
export const depthOf = (soFar: string): number =>
  soFar
    .replace(/^.*?:\/\//, "")
    .split("/")
    .filter(Boolean).length + Number(/^(?:\W|doi:)?10\.\d+\/|\/package=./i.test(soFar));

/** Whether the link cannot end as it does. */
export const isUnfinished = (soFar: string): boolean => /[-_=#?~]$/.test(soFar) || ROUTE.test(soFar);

/** Within a host, the rest of that host looks like one too. */
function isAnotherAddress(soFar: string, word: string): boolean {
  const isPastHost = /[^.:/-]\/(?:.|$)/.test(soFar) || ENDS_AS_A_HOST.test(soFar);
  if (!isPastHost || /doi\.org\/?$/.test(soFar)) return false;
  return (
    STARTS_WITH_A_HOST.test(word) || (!FORGE.test(soFar) && !BEFORE_A_PACKAGE.test(soFar) && ENDS_AS_A_HOST.test(word))
  );
}

/** Without an owner and a name, it is no repository's link yet. A number by itself there is a footnote's, or the page's. */
function joinBeforeName(soFar: string, word: string, isPathLike: boolean): Join {
  const endsHost = depthOf(soFar) <= 1 && ENDS_AS_A_HOST.test(`.${word}`) && /[./]$/.test(soFar);
  if (word.includes("/") || /^[./]/.test(word) || endsHost) return "sure";
  const mayBeName = isPathLike || (FORGE.test(soFar.split("/", 3).join("/")) && !SMALL_WORD.test(word));
  return soFar.endsWith("/") && !/^\d+$/.test(word) && mayBeName ? "likely" : "no";
}

/** A record's number has five to eight digits. With one too many or too few, it is someone else's record. */
function joinInNumber(digits: number, word: string, { next, another }: Break): Join {
  const length = digits + word.length;
  if (length > 8) return "no";
  if (digits < 5) return "sure";
  if (LIST_MARK.test(next) && another && (digits > 5 || isLink(another))) return "no";
  if (word !== next || (another === undefined && digits < 7 && length > 6 && word.length < 2)) return "sure";
  return length > 6 && (digits === 5 || another?.startsWith("(")) ? "likely" : "no";
}

const isInVersion = ({ soFar, next }: Break): boolean =>
  /^\d/.test(next) && /[/@_-]v?\d{1,4}(?:\.\d+)*\.$/.test(soFar) && depthOf(soFar) >= 3;

/** A footnote's, a page's or a reference's number has a capital after it, a link, or nothing. */
function joinInVersion(word: string, { next, another }: Break): Join {
  const isNumbering = /^\d+$/.test(word) && (another ? /^\p{Lu}/u.test(another) || isLink(another) : word === next);
  return isNumbering && !next.endsWith(",") ? "possible" : "likely";
}

function joinAfterStop(soFar: string, word: string): Join {
  const isEnding = /^(?:git|io|jl|js|py|rs|md|net|com|org|html?|php|pdf|package|bioc|figshare)(?:[/.]|$)/.test(word);
  const isInDoi = /\/10\.\d{4,5}\/|^10\./.test(soFar) && /^\w*\d/.test(word) && !/\d\.$/.test(soFar);
  // R's packages have dots in their names, and the registry tells which reading exists.
  const isInPackage = /(?:package[=.]|packages\/)[\w.]+$/i.test(soFar) && /^[a-z]/.test(word) && !SMALL_WORD.test(word);
  if (isEnding || isInDoi || isInPackage) return "likely";
  return /^[a-z\d]/.test(word) ? "possible" : "no";
}

const isInCommitId = (soFar: string, word: string): boolean =>
  /\/[0-9a-f]{1,39}$/.test(soFar) && /^[a-f]*\d[0-9a-f]*(?:\/|$)/.test(word) && /\/[0-9a-f]{40}\b/.test(soFar + word);

export function joinInPrint(at: Break): Join {
  const { soFar, next, another } = at;
  const word = next.replace(/(?<![.,;:)\]>”"])[.,;:)\]>”"]+$/, "");
  if (isClosed(at) || isAnotherAddress(soFar, word) || OPENING_WORD.test(word)) return "no";
  if (isUnfinished(soFar)) return "sure";
  const digits = /^\d+$/.test(word) ? /(?:zenodo\.|zenodo\.org\/records?\/)(\d*)$/i.exec(soFar)?.[1] : undefined;
  if (digits !== undefined) return joinInNumber(digits.length, word, at);
  if (LIST_MARK.test(next) && isLink(another)) return "no";
  if (BEFORE_A_PACKAGE.test(soFar)) return SMALL_WORD.test(word) || /^\d/.test(word) ? "no" : "likely";
  const isPathLike = /^[\w.~%#?-]*[/_=]|\w[.-]\w/.test(word);
  if (depthOf(soFar) < 3) return joinBeforeName(soFar, word, isPathLike);
  if (soFar.endsWith(".")) return isInVersion(at) ? joinInVersion(word, at) : joinAfterStop(soFar, word);
  if (/^[/_#.-]\w/.test(word) || isInCommitId(soFar, word)) return "sure";
  if (soFar.endsWith("/")) return isPathLike ? "likely" : "no";
  // Some programs break a link at any letter. What is left of it then ends the sentence, or the line.
  const isRest = /[/_]/.test(word) || another === undefined || word !== next;
  return /^[a-z\d]/.test(word) && !/^\d+$/.test(word) && isRest ? "likely" : "possible";
}

/** Typed text is as often a list, where the next line has nothing to do with this one. `isAlone`: the link has its line to itself. */
export function joinInTypedText(at: Break, isAlone: boolean): Join {
  const { soFar, next, another } = at;
  const join = joinInPrint({ soFar, next, another: another ?? "" });
  if (isInVersion(at)) return join;
  if (
    join === "possible" ||
    (join === "likely" && ((/^[\w.-]+[:,]$|^\d+[.)]$/.test(next) && depthOf(soFar) >= 3) || isLink(another)))
  )
    return "no";
  if (!isAlone || join === "no" || /[./]$/.test(soFar) || /^[./_#-]/.test(next)) return join;
  if (depthOf(soFar) < 3) return isUnfinished(soFar) || soFar.length > SHORTEST_WRAPPED ? join : "no";
  return join === "likely" ? "possible" : join;
}

/** A code listing spaces out every sign. Springer's pages break after every five letters, and lately after each sign too. */
export function joinWhenSpaced(soFar: string, piece: string, next: string): Join {
  if (isClosed({ soFar, next })) return "no";
  const depth = depthOf(soFar);
  if (/^[-/:._]+$/.test(next) || isUnfinished(soFar) || !soFar.includes("//") || soFar.endsWith("//")) return "sure";
  if (
    soFar.endsWith(".") &&
    (depth <= 1 ? !ENDS_AS_A_HOST.test(soFar) || /^[a-z]+\//.test(next) : /\/10\.$/.test(soFar))
  )
    return "sure";
  if (SMALL_WORD.test(next)) return "no";
  if (soFar.endsWith("/") && depth < 3 && /^[a-z\d]{5}$|[-./=_]$/.test(next)) return "sure";
  if (/[./]$/.test(soFar)) {
    const join = joinInPrint({ soFar, next, another: "" });
    return join === "possible" ? "no" : depth < 3 && join === "likely" ? "sure" : join;
  }
  const [, five] = /(?:^|[^a-z\d])([a-z\d]{5})$/i.exec(piece) ?? [];
  const [, letters = "", rest = ""] = /^([a-z\d]{1,6})((?:\W{0,2}_?)|[-./=_]\S+)$/i.exec(next) ?? [];
  if (!five || !letters) return "no";
  if (/[-/_=]/.test(rest) || depth < 3 || /^\d+$/.test(five + letters)) return "sure";
  // A year, or the next reference's number.
  return /^\d{2,}$/.test(letters) || /^\d+\.$/.test(next) ? "possible" : "likely";
}
