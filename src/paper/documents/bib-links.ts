// The entries of a `.bib` file that have links, with their macros and cross-references filled in.
import { plainLocation } from "../../base/text/addresses.ts";
import { type BibEntry, bibEntries, isDelimited } from "../../base/text/bib.ts";
import { withoutOurWords } from "../references/our-words.ts";
import { type Entry, mentionsOfEntry, type ParsedFields, parseFields, type VersionFields } from "./entry.ts";
import { linksIn, mayHoldLinks } from "./find-links.ts";
import type { Mention, Position } from "./reader.ts";
import { withoutBreaks } from "./readers/tex.ts";
import { repeatsWithin } from "./repeats.ts";

/** Where a link is the thing cited, in order of preference. */
const CITING_FIELDS = [
  "url",
  "howpublished",
  "repository",
  "note",
  "journal",
  "publisher",
  "title",
  "doi",
  "eprint",
  "addendum",
];
const NOTE_FIELDS = [
  "note",
  "howpublished",
  "addendum",
  "edition",
  "subtitle",
  "titleaddon",
  "journal",
  "publisher",
  "url",
  "year",
];
const ACCESS_FIELDS = [
  "urldate",
  "accessed",
  "lastaccessed",
  "lastchecked",
  "accessdate",
  "access_date",
  "date-accessed",
  "visited",
];

/** And not a date, or arXiv's number. */
const ONLY_A_VERSION = /^v?\d{1,3}(?:\.(?!(?:19|20)\d\d$)\d+)+[\w-]*$/i;

/** Macros that are made of macros could otherwise grow without bound. */
const LONGEST_MACRO = 1000;
/** biblatex-software goes four deep: software, version, module, fragment. */
const MOST_ANCESTORS = 6;

export type Values = ReadonlyMap<string, string>;

export interface FilledEntry {
  entry: BibEntry;
  /** By field, in the order written, without delimiters. A field that is given again counts only for its links. */
  values: Values;
  /** Its macros have been used so often that they were not filled in. */
  isCutShort: boolean;
}

const withoutDelimiters = (piece: string): string => (isDelimited(piece) ? piece.slice(1, -1) : piece);

function* filledEntries(text: string): Generator<FilledEntry> {
  const macros = new Map<string, string>();
  const repeated = repeatsWithin(text.length);
  for (const entry of bibEntries(text)) {
    const values = new Map<string, string>();
    let isCutShort = false;
    for (const field of entry.fields) {
      let value = "";
      for (const piece of field.pieces) {
        const macro = isDelimited(piece) ? undefined : macros.get(piece.toLowerCase());
        const filled = macro === undefined ? withoutDelimiters(piece) : repeated(macro);
        isCutShort ||= filled === undefined && mayHoldLinks(macro ?? "");
        value += filled ?? " ";
      }
      if (entry.type === "string") macros.set(field.name, value.slice(0, LONGEST_MACRO));
      if (!values.has(field.name)) values.set(field.name, value);
      else if (mayHoldLinks(value)) values.set(`${field.name} ${field.start}`, value);
    }
    yield { entry, values, isCutShort };
  }
}

export interface Descendant extends FilledEntry {
  /** Those whose fields it takes where it has none of its own, the nearest first. */
  ancestors: FilledEntry[];
}

function parentKeysOf({ values }: FilledEntry): string[] {
  const keys = `${values.get("crossref") ?? ""},${values.get("xdata") ?? ""}`;
  return (
    keys
      .toLowerCase()
      .match(/[^\s,]+/g)
      ?.slice(0, MOST_ANCESTORS) ?? []
  );
}

/** By key, the first entry that has it. Its own parents' keys are read once, however many children it has. */
type Parents = Map<string, { parent: FilledEntry; parentKeys: string[] }>;

function parentsIn(text: string): Parents {
  const parents: Parents = new Map();
  if (!/crossref|xdata/i.test(text)) return parents;
  const sought = new Set<string>();
  for (const filled of filledEntries(text)) for (const key of parentKeysOf(filled)) sought.add(key);
  for (const parent of filledEntries(text)) {
    if (sought.size === 0) break;
    const key = parent.entry.key.toLowerCase();
    if (sought.delete(key)) parents.set(key, { parent, parentKeys: parentKeysOf(parent) });
  }
  return parents;
}

/** Every entry. A parent usually comes after its children, so the parents are looked for first. */
export function* entriesWithAncestors(text: string): Generator<Descendant> {
  const parents = parentsIn(text);
  for (const filled of filledEntries(text)) {
    const { entry, values, isCutShort } = filled;
    yield { entry, values, isCutShort, ancestors: parents.size > 0 ? ancestorsOf(filled, parents) : [] };
  }
}

function ancestorsOf(child: FilledEntry, parents: Parents): FilledEntry[] {
  const ancestors: FilledEntry[] = [];
  const generations = [parentKeysOf(child)];
  for (const keys of generations) {
    if (ancestors.length >= MOST_ANCESTORS) break;
    for (const key of keys) {
      const found = parents.get(key);
      if (!found || found.parent.entry.start === child.entry.start || ancestors.includes(found.parent)) continue;
      ancestors.push(found.parent);
      generations.push(found.parentKeys);
    }
  }
  return ancestors;
}

/** Some programs wrap a long address that is a field's whole value. */
const unwrapped = (value: string): string =>
  /^https?:[^\s{}]+(?:[ \t]*[\r\n]\s*(?!https?:)[^\s{}]+){1,5}$/.test(value) ? value.replace(/\s/g, "") : value;

const rank = (field: string): number =>
  CITING_FIELDS.includes(field) ? CITING_FIELDS.indexOf(field) : CITING_FIELDS.length;

function linksInFields(fields: Iterable<[string, string]>): Entry["links"] {
  const linking: [string, string][] = [];
  for (const field of fields) if (mayHoldLinks(field[1])) linking.push(field);
  const links: Entry["links"] = [];
  for (const [field, value] of linking.sort(([left], [right]) => rank(left) - rank(right))) {
    const isCiting = CITING_FIELDS.includes(field);
    for (const link of linksIn(unwrapped(withoutBreaks(value)))) links.push({ link, isCiting });
  }
  return links;
}

/** Those of the fields that an entry lacks and an ancestor has. */
export function inheritedBy({ values, ancestors }: Descendant, fields: string[]): Map<string, string> {
  const inherited = fields.flatMap((field) => {
    const value = values.has(field) ? undefined : ancestors.find((each) => each.values.has(field))?.values.get(field);
    return value === undefined ? [] : [[field, value] as const];
  });
  return new Map(inherited);
}

/** A parent can say any amount, and have thousands of children. */
const LONGEST_INHERITED = 500;
const MOST_INHERITED_LINKS = 3;
const HANDED_DOWN = ["url", "howpublished", "repository", "note", "doi"];

function versionFieldsIn(values: Values, longest = Number.POSITIVE_INFINITY): VersionFields {
  function first(fields: string[], form = /\S/): string | undefined {
    for (const field of fields) {
      const value = withoutOurWords(values.get(field) ?? "");
      if (value && form.test(value)) return value;
    }
    return undefined;
  }
  return {
    version: values.get("version") ?? first(["release", "tag"], /\d/) ?? first(["edition", "note"], ONLY_A_VERSION),
    commit: values.get("commit") ?? first(["revision", "sha"], /^[0-9a-f]{7,40}$/i),
    accessed: first(ACCESS_FIELDS),
    title: values.get("title")?.slice(0, longest),
    notes: NOTE_FIELDS.filter((field) => values.has(field)).map((field) =>
      withoutBreaks(withoutOurWords(values.get(field)?.slice(0, longest) ?? "")),
    ),
  };
}

/** A link's host, owner and name. */
const rootOf = (link: string): string => plainLocation(link).toLowerCase().split("/", 3).join("/");

interface Legacy {
  /** For each of `HANDED_DOWN`, or nothing where it lacks the field. */
  links: (Entry["links"] | undefined)[];
  said: ParsedFields;
}

const legacies = new WeakMap<FilledEntry, Legacy>();

function legacyOf(parent: FilledEntry): Legacy {
  const known = legacies.get(parent);
  if (known) return known;
  const links = HANDED_DOWN.map((field) => {
    const value = parent.values.get(field);
    if (value === undefined) return undefined;
    return value.length > LONGEST_INHERITED ? [] : linksInFields([[field, value]]).slice(0, MOST_INHERITED_LINKS);
  });
  const legacy = { links, said: parseFields(versionFieldsIn(parent.values, LONGEST_INHERITED)) };
  legacies.set(parent, legacy);
  return legacy;
}

/** An entry with no link of its own cites its parent's, as a `@softwareversion` does. One that links elsewhere inherits nothing. */
export function mentionsOfBibEntry(
  { entry, values, ancestors }: Pick<Descendant, "values" | "ancestors"> & { entry: Pick<BibEntry, "type" | "start"> },
  position: Position,
): Mention[] {
  const own = values.size > 0 ? linksInFields(values) : [];
  if (own.length + ancestors.length === 0) return [];
  const handedDown = ancestors.map(legacyOf);
  const parents: Entry["links"] = [];
  for (const at of HANDED_DOWN.keys()) parents.push(...(handedDown.find(({ links }) => links[at])?.links[at] ?? []));
  const [cited] = own.filter(({ isCiting }) => isCiting);
  const links = cited ? own : [...parents.slice(0, MOST_INHERITED_LINKS), ...own];
  if (links.length === 0) return [];
  const isSameSoftware = !cited || parents.some(({ link }) => rootOf(link) === rootOf(cited.link));
  const inherited = isSameSoftware ? handedDown.map(({ said }) => said) : [];
  return mentionsOfEntry(
    Object.assign(versionFieldsIn(values), { links, inherited, isSoftware: /^(?:software|code)/.test(entry.type) }),
    entry.start,
    position,
  );
}
