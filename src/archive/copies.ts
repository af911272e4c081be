import { fail, ok, type Result } from "../base/net/result.ts";
import type { Archive } from "./client.ts";
import type { Capture } from "./history.ts";
import type { Visit } from "./replies.ts";
import { findSpellings } from "./search.ts";

/** What a visit to a repository without commits leaves. */
export const EMPTY_SNAPSHOT = "1a8893e6a86f444e8be8e7bda6cb34fb1735a00e";
/** Other types of visit, such as `git-checkout`, keep one folder and no history. */
const WHOLE_TYPES = ["git", "hg", "svn", "bzr", "cvs"];
/** Each costs at least one of 120 requests an hour. */
const EARLIER_COPIES = { newest: 3, spread: 3 };
const MAX_OTHER_SPELLINGS = 4;

const isWholeType = ({ type }: Visit): boolean => !type || WHOLE_TYPES.includes(type);

export function copyOf(origin: string, visit: Visit | null): Capture[] {
  if (!visit?.snapshot || visit.snapshot === EMPTY_SNAPSHOT) return [];
  const isPartial = visit.status !== "full" || !isWholeType(visit);
  return [
    {
      origin,
      date: visit.date,
      snapshot: visit.snapshot,
      ...(isPartial && { isPartial }),
      ...(visit.type === "hg" && { isMercurial: true }),
    },
  ];
}

const bestFirst = (copies: Capture[]): Capture[] =>
  copies.toSorted(
    (left, right) => Number(left.isPartial ?? 0) - Number(right.isPartial ?? 0) || right.date - left.date,
  );

async function allCopies(archive: Archive, origin: string): Promise<Result<Capture[]>> {
  const visits = await archive.recentVisits(origin);
  return visits.ok ? ok(bestFirst((visits.value ?? []).flatMap((visit) => copyOf(origin, visit)))) : visits;
}

/** One request in the usual case. */
async function bestCopy(archive: Archive, origin: string): Promise<Result<Capture[]>> {
  let latest = await archive.latestVisit(origin, { require_snapshot: "true" });
  if (latest.ok && !latest.value) return ok([]);
  if (latest.ok && latest.value && !isWholeType(latest.value))
    latest = await archive.latestVisit(origin, { require_snapshot: "true", visit_type: "git" });
  if (!latest.ok) return latest;
  const [copy] = copyOf(origin, latest.value);
  if (copy && !copy.isPartial) return ok([copy]);
  const all = await allCopies(archive, origin);
  if (!all.ok) return all;
  // A later visit that broke off can still have newer commits and tags.
  const [best] = all.value;
  const isWorthKeeping = copy && latest.value && isWholeType(latest.value) && best && copy.date > best.date;
  return ok([best, isWorthKeeping ? copy : undefined].filter((each) => each !== undefined));
}

/** The last visit to each origin that holds the repository, the best first. None only if the archive says so of all. */
export async function copiesUnder(archive: Archive, origins: string[]): Promise<Result<Capture[]>> {
  const results = await Promise.all([...new Set(origins)].map((origin) => bestCopy(archive, origin)));
  const copies = results.flatMap((result) => (result.ok ? result.value : []));
  return (copies.length === 0 && results.find((result) => !result.ok)) || ok(bestFirst(copies));
}

/** No copy was found, but the search had more results than were read. */
export const SEARCH_CUT = "search-cut";

/** As `copiesUnder`, and failing that under any letter case or scheme of the first origin. */
export async function searchCopies(
  archive: Archive,
  origins: [string, ...string[]],
): Promise<Result<Capture[] | typeof SEARCH_CUT>> {
  const exact = await copiesUnder(archive, origins);
  if (!exact.ok || exact.value.length > 0) return exact;
  const { origins: found, cutBy } = await findSpellings(archive, origins[0]);
  const others = found.filter((origin) => !origins.includes(origin));
  const copies = await copiesUnder(archive, others.slice(0, MAX_OTHER_SPELLINGS));
  if (!copies.ok || copies.value.length > 0 || !cutBy) return copies;
  return cutBy === "length" ? ok(SEARCH_CUT) : fail(cutBy);
}

/** A few of the other visits to the same origins: the newest, and some spread back to the oldest. */
export async function earlierCopies(
  archive: Archive,
  copies: Capture[],
  isWanted: (copy: Capture) => boolean,
): Promise<Result<Capture[]>> {
  const seen = new Set(copies.map(({ snapshot }) => snapshot));
  const others: Capture[] = [];
  for (const origin of [...new Set(copies.map((copy) => copy.origin))].slice(0, 2)) {
    const all = await allCopies(archive, origin);
    if (!all.ok) return all;
    others.push(...all.value.filter(({ snapshot }) => !seen.has(snapshot) && seen.add(snapshot)));
  }
  const sorted = bestFirst(others.filter(isWanted));
  const { newest, spread } = EARLIER_COPIES;
  const rest = sorted.slice(newest);
  const picks = Array.from({ length: spread }, (_, step) => rest[Math.ceil(((step + 1) * rest.length) / spread) - 1]);
  return ok([...new Set([...sorted.slice(0, newest), ...picks.filter((copy) => copy !== undefined)])]);
}
