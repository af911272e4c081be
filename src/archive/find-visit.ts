import { ok, type Result } from "../base/net/result.ts";
import type { PickedVisit } from "./browse-links.ts";
import { type Archive, VISITS_A_PAGE } from "./client.ts";
import { copyOf } from "./copies.ts";
import type { Capture } from "./history.ts";
import type { Visit } from "./replies.ts";

/** Each spends one of 120 requests an hour. */
const MAX_PAGES = 10;

/** Seconds since 1970, or as much of ISO 8601 as is given. Without a zone it is UTC, and in a query `+` arrives as a space. */
function timeOf(written: string): number {
  if (/^\d{9,10}$/.test(written)) return Number(written) * 1000;
  const [, day, clock = "00:00", zone = "Z"] =
    /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[ +-]\d\d:\d\d)?)?$/.exec(written) ?? [];
  return day ? Date.parse(`${`${day}-01-01`.slice(0, 10)}T${clock}${zone.replace(" ", "+")}`) : Number.NaN;
}

/** An origin's visits from the newest back, until a page has one that is sought. Nothing if they go on for too long. */
async function visitsBackTo(
  archive: Archive,
  origin: string,
  isSought: (visit: Visit) => boolean,
): Promise<Result<Visit[]>> {
  const seen: Visit[] = [];
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await archive.recentVisits(origin, seen.at(-1)?.visit);
    if (!page.ok) return page;
    const visits = page.value ?? [];
    seen.push(...visits);
    if (visits.length < VISITS_A_PAGE || visits.some(isSought)) return ok(seen);
  }
  return ok([]);
}

/** The visit that the archive's own page would show. For a time that is the nearest, before or after, even a failed one. */
export async function findVisit(
  archive: Archive,
  origin: string,
  { by, value }: PickedVisit,
): Promise<Result<Visit | undefined>> {
  if (by !== "timestamp") {
    const isPicked = ({ snapshot, visit }: Visit) =>
      by === "snapshot" ? snapshot === value.toLowerCase() : visit === Number(value);
    const visits = await visitsBackTo(archive, origin, isPicked);
    return visits.ok ? ok(visits.value.find(isPicked)) : visits;
  }
  const time = timeOf(value);
  const visits = Number.isNaN(time) ? ok([]) : await visitsBackTo(archive, origin, ({ date }) => date <= time);
  if (!visits.ok) return visits;
  return ok(visits.value.toSorted((left, right) => Math.abs(left.date - time) - Math.abs(right.date - time))[0]);
}

const wholeCopyOf = (origin: string, visit: Visit): Capture[] =>
  copyOf(origin, visit).filter(({ isPartial }) => !isPartial);

/** The last whole copy made before a time, and the first since. */
export interface CopiesAround {
  before?: Capture;
  after?: Capture;
}

export async function copiesAround(
  archive: Archive,
  origin: string,
  time: number,
  whole = wholeCopyOf,
): Promise<Result<CopiesAround>> {
  const visits = await visitsBackTo(archive, origin, (visit) => visit.date < time && whole(origin, visit).length > 0);
  if (!visits.ok) return visits;
  const copies = visits.value.flatMap((visit) => whole(origin, visit)).sort((left, right) => left.date - right.date);
  return ok({ before: copies.findLast(({ date }) => date < time), after: copies.find(({ date }) => date >= time) });
}
