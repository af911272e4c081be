// One entry of a bibliography, whether in BibTeX, RIS or CSL-JSON: its links, and what it states of their version.

import { isNamedAfter } from "../../base/git/package-tags.ts";
import { lettersOfName } from "../../base/git/version-tags.ts";
import { readDate } from "../../base/text/days.ts";
import { oneLine } from "../../base/text/one-line.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import { findLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";
import {
  citedIn,
  loosely,
  namesIn,
  plainWords,
  R_PACKAGE,
  type Statement,
  statementsIn,
  withoutBlanks,
} from "./statements.ts";

/** The fields that can tell of a version. */
export interface VersionFields {
  version?: string;
  commit?: string;
  accessed?: string;
  title?: string;
  /** The fields in which people write "R package version 1.2" or "accessed 3 May 2019". */
  notes: string[];
}

export interface Entry extends VersionFields {
  /** The best first. A link that is not `isCiting` stands somewhere like the abstract, and may be anyone's code. */
  links: { link: string; isCiting: boolean }[];
  isSoftware?: boolean;
  /** What its parents state of the same software, the nearest first. It counts where the entry itself is silent. */
  inherited?: ParsedFields[];
}

/** Those fields, read. Which of the statements count depends on the software's name. */
export interface ParsedFields {
  version?: string;
  commit?: string;
  accessed?: Cited["accessed"];
  title: Statement[];
  titleLength: number;
  /** What the title opens with, where that reads as a name. */
  name?: string;
  titleWords: string[];
  isRPackage: boolean;
  notes: Statement[];
}

const LONGEST_NAME = 60;
const MOST_NAMED = 10;
const LONGEST_NOTE = 2000;
/** A branch is not a version. */
const NO_VERSION =
  /^(?:|master|main|trunk|head|dev(?:el(?:op(?:ment)?)?)?|latest|current|git|n\/?a|none|null|unknown|-)$/i;
/** It may follow its owner's name, as in "ada/tide". A colon, a dash, a bracket, a version or the title's end follows it. */
const LEADING_NAME =
  /^\s*(?:@?[\w.-]{1,50}\/)?([a-z](?:[\w.+]|-(?!-)){1,50}?)\.?(?=\s*(?:$|[:(,\u2013\u2014]|--)|\s+(?:-\s|v?\d|version\b))/i;
const MOST_TITLE_WORDS = 12;
const COMMIT_ID = /^[0-9a-f]{4,40}(?=$|[ ,;(])/i;

/** A field's value as one word or phrase. TeX's groups and escapes mean nothing in it. */
function fieldValue(written: string | undefined): string | undefined {
  if (!written) return undefined;
  const value = /^[\w.]+$/.test(written) ? written : oneLine(plainWords(written.slice(0, LONGEST_NOTE))).trim();
  return NO_VERSION.test(value) ? undefined : value.slice(0, LONGEST_NAME).toWellFormed();
}

function wordsAround(written = ""): string {
  if (written === "") return "";
  const text = written.slice(0, LONGEST_NOTE);
  const links = [...findLinks(text)];
  const pieces = links.map(({ end }, index) => text.slice(end, links[index + 1]?.start));
  const words = text.slice(0, links[0]?.start) + pieces.join("");
  return words && plainWords(words).replace(/[^\S\n]+/g, " ");
}

/** Either field is used for the other, and either can have words around its value. */
function inFields({ version, commit, accessed }: ParsedFields, names: string[]): Cited {
  const id =
    COMMIT_ID.exec(commit ?? "")?.[0] ??
    (version && /^(?=\d*[a-f])[0-9a-f]{7,40}$/i.test(version) ? version : undefined);
  const other = [version, commit].find((value) => value && !(id && value.startsWith(id)));
  const worded = other?.includes(" ") ? citedIn(statementsIn(other), names, true) : undefined;
  return {
    commit: id?.toLowerCase() ?? worded?.commit,
    names: worded?.names,
    versions: worded ? worded.versions : other ? [other] : undefined,
    accessed,
  };
}

function dateInField(value: string): Cited["accessed"] {
  const date =
    readDate(value.replace(/(?<=^\d{4}[-/]\d\d[-/]\d\d)[T/].*|\/+$/, "")) ?? citedIn(statementsIn(value), [])?.accessed;
  return date ?? { written: value, days: [] };
}

export function parseFields(stated: VersionFields): ParsedFields {
  const [version, commit, accessed] = [stated.version, stated.commit, stated.accessed].map(fieldValue);
  const title = wordsAround(stated.title).trimEnd();
  const notes = stated.notes.map(wordsAround).join(" ¶ ");
  return {
    version,
    commit,
    accessed: accessed === undefined ? undefined : dateInField(accessed),
    title: statementsIn(title),
    titleLength: title.length,
    name: LEADING_NAME.exec(title)?.[1],
    titleWords: title.split(/\s+/, MOST_TITLE_WORDS),
    isRPackage: R_PACKAGE.test(`${title} ${notes}`),
    notes: statementsIn(notes),
  };
}

const hasStatements = ({ title, notes }: ParsedFields): boolean => title.length + notes.length > 0;

/** A field of its own counts before a note, and a note before the title. */
function citedInEntry(entry: ParsedFields, links: string[]): Cited | undefined {
  if (!hasStatements(entry) && !(entry.version ?? entry.commit)) return withoutBlanks({ accessed: entry.accessed });
  const names = [...new Set(links)].flatMap(namesIn);
  if (!hasStatements(entry)) return withoutBlanks(inFields(entry, names));
  const isOwn = (statement: Statement) =>
    statement.kind !== "version" ||
    !statement.isOfAnother ||
    [statement.after, ...(statement.before[1] === "of" ? statement.before : [])].some((word) => names.includes(word));
  // "Tides in Python (v1.2)" is not Python's version.
  const inTitle = entry.title.flatMap((statement) => {
    if (statement.kind === "version" && statement.isSetOff) return { ...statement, isOfPlatform: false };
    return isOwn(statement) || statement.end === entry.titleLength ? statement : [];
  });
  const said = [inFields(entry, names), citedIn(entry.notes.filter(isOwn), names), citedIn(inTitle, names)];
  const first = <Key extends keyof Cited>(key: Key) => said.find((each) => each?.[key])?.[key];
  const stating = said.find((each) => each?.versions && !each.isLoose) ?? said.find((each) => each?.versions);
  const commit = first("commit");
  const cited = withoutBlanks({
    ...stating,
    commit,
    isLoose: !commit && stating?.isLoose,
    accessed: first("accessed"),
  });
  if (cited?.commit || cited?.versions) return cited;
  // A bare number in a title, as in "A scraper for Web 2.0", may be a version of anything.
  const mayBeOwn = inTitle.map((each) =>
    each.kind === "version" && each.isMarked ? { ...each, isOfPlatform: false } : each,
  );
  const bare = citedIn(mayBeOwn, names, true);
  return loosely(withoutBlanks({ ...cited, versions: bare?.versions, names: bare?.names }));
}

/** A parent can have thousands of children, and most ask it about the same links. */
const lastInherited = new WeakMap<ParsedFields, { links: string; cited: Cited | undefined }>();

function citedInParent(parent: ParsedFields, links: string[]): Cited | undefined {
  const [asked, last] = [links.join(" "), lastInherited.get(parent)];
  if (last?.links === asked) return last.cited;
  const cited = citedInEntry(parent, links);
  lastInherited.set(parent, { links: asked, cited });
  return cited;
}

/** The name that a title opens with, or else a word of it that is named after the project, as in "The jaxlib library". */
function nameInTitle({ name, titleWords }: ParsedFields, project: string): string | undefined {
  const words = titleWords.length === 2 ? [...titleWords, titleWords.join("")] : titleWords;
  // "Tides" is no package of tide.
  return (
    name ?? words.map(lettersOfName).find((word) => word.length > project.length + 2 && isNamedAfter(word, project))
  );
}

function citedWithParents(entry: Entry): Cited | undefined {
  const links = entry.links
    .slice(0, MOST_NAMED)
    .filter(({ isCiting }) => isCiting)
    .map(({ link }) => link);
  const own = parseFields(entry);
  const said = [citedInEntry(own, links)];
  for (const parent of entry.inherited ?? []) {
    const hasVersion = said.some((each) => each?.commit ?? each?.versions);
    // Once the version is known, only a date can be added.
    if (!hasVersion || parent.accessed || hasStatements(parent)) said.push(citedInParent(parent, links));
  }
  const { commit, versions, isLoose, names } = said.find((each) => each?.commit ?? each?.versions) ?? {};
  const all = [own, ...(entry.inherited ?? [])];
  const [, , , project = ""] = versions ? namesIn(links[0] ?? "") : [];
  const name = names?.[0] ?? all.map((each) => nameInTitle(each, project)).find(Boolean);
  return withoutBlanks({
    commit,
    versions,
    isLoose,
    accessed: said.find((each) => each?.accessed)?.accessed,
    names: name ? [name] : [],
    isRPackage: all.some(({ isRPackage }) => isRPackage),
  });
}

/** `id` tells the entry from its neighbours. */
export function mentionsOfEntry(entry: Entry, id: number, position: Position): Mention[] {
  const { links, isSoftware } = entry;
  const cited = links[0]?.isCiting ? citedWithParents(entry) : undefined;
  return links.map(({ link, isCiting }) =>
    isCiting ? { readings: [link], position, entry: id, cited, isSoftware } : { readings: [link], position },
  );
}
