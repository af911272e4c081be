import type { Place } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import type { Found, Position, ReadingProblem } from "../documents/reader.ts";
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
}

const MAX_OWNERS = 200;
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

/** Keeps the mentions that are about code, and merges those of the same thing. Past the limit, it keeps nothing. */
export async function gather(
  found: Iterable<Found> | AsyncIterable<Found>,
  sites: readonly Site[],
): Promise<SourceLinks> {
  const links = new Map<string, Gathered>();
  const owners = new Map<string, SourceLinks["owners"][number]>();
  const kindOf = classifierFor(sites);
  let problem: ReadingProblem | undefined;
  for await (const mention of found) {
    if ("problem" in mention) {
      problem = mention;
      continue;
    }
    const { readings, position, isAside = false, standsAlone = false } = mention;
    const kinds = readings.map(kindOf).filter((kind) => kind !== undefined);
    const [first] = kinds;
    if (!first) continue;
    if ("owner" in first && owners.size < MAX_OWNERS && !isAside) {
      const key = placeKey(first.owner);
      owners.set(key, { place: first.owner, standsAlone: standsAlone || (owners.get(key)?.standsAlone ?? false) });
    }
    const [subject, ...others] = kinds.filter((kind) => "subject" in kind).map((kind) => kind.subject);
    if (!subject) continue;

    const otherLinks = others.filter(({ id }) => id !== subject.id).map(({ link }) => link);
    const gathered = links.get(subject.id) ?? { ...subject, otherLinks, positions: [], isAside };
    gathered.isAside &&= isAside;
    gathered.standsAlone ||= standsAlone;
    // Of two mentions of one object, the one with qualifiers opens in its context.
    if (!subject.repository && subject.link.length > gathered.link.length) gathered.link = subject.link;
    const isNewPosition =
      position && !gathered.positions.some(({ kind, at }) => kind === position.kind && at === position.at);
    if (isNewPosition && gathered.positions.length < MAX_POSITIONS) gathered.positions.push(position);
    links.set(subject.id, gathered);
    if (links.size > MAX_ROWS) return { links: [], owners: [], problem: { problem: "too-many" } };
  }
  return { links: [...links.values()], owners: [...owners.values()], problem };
}
