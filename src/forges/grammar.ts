// Handlers that were written for releases 1.0 and 1.1 import it from here.
export { decodePath } from "../base/text/addresses.ts";

export const OWNER_AND_NAME = /^([\w.-]+\/[\w.-]+)(?:\/|$)/;

/** Turns words, separated by white space, into alternatives for a regular expression. */
export function anyOf(words: string): string {
  return `(?:${words.trim().replaceAll(".", "\\.").split(/\s+/).join("|")})`;
}

/** Matches paths whose whole first segment is one of the words. */
export function reservedFirst(words: string): RegExp {
  return new RegExp(`^${anyOf(words)}(?:/|$)`, "i");
}

export function startsWithSegments(path: string, beginning: string): boolean {
  return `${path}/`.toLowerCase().startsWith(`${beginning}/`.toLowerCase());
}

export const withoutGitSuffix = (path: string): string => path.replace(/\.git$/i, "");

/** A repository's own name, without its owner's. */
export const nameIn = (address: string): string => withoutGitSuffix(address.split("/").findLast(Boolean) ?? "");
