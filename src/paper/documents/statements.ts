// What a piece of text says of a version: "R package version 0.3", "commit 1a2b3c4", "accessed 3 May 2019".
import { lettersOfName, versionKey } from "../../base/git/version-tags.ts";
import { readDate, type WrittenDate } from "../../base/text/days.ts";
import type { Cited } from "../../engine/versions/cited.ts";

export type Statement = { start: number; end: number } & (
  | { kind: "commit"; id: string }
  /** `after` is the word before it. `isMarked`: it is called a version, and is no mere number. */
  | { kind: "version"; name: string; after: string; isMarked: boolean }
  | { kind: "date"; date: WrittenDate }
);

const MOST_VERSIONS = 3;

const NUMBER = String.raw`\d{1,8}(?:[._]\d{1,8}|-\d{1,4}\b){0,5}(?:[-.+_]?(?:alpha|beta|rc|dev|post|pre|snapshot|[ab](?=\d))(?:[-.]?\d{1,8})?|[a-z](?<=\.\d+[a-z]))?(?![\p{L}\d]|\.\d)`;
const VERSION = new RegExp(
  String.raw`(?<![\p{L}\d.])(?:(?:(versions?|versi[oó]n|vers?\.?|release|tag(?:ged)?)(?: number)?[\s:=]{0,4})?(v\.? ?)?)(${NUMBER})`,
  "giu",
);
const COMMIT =
  /(?<![\p{L}\d])(?:(?:commit|revision|rev|changeset|sha-?1?|hash)(?: (?:id|hash|sha))?[\s:=#.(]{1,4}((?=[a-f]*\d)[0-9a-f]{6,40})|([0-9a-f]{40}))(?![\p{L}\d])/giu;

export const ACCESS_WORDS = `accessed|access date|date of (?:last )?access|last (?:access|visit|checked|seen)|retrieved|visited|viewed|downloaded|cloned|consulted|cited|as of|abgerufen|aufgerufen|zugegriffen|zugriff|besucht|consultée?|consultad[oa]|consultato|acess(?:o|ado)|geraadpleegd`;
const ACCESS = new RegExp(
  String.raw`(?<!\p{L})(?:${ACCESS_WORDS})(?!\p{L})(?:[\s:,(]{1,4}(?:online|last|date|from|on|the|in|at|am|le|el|em|il|op)\b){0,4}[\s:,.(]{0,4}`,
  "giu",
);

/** Papers give these a version in the same breath as the software that they cite. */
const OTHER_THINGS =
  /^(?:python|r|julia|java|matlab|fortran|perl|ruby|node|gcc|cuda|ubuntu|debian|linux|windows|macos|licen[cs]e|[al]?gpl|apache|mpl|by)$/;

/** Takes out the markup of TeX and Markdown, and what a typesetter puts in. A new item or paragraph becomes `¶`. */
export const plainWords = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(
      /\\(?:(?:bib)?item|par)\b|\n[^\S\n]*(?:\n|[-*+•|#>] |\d{1,3}[.)] |\[\w{1,12}\]|(?=\\(?:sub)*section))/g,
      " ¶ ",
    )
    .replace(/\\(?:textsuperscript|nth)\b|[{}$^*`]/g, "")
    .replace(/\\today\b/g, "today")
    .replace(/\\(?:[a-z]+|[ ,;\\])|[~\u00a0]/gi, " ")
    .replace(/\\/g, "")
    .replace(/(?<=\d)(?:--|[\u2010-\u2013])(?=\d)/g, "-");

const wordBefore = (text: string, at: number): string =>
  lettersOfName(/([\p{L}\d._+-]+)[\s:,(]*$/u.exec(text.slice(Math.max(at - 40, 0), at))?.[1] ?? "");

/** In order, from text that `plainWords` gave. */
export function statementsIn(text: string): Statement[] {
  const found: Statement[] = [];
  for (const { 0: words, index } of text.matchAll(ACCESS)) {
    const date = readDate(text.slice(index + words.length, index + words.length + 50).replace(/\s/g, " "));
    if (date) found.push({ kind: "date", date, start: index, end: index + words.length + date.written.length });
  }
  for (const { 0: words, 1: named, 2: whole = "", index } of text.matchAll(COMMIT))
    found.push({ kind: "commit", id: (named ?? whole).toLowerCase(), start: index, end: index + words.length });
  for (const { 0: words, 1: mark, 2: v, 3: name = "", index } of text.matchAll(VERSION)) {
    const isDotted = /\d\.\d/.test(name);
    // "Release 2019" is more often a date, and a bare "v5" part of a name.
    const isMarked = mark ? isDotted || /^v/i.test(mark) || v !== undefined : v !== undefined && isDotted;
    if (isMarked || isDotted || v)
      found.push({
        kind: "version",
        name,
        after: wordBefore(text, index),
        isMarked,
        start: index,
        end: index + words.length,
      });
  }
  let end = 0;
  return found
    .sort((left, right) => left.start - right.start)
    .filter((statement) => {
      const isClear = statement.start >= end;
      if (isClear) end = statement.end;
      return isClear;
    });
}

/** The words of a link that may be the software's name. */
export const namesIn = (link: string): string[] =>
  link
    .split(/[/=]/, 8)
    .slice(2)
    .flatMap((segment) => [segment, segment.replace(/\.\w+$/, "")].map(lettersOfName))
    .filter(Boolean);

/** What some statements say of the software with one of these names. `isBareTaken` lets a mere number count. */
export function citedIn(statements: Statement[], names: string[], isBareTaken = false): Cited | undefined {
  const versions = statements.filter((statement) => statement.kind === "version");
  const own = versions.filter(({ after }) => names.includes(after));
  const likely = versions.filter(({ after, isMarked }) => (isMarked || isBareTaken) && !OTHER_THINGS.test(after));
  const distinct = new Map((own.length > 0 ? own : likely).map(({ name }) => [versionKey(name), name]));
  return withoutBlanks({
    commit: statements.find((statement) => statement.kind === "commit")?.id,
    versions: distinct.size > 0 ? [...distinct.values()].slice(0, MOST_VERSIONS) : undefined,
    // Of two dates, the last access is the one that counts.
    accessed: statements.findLast((statement) => statement.kind === "date")?.date,
  });
}

export function withoutBlanks(cited: Cited): Cited | undefined {
  const said = Object.entries(cited).filter(([, value]) => value !== undefined);
  return said.length > 0 ? Object.fromEntries(said) : undefined;
}

/** As it counts when nothing shows which software it is said of. */
export const loosely = (cited: Cited | undefined): Cited | undefined =>
  cited?.commit || cited?.versions ? { ...cited, isLoose: true } : cited;
