import type { Place } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import type { Manuscript } from "../documents/manuscript.ts";
import type { Found, Mention, OwnDate, Position, ReadingProblem } from "../documents/reader.ts";
import {
  isSiteGuess,
  MAX_OTHER_LINKS,
  MAX_POSITIONS,
  MAX_ROWS,
  type OtherLink,
  placeKey,
  type Subject,
} from "../list/row.ts";
import { type Citing, merged, subjectsOf } from "./cited-subjects.ts";
import { type Classifier, classifierFor } from "./classify.ts";
import { isListed, otherKey } from "./other-addresses.ts";

/** Where one source has something. */
interface Places {
  positions: Position[];
  isAside: boolean;
}

/** All of one source's mentions of one subject. */
export interface Gathered extends Subject, Places {
  otherLinks: string[];
  standsAlone?: boolean;
}

export interface SourceLinks {
  links: Gathered[];
  owners: { place: Place; standsAlone: boolean }[];
  others?: Omit<OtherLink, "source">[];
  hasMoreOthers?: boolean;
  needs?: string[];
  problem?: ReadingProblem;
  date?: OwnDate;
  manuscript?: Manuscript;
}

const MAX_OWNERS = 200;
const MAX_NEEDS = 200;
const MAX_IN_AN_ENTRY = 1000;

interface Pending extends Citing {
  /** The link's other readings. */
  readings: Subject[];
}

function note(places: Places, { position, isAside = false }: Mention): void {
  const { positions } = places;
  places.isAside &&= isAside;
  if (!position || positions.length >= MAX_POSITIONS) return;
  const isNew = !positions.some(
    ({ kind, at, file }) => kind === position.kind && at === position.at && file === position.file,
  );
  if (isNew) positions.push(position);
}

/** Sorts a source's mentions into rows, owners and other links, and merges those of the same thing. */
class Gathering {
  readonly links = new Map<string, Gathered>();
  readonly #owners = new Map<string, SourceLinks["owners"][number]>();
  readonly #others = new Map<string, Omit<OtherLink, "source"> & Places>();
  #hasMoreOthers = false;
  /** One mention, or those of one entry. */
  #together: Pending[] = [];

  constructor(private readonly kindOf: Classifier) {}

  add(mention: Mention): void {
    const kinds = mention.readings.map((link) => this.kindOf(link)).filter((kind) => kind !== undefined);
    const [first] = kinds;
    const owner = first && "owner" in first ? first.owner : undefined;
    if (owner && !mention.isAside) this.#addOwner(owner, mention);
    const [link, ...others] = kinds.filter((kind) => "subject" in kind);
    if (link) {
      const isSameEntry = mention.entry !== undefined && mention.entry === this.#together[0]?.mention.entry;
      if (!isSameEntry || this.#together.length >= MAX_IN_AN_ENTRY) this.#addTogether();
      this.#together.push({ mention, link, readings: others.map(({ subject }) => subject) });
    } else this.#addOther(mention, { owner: owner && placeKey(owner) });
  }

  finish(): SourceLinks {
    this.#addTogether();
    return {
      links: [...this.links.values()],
      owners: [...this.#owners.values()],
      others: [...this.#others.values()],
      hasMoreOthers: this.#hasMoreOthers || undefined,
    };
  }

  #addOwner(place: Place, { standsAlone = false }: Mention): void {
    const key = placeKey(place);
    if (this.#owners.size < MAX_OWNERS)
      this.#owners.set(key, { place, standsAlone: standsAlone || (this.#owners.get(key)?.standsAlone ?? false) });
  }

  #addOther(mention: Mention, { owner, guessed }: Pick<OtherLink, "owner" | "guessed">): void {
    const {
      readings: [link],
      isSoftware,
    } = mention;
    const key = otherKey(link) + (guessed ?? "");
    const known = this.#others.get(key);
    if (!known && (this.#hasMoreOthers || !isListed(link, isSoftware))) return;
    this.#hasMoreOthers ||= !known && this.#others.size >= MAX_OTHER_LINKS;
    if (!known && this.#hasMoreOthers) return;
    const other = known ?? { link, positions: [], isAside: true, owner, guessed };
    other.isSoftware ||= isSoftware;
    note(other, mention);
    this.#others.set(key, other);
  }

  #addTogether(): void {
    const together = this.#together;
    this.#together = [];
    const subjects = subjectsOf(together);
    for (const [index, { mention, link, readings }] of together.entries()) {
      const subject = subjects[index] ?? link.subject;
      const otherLinks = readings.filter(({ id }) => id !== link.subject.id).map((other) => other.link);
      const known = this.links.get(subject.id);
      const gathered = known
        ? Object.assign(known, merged(known, subject))
        : { ...subject, otherLinks, positions: [], isAside: true };
      gathered.standsAlone ||= mention.standsAlone ?? false;
      note(gathered, mention);
      this.links.set(subject.id, gathered);
      if (isSiteGuess(subject)) this.#addOther(mention, { guessed: subject.id });
    }
  }
}

/** All that a reader has found in one source. Past the limit of rows, it keeps nothing. */
export async function gather(
  found: Iterable<Found> | AsyncIterable<Found>,
  sites: readonly Site[],
  kindOf = classifierFor(sites),
): Promise<SourceLinks> {
  const gathering = new Gathering(kindOf);
  const needs = new Set<string>();
  let problem: ReadingProblem | undefined;
  let date: OwnDate | undefined;
  for await (const each of found) {
    if ("readings" in each) gathering.add(each);
    else if ("problem" in each) problem = each;
    else if ("day" in each) date = date?.isPrinted || (date && !each.isPrinted) ? date : each;
    else if (needs.size < MAX_NEEDS) needs.add(each.needs);
    if (gathering.links.size > MAX_ROWS) break;
  }
  const gathered = gathering.finish();
  if (gathered.links.length > MAX_ROWS) return { links: [], owners: [], problem: { problem: "too-many" } };
  return { ...gathered, needs: needs.size > 0 ? [...needs] : undefined, problem, date };
}
