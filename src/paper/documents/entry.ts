// One entry of a bibliography, whether in BibTeX, RIS or CSL-JSON: its links, and what it states of their version.
import { readDate } from "../../base/text/days.ts";
import { oneLine } from "../../base/text/one-line.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import { findLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";
import { citedIn, loosely, namesIn, plainWords, statementsIn, withoutBlanks } from "./statements.ts";

export interface Entry {
  /** The best first. A link that is not `isCiting` stands somewhere like the abstract, and may be anyone's code. */
  links: { link: string; isCiting: boolean }[];
  isSoftware?: boolean;
  version?: string;
  commit?: string;
  accessed?: string;
  title?: string;
  /** The fields in which people write "R package version 1.2" or "accessed 3 May 2019". */
  notes: string[];
}

const LONGEST_NAME = 60;
const LONGEST_NOTE = 2000;
/** A branch is not a version. */
const NO_VERSION =
  /^(?:|master|main|trunk|head|dev(?:el(?:op(?:ment)?)?)?|latest|current|git|n\/?a|none|null|unknown|-)$/i;
const COMMIT_ID = /^[0-9a-f]{4,40}$/i;

/** A field's value as one word or phrase. TeX's groups and escapes mean nothing in it. */
function fieldValue(written: string | undefined): string | undefined {
  const value = oneLine(plainWords(written?.slice(0, LONGEST_NOTE) ?? "")).trim();
  return NO_VERSION.test(value) ? undefined : value.slice(0, LONGEST_NAME).toWellFormed();
}

function wordsAround(written: string): string {
  const text = written.slice(0, LONGEST_NOTE);
  const links = [...findLinks(text)];
  const pieces = links.map(({ end }, index) => text.slice(end, links[index + 1]?.start));
  return plainWords([text.slice(0, links[0]?.start), ...pieces].join("")).replace(/[^\S\n]+/g, " ");
}

/** Either field is used for the other, and either can have words around its value. */
function inFields(entry: Entry, names: string[]): Cited {
  const [version, commit] = [fieldValue(entry.version), fieldValue(entry.commit)];
  const asCommit = [commit, version].find(
    (value) => value && COMMIT_ID.test(value) && (value === commit || (/[a-f]/i.test(value) && value.length >= 7)),
  );
  const others = [version, commit].filter((value) => value !== asCommit && value !== undefined);
  const [other] = others;
  const worded = other?.includes(" ") ? citedIn(statementsIn(other), names, true) : undefined;
  const accessed = fieldValue(entry.accessed);
  return {
    commit: asCommit?.toLowerCase() ?? worded?.commit,
    versions: worded ? worded.versions : other ? [other] : undefined,
    accessed: accessed === undefined ? undefined : dateInField(accessed),
  };
}

function dateInField(value: string): Cited["accessed"] {
  const date =
    readDate(value.replace(/(?<=^\d{4}[-/]\d\d[-/]\d\d)[T/].*|\/+$/, "")) ?? citedIn(statementsIn(value), [])?.accessed;
  return date ?? { written: value, days: [] };
}

/** A field of its own counts before a note, and a note before the title. */
function citedInEntry(entry: Entry): Cited | undefined {
  const names = entry.links.flatMap(({ link, isCiting }) => (isCiting ? namesIn(link) : []));
  const inTitle = statementsIn(wordsAround(entry.title ?? ""));
  const said = [
    inFields(entry, names),
    citedIn(statementsIn(entry.notes.map(wordsAround).join(" ¶ ")), names),
    citedIn(inTitle, names),
  ];
  const first = <Key extends keyof Cited>(key: Key) => said.find((each) => each?.[key])?.[key];
  const cited = withoutBlanks({ commit: first("commit"), versions: first("versions"), accessed: first("accessed") });
  if (cited?.commit || cited?.versions) return cited;
  // A bare number in a title, as in "A scraper for Web 2.0", may be a version of anything.
  return loosely(withoutBlanks({ ...cited, versions: citedIn(inTitle, names, true)?.versions }));
}

/** `id` tells the entry from its neighbours. */
export function mentionsOfEntry(entry: Entry, id: number, position: Position): Mention[] {
  const cited = entry.links.some(({ isCiting }) => isCiting) ? citedInEntry(entry) : undefined;
  return entry.links.map(({ link, isCiting }) => ({
    readings: [link],
    position,
    ...(isCiting && { entry: id, cited, isSoftware: entry.isSoftware }),
  }));
}
