import { type Failure, ok, type Result } from "../base/net/result.ts";
import type { Archive } from "./client.ts";

/** Of the ten searches a minute. */
const MAX_PAGES = 5;

/** What all spellings of one address have in common. */
const essence = (origin: string): string =>
  origin.toLowerCase().replace(/^[a-z+]+:\/\/(?:[^/@]+@)?(?:www\.)?|(?:\.git)?\/?$/g, "");

/** The spellings that the archive has of that address. The search matches words, so it also gives forks and namesakes. */
export async function findSpellings(archive: Archive, origin: string): Promise<Result<string[]>> {
  const wanted = essence(origin);
  const found = await archive.searchOrigins(wanted);
  return found.ok ? ok(found.value.origins.filter((each) => essence(each) === wanted)) : found;
}

export interface OriginsUnder {
  origins: string[];
  /** What kept the search from its end. */
  cutBy?: Failure | "length";
}

/** The origins below that address, in any letter case and scheme: `lab/tool` for `lab`, and never `lab-2/tool`. */
export async function originsUnder(archive: Archive, address: string): Promise<OriginsUnder> {
  const words = essence(address);
  const origins: string[] = [];
  let token: string | undefined;
  let seen = 0;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await archive.searchOrigins(words, token);
    if (!page.ok) return { origins, cutBy: page.failure };
    origins.push(...page.value.origins.filter((each) => essence(each).startsWith(`${words}/`)));
    seen += page.value.origins.length;
    token = page.value.next;
    if (token === undefined) return { origins, cutBy: seen < (page.value.total ?? 0) ? "length" : undefined };
  }
  return { origins, cutBy: "length" };
}
