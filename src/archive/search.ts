import type { Failure } from "../base/net/result.ts";
import type { Archive } from "./client.ts";

/** Of the ten searches a minute. */
const MOST_PAGES = { spellings: 2, owner: 5 };

/** What all spellings of one address have in common. */
const essence = (origin: string): string =>
  origin.toLowerCase().replace(/^[a-z+]+:\/\/(?:[^/@]+@)?(?:www\.)?|(?:\.git)?\/?$/g, "");

export interface FoundOrigins {
  origins: string[];
  /** What kept the search from its end. */
  cutBy?: Failure | "length";
}

/** The search matches words, so it also gives forks and namesakes, which `isWanted` leaves out. */
export async function findOrigins(
  archive: Archive,
  words: string,
  isWanted: (origin: string) => boolean,
  mostPages = MOST_PAGES.spellings,
): Promise<FoundOrigins> {
  const origins: string[] = [];
  let token: string | undefined;
  let seen = 0;
  for (let pages = 0; pages < mostPages; pages++) {
    const page = await archive.searchOrigins(words, token);
    if (!page.ok) return { origins, cutBy: page.failure };
    origins.push(...page.value.origins.filter(isWanted));
    seen += page.value.origins.length;
    token = page.value.next;
    if (token === undefined) return { origins, cutBy: seen < (page.value.total ?? 0) ? "length" : undefined };
  }
  return { origins, cutBy: "length" };
}

/** The spellings that the archive has of that address. */
export function findSpellings(archive: Archive, origin: string): Promise<FoundOrigins> {
  const wanted = essence(origin);
  return findOrigins(archive, wanted, (each) => essence(each) === wanted);
}

/** The origins below that address, in any letter case and scheme: `lab/tool` for `lab`, and never `lab-2/tool`. */
export function originsUnder(archive: Archive, address: string): Promise<FoundOrigins> {
  const words = essence(address);
  return findOrigins(archive, words, (each) => essence(each).startsWith(`${words}/`), MOST_PAGES.owner);
}
