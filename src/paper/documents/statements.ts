// What a piece of text says of a version: "R package version 0.3", "commit 1a2b3c4", "accessed 3 May 2019".
import { isNamedAfter } from "../../base/git/package-tags.ts";
import { lettersOfName, versionKey } from "../../base/git/version-tags.ts";
import { readDate, type WrittenDate } from "../../base/text/days.ts";
import type { Cited } from "../../engine/versions/cited.ts";

export type Statement = { start: number; end: number } & (
  | { kind: "commit"; id: string }
  | {
      kind: "version";
      name: string;
      /** It is called a version, and is no mere number. */
      isMarked: boolean;
      /** The letters of the word before it, and of the few after it. */
      after: string;
      before: string[];
      /** The word before it is a name. */
      isNamed: boolean;
      /** That word is a language, a system or a licence. */
      isOfPlatform: boolean;
      /** It is said of other software, as in "requires NumPy 1.2" or "with version 1.2 of NumPy". */
      isOfAnother: boolean;
      /** A comma, a colon or a bracket parts it from that word. */
      isSetOff: boolean;
      /** It is called the version of an R package. */
      isOfRPackage: boolean;
    }
  | { kind: "date"; date: WrittenDate }
);

const MOST_VERSIONS = 3;
/** In one note, or between two links. More is a table of numbers, and costs time. */
const MOST_NUMBERS = 16;

/** All that is joined to a number is part of it, since `1.2-beta` and `1.2.x` are not `1.2`. */
const SUFFIX = String.raw`(?:[-+_.]?[a-z][a-z\d]{0,12}(?:[-.+][a-z\d]{1,12}){0,3}| \(?(?:alpha|beta|rc|preview|dev(?:elopment)?(?=\)))(?: ?\d{1,3})?\b\)?)`;
const NUMBER = String.raw`\d{1,8}(?:[._]\d{1,8}|-\d{1,8}\b){0,5}${SUFFIX}?(?![\p{L}\d]|\.\d)`;
const VERSION = new RegExp(
  String.raw`(?<![\p{L}\d.])(?:(?:(versions?|versi[oó]n|vers?\.?|release|tag(?:ged)?|r package)(?: number)?[\s:=]{0,4})?(v\.? ?)?)(${NUMBER})`,
  "giu",
);
/** "1.2 or later" names no one version. */
const RANGE = { before: /[<>≥≤]=?\s*$/, after: /^(?:\+| or (?:later|newer|higher|above|greater))/i };
const COMMIT =
  /(?<![\p{L}\d])(?:(?:commit|revision|rev|changeset|sha-?1?|hash)(?: (?:id|hash|sha))?[\s:=#.(]{1,4}((?=[a-f]*\d)[0-9a-f]{6,40})|([0-9a-f]{40}))(?![\p{L}\d])/giu;

export const ACCESS_WORDS = `accessed|access(?: date|(?=:| on))|retrieval date|date of (?:last )?access|last (?:access|visit|checked|seen)|retrieved|visited|viewed|downloaded|cloned|consulted|cited|as of|abgerufen|aufgerufen|zugegriffen|(?:zugriff|abruf)(?:s?datum)?|besucht|stand(?=:)|consult(?:[eé]e?|a|ad[oa]|at[oa]|ation|azione)|ac{1,2}ess?(?:o|ado)|acc[eè]s|acc[eé]d(?:ido|[eé])|recuperad[oa]|visit(?:ad[oa]|at[oa]|[eé])|geraadpleegd|bezocht`;
const ACCESS = new RegExp(
  String.raw`(?<!\p{L})(?:${ACCESS_WORDS})(?!\p{L})(?:[\s:,(]{1,4}(?:online|last|date|from|on|the|in|at|am|le|el|em|il|op|[a-z]{3,6}day)\b){0,5}[\s:,.(]{0,4}`,
  "giu",
);
/** After these words, whatever looks like a date is meant as one. */
const SURELY_DATED = /^(?:last )?(?:access|retrieved|visit)/i;
const LIKE_A_DATE = /^(?:today|(?:\p{L}+,? )?\d[\p{L}\d ,./-]{2,22}(?<![ ,.]))/u;

/** Papers give these a version in the same breath as the software that they cite. */
const PLATFORMS =
  /^(?:python|r|julia|java|matlab|fortran|perl|ruby|node|gcc|cuda|ubuntu|debian|linux|windows|macos|licen[cs]e|[al]?gpl|apache|mpl|attribution|commons|ccby\w*)$/;
export const R_PACKAGE = /\bR[ -]package\b/i;
const CC_LICENCE = /\bCC[ -]BY[-A-Z ]*$/;
const DEPENDING = "for|with|requires|needs|using|under|against|on";
const WORD_BEFORE = new RegExp(String.raw`(\b(?:${DEPENDING}) (?:the )?)?([\p{L}\d._+-]+)([\s:,(]*)$`, "iu");
const DEPENDS_ON = new RegExp(`^(?:${DEPENDING})$`);
/** As APA has it, after a title that may well end in "in Python". */
const CALLED_SOFTWARE = /^\)\s*\[(?:computer|software|source)/i;

/** Takes out the markup of TeX and Markdown, and what a typesetter puts in. A new item or paragraph becomes `¶`. */
export const plainWords = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/(?<=[A-Za-z]{2})-\n *(?=[a-z])|(?<=\d-)\n *(?=\w)|\\bib(?:info|field) ?\{\w+\}/g, "")
    .replace(
      /\\(?:(?:bib)?item|par)\b|\n[^\S\n]*(?:\n|[-*+•|#>] |\d{1,3}[.)] |\[(?![Oo]nline|Internet|Software)\w{1,12}\]|(?=\\(?:sub)*section))/g,
      " ¶ ",
    )
    .replace(/[.!?]?\\(?:footnote|thanks)\b/g, " ")
    .replace(/\\today\b/g, "today")
    .replace(/\\(?:textsuperscript\b|["'`^=.])/g, "")
    .replace(/\\(?:[a-z]+|[ ,;\\])|[~\u00a0]/gi, " ")
    .replace(/[\\{}$^*`]/g, "")
    .replace(/ {2,}/g, " ")
    .replace(/(?<=\d)(?:--|[\u2010-\u2013])(?=\d)/g, "-");

/** `matchAll` copies its pattern, which costs more than a search of a few words. */
const matchesOf = (pattern: RegExp, text: string): Iterable<RegExpExecArray> =>
  text.search(pattern) < 0 ? [] : text.matchAll(pattern);

function* datesIn(text: string): Generator<Statement> {
  for (const { 0: words, index } of matchesOf(ACCESS, text)) {
    const rest = text.slice(index + words.length, index + words.length + 50).replace(/\s/g, " ");
    const [unread] = (SURELY_DATED.test(words) && LIKE_A_DATE.exec(rest)) || [];
    const date = readDate(rest) ?? (unread && /\d{4}|^today/.test(unread) ? { written: unread, days: [] } : undefined);
    if (date) yield { kind: "date", date, start: index, end: index + words.length + date.written.length };
  }
}

function* versionsIn(text: string): Generator<Statement> {
  const numbers = [...text.matchAll(VERSION)].filter(([, mark, v, name = ""]) => mark ?? v ?? name.includes("."));
  // Those at either end are the nearest to a link.
  numbers.splice(MOST_NUMBERS / 2, numbers.length - MOST_NUMBERS);
  for (const { 0: words, 1: mark, 2: v, 3: name = "", index: start } of numbers) {
    const isDotted = /\d\.\d/.test(name);
    // "Release 2019" is more often a date, and a bare "v5" part of a name.
    const isMarked = mark
      ? isDotted || /^v/i.test(mark) || v !== undefined || name.length < 4
      : v !== undefined && isDotted;
    if (!isMarked && !isDotted && !v) continue;
    const end = start + words.length;
    const [left, right] = [text.slice(Math.max(start - 50, 0), start), text.slice(end, end + 40)];
    if (RANGE.before.test(left) || RANGE.after.test(right)) continue;
    const [, preposition, word = "", gap = ""] = WORD_BEFORE.exec(left) ?? [];
    const isNamed = /\p{Lu}/u.test(word) && !word.endsWith(".") && !/[:,]/.test(gap);
    const isTheCited = CALLED_SOFTWARE.test(right);
    const [after, before] = [lettersOfName(word), right.split(/\s+/).map(lettersOfName)];
    yield {
      kind: "version",
      name,
      isMarked,
      after,
      before,
      isNamed,
      isOfPlatform: CC_LICENCE.test(left) || (PLATFORMS.test(after) && !word.endsWith(".") && !isTheCited),
      isOfAnother: (isNamed && preposition !== undefined) || (DEPENDS_ON.test(after) && /^ of \p{L}/u.test(right)),
      isSetOff: /[:,(]/.test(gap),
      isOfRPackage: R_PACKAGE.test(left + words),
      start,
      end,
    };
  }
}

/** In order, from text that `plainWords` gave. */
export function statementsIn(text: string): Statement[] {
  if (!/\d|today/.test(text)) return [];
  const commits = Array.from(
    matchesOf(COMMIT, text),
    ({ 0: words, 1: named, 2: whole = "", index }): Statement => ({
      kind: "commit",
      id: (named ?? whole).toLowerCase(),
      start: index,
      end: index + words.length,
    }),
  );
  let end = 0;
  return [...datesIn(text), ...commits, ...versionsIn(text)]
    .sort((left, right) => left.start - right.start)
    .filter((statement) => {
      const isClear = statement.start >= end;
      if (isClear) end = statement.end;
      return isClear;
    });
}

/** The words of a link that may be the software's name. For a repository, they begin with its host twice, its owner and itself. */
export function namesIn(link: string): string[] {
  const names: string[] = [];
  for (const segment of link.split(/[/=]/, 8).slice(2)) {
    names.push(lettersOfName(segment));
    if (segment.includes(".")) names.push(lettersOfName(segment.replace(/\.\w+$/, "")));
  }
  return names.filter(Boolean);
}

/** What some statements say of the software with one of these names. `isBareTaken` lets a mere number count. */
export function citedIn(statements: Statement[], names: string[], isBareTaken = false): Cited | undefined {
  if (statements.length === 0) return undefined;
  const versions = statements.filter((statement) => statement.kind === "version");
  const own = versions.filter(({ after }) => names.includes(after));
  // In "SciPy 1.2 and tide", the version has a name of its own.
  const likely = versions.filter(
    ({ before, isMarked, isNamed, isOfPlatform }) =>
      (isMarked || isBareTaken) &&
      !isOfPlatform &&
      !(isNamed && before[1] !== "of" && before.some((word) => names.includes(word))),
  );
  // In "jaxlib 0.1.69", beside a link to jax, the name may be that of one package in the repository.
  const [, , , project = ""] = names;
  const ofParts = versions.filter(({ after }) => isNamedAfter(after, project));
  const taken = [own, likely, ofParts].find((some) => some.length > 0) ?? [];
  const part = taken.every((each) => ofParts.includes(each)) ? taken[0] : undefined;
  const written = [...new Set(taken.map(({ name }) => name))];
  const distinct = new Map(written.map((name) => [written.length > 1 && versionKey(name), name]));
  return withoutBlanks({
    commit: statements.find((statement) => statement.kind === "commit")?.id,
    versions: distinct.size > 0 ? [...distinct.values()].slice(0, MOST_VERSIONS) : undefined,
    names: part && [part.after],
    isLoose: part && !part.isMarked && !isBareTaken,
    isRPackage: taken.some(({ isOfRPackage }) => isOfRPackage),
    // Of two dates, the last access is the one that counts.
    accessed: statements.findLast((statement) => statement.kind === "date")?.date,
  });
}

export function withoutBlanks({ commit, versions, accessed, isLoose, names, isRPackage }: Cited): Cited | undefined {
  if (!(commit ?? versions ?? accessed)) return undefined;
  const cited: Cited = {};
  if (commit) cited.commit = commit;
  if (versions) cited.versions = versions;
  if (accessed) cited.accessed = accessed;
  if (isLoose) cited.isLoose = isLoose;
  if (versions && names?.length) cited.names = names;
  if (versions && isRPackage) cited.isRPackage = isRPackage;
  return cited;
}

/** As it counts when nothing shows which software it is said of. */
export const loosely = (cited: Cited | undefined): Cited | undefined =>
  cited?.commit || cited?.versions ? { ...cited, isLoose: true } : cited;
