import { HEADS, isHeadOrTag, type Listing, TAGS } from "../../base/git/listing.ts";
import { excerpt } from "../../base/net/result.ts";
import type { Comparison, Difference } from "./status.ts";

const DIFFERENCES_NAMED = 5;
const MAX_ALIAS_HOPS = 5;

export interface Archived {
  targetOf(name: string): string | undefined;
  wasRead(name: string): boolean;
}

/** Branches and tags only: pull requests, and branches deleted since the visit, are no change to the code. */
export function compareRefs(listing: Listing, archived: Archived): Comparison {
  const wanted = listing.refs.filter(isHeadOrTag);
  const compared = wanted.filter(({ name }) => archived.wasRead(name));
  // The archive holds a symbolic branch as an alias, whose target is another branch's name.
  const archivedId = (name: string, hops = MAX_ALIAS_HOPS): string | undefined => {
    const target = archived.targetOf(name);
    return target?.startsWith("refs/") && hops > 0 ? archivedId(target, hops - 1) : target;
  };
  const differing = compared.filter(({ name, target }) => archivedId(name) !== target);
  const branches = compared.filter(({ name }) => name.startsWith(HEADS)).length;
  return {
    reach: listing.extent === "cut" || compared.length < wanted.length ? "some" : "all",
    branches,
    tags: compared.length - branches,
    differences: differing.slice(0, DIFFERENCES_NAMED).map(({ name }): Difference => {
      const isTag = name.startsWith(TAGS);
      return {
        name: excerpt(name.slice((isTag ? TAGS : HEADS).length)),
        change: archived.targetOf(name) === undefined ? "missing" : "moved",
      };
    }),
    differenceCount: differing.length,
  };
}

/** For a listing whose snapshot id is the archive's: everything in it is there. */
export function allMatch(listing: Listing): Comparison {
  const count = (prefix: string) => listing.refs.filter(({ name }) => name.startsWith(prefix)).length;
  return { reach: "all", branches: count(HEADS), tags: count(TAGS), differences: [], differenceCount: 0 };
}

export function compareTip(branch: string, tip: string, archivedTip: string | undefined): Comparison {
  const differences: Difference[] =
    tip === archivedTip ? [] : [{ name: excerpt(branch), change: archivedTip ? "moved" : "missing" }];
  return { reach: "tip", branches: 1, tags: 0, differences, differenceCount: differences.length };
}
