export const OWNER_AND_NAME = /^([\w.-]+\/[\w.-]+)(?:\/|$)/;

/** Turns words, separated by white space, into alternatives for a regular expression. */
export function anyOf(words: string): string {
  return `(?:${words.trim().replaceAll(".", "\\.").split(/\s+/).join("|")})`;
}

/** Matches paths whose whole first segment is one of the words. */
export function reservedFirst(words: string): RegExp {
  return new RegExp(`^${anyOf(words)}(?:/|$)`, "i");
}

export function decodePath(path: string): string {
  if (!path.includes("%")) return path;
  // Run by run, so that one stray percent sign does not leave the rest encoded.
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function startsWithSegments(path: string, beginning: string): boolean {
  return `${path}/`.toLowerCase().startsWith(`${beginning}/`.toLowerCase());
}

export const withoutGitSuffix = (path: string): string => path.replace(/\.git$/i, "");

/** A repository's own name, without its owner's. */
export const nameIn = (address: string): string => withoutGitSuffix(address.split("/").findLast(Boolean) ?? "");
