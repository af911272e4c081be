import type { Place } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import type { Found, OwnDate, Position, ReadingProblem } from "../documents/reader.ts";
import { type Citing, firmer, subjectsOf } from "./cited-subjects.ts";
import { classify } from "./classify.ts";
import { MAX_POSITIONS, MAX_ROWS, placeKey, type Subject } from "./row.ts";

/** All of one source's mentions of one subject. */
export interface Gathered extends Subject {
  otherLinks: string[];
  positions: Position[];
  isAside: boolean;
  standsAlone?: boolean;
}

export interface SourceLinks {
  links: Gathered[];
  owners: { place: Place; standsAlone: boolean }[];
  problem?: ReadingProblem;
  date?: OwnDate;
}

const MAX_OWNERS = 200;
const MAX_IN_AN_ENTRY = 1000;
const MAX_REMEMBERED = 5000;

/** A document repeats its links, as a footer does on every page. */
function classifierFor(sites: readonly Site[]): (link: string) => ReturnType<typeof classify> {
  const kinds = new Map<string, ReturnType<typeof classify>>();
  return (link) => {
    if (kinds.size >= MAX_REMEMBERED) kinds.clear();
    if (!kinds.has(link)) kinds.set(link, classify(link, sites));
    return kinds.get(link);
  };
}

interface Pending extends Citing {
  /** The link's other readings. */
  others: Subject[];
}

/** Adds one mention, or those of one entry. */
function add(links: Map<string, Gathered>, together: Pending[]): void {
  const subjects = subjectsOf(together);
  for (const [index, { mention, link, others }] of together.entries()) {
    const { position, isAside = false, standsAlone = false } = mention;
    const subject = subjects[index] ?? link.subject;
    const otherLinks = others.filter(({ id }) => id !== link.subject.id).map((other) => other.link);
    const gathered = links.get(subject.id) ?? { ...subject, otherLinks, positions: [], isAside };
    gathered.isAside &&= isAside;
    gathered.standsAlone ||= standsAlone;
    if (subject.cited) gathered.cited = firmer(gathered.cited, subject.cited);
    // Of two mentions of one object, the one with qualifiers opens in its context.
    if (!subject.repository && subject.link.length > gathered.link.length) gathered.link = subject.link;
    const isNewPosition =
      position && !gathered.positions.some(({ kind, at }) => kind === position.kind && at === position.at);
    if (isNewPosition && gathered.positions.length < MAX_POSITIONS) gathered.positions.push(position);
    links.set(subject.id, gathered);
  }
}

/** Keeps the mentions that are about code, and merges those of the same thing. Past the limit, it keeps nothing. */
export async function gather(
  found: Iterable<Found> | AsyncIterable<Found>,
  sites: readonly Site[],
): Promise<SourceLinks> {
  const links = new Map<string, Gathered>();
  const owners = new Map<string, SourceLinks["owners"][number]>();
  const kindOf = classifierFor(sites);
  const together: Pending[] = [];
  let problem: ReadingProblem | undefined;
  let date: OwnDate | undefined;
  for await (const mention of found) {
    if ("problem" in mention) problem = mention;
    else if ("day" in mention) date ??= mention;
    if (!("readings" in mention)) continue;

    const kinds = mention.readings.map(kindOf).filter((kind) => kind !== undefined);
    const [first] = kinds;
    if (first && "owner" in first && owners.size < MAX_OWNERS && !mention.isAside) {
      const key = placeKey(first.owner);
      owners.set(key, {
        place: first.owner,
        standsAlone: mention.standsAlone || (owners.get(key)?.standsAlone ?? false),
      });
    }
    const [link, ...others] = kinds.filter((kind) => "subject" in kind);
    if (!link) continue;
    const isSameEntry = mention.entry !== undefined && mention.entry === together[0]?.mention.entry;
    if (!isSameEntry || together.length >= MAX_IN_AN_ENTRY) add(links, together.splice(0));
    together.push({ mention, link, others: others.map(({ subject }) => subject) });
    if (links.size > MAX_ROWS) break;
  }
  add(links, together);
  if (links.size > MAX_ROWS) return { links: [], owners: [], problem: { problem: "too-many" } };
  return { links: [...links.values()], owners: [...owners.values()], problem, date };
}
