import { ok, type Result } from "../base/net/result.ts";
import type { PickedVisit } from "./browse-links.ts";
import { type Archive, VISITS_A_PAGE } from "./client.ts";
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

/** The visit that the archive's own page would show. For a time that is the nearest, before or after, even a failed one. */
export async function findVisit(
  archive: Archive,
  origin: string,
  { by, value }: PickedVisit,
): Promise<Result<Visit | undefined>> {
  const time = timeOf(value);
  if (by === "timestamp" && Number.isNaN(time)) return ok(undefined);
  const isPicked = ({ snapshot, visit }: Visit) =>
    by === "snapshot" ? snapshot === value.toLowerCase() : visit === Number(value);

  const seen: Visit[] = [];
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await archive.recentVisits(origin, seen.at(-1)?.visit);
    if (!page.ok) return page;
    const visits = page.value ?? [];
    seen.push(...visits);
    const isLast = visits.length < VISITS_A_PAGE;
    if (by !== "timestamp") {
      if (isLast || visits.some(isPicked)) return ok(visits.find(isPicked));
    } else if (isLast || visits.some(({ date }) => date <= time))
      return ok(seen.toSorted((left, right) => Math.abs(left.date - time) - Math.abs(right.date - time))[0]);
  }
  return ok(undefined);
}
