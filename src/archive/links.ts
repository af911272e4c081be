export const ARCHIVE = "https://archive.softwareheritage.org";

export const SAVE_REQUESTS_PAGE = `${ARCHIVE}/save/list/`;
export const ADD_FORGE_PAGE = `${ARCHIVE}/add-forge/request/create/`;

export const webhookAddress = (receiver: string): string => `${ARCHIVE}/api/1/origin/save/webhook/${receiver}/`;

/** The hosts whose saves the archive is known to accept without a person's review. */
export const isFamiliar = (origin: string): boolean =>
  /^https?:\/\/(?:github\.com|gitlab\.com|bitbucket\.org|(?:git|hg|svn)\.code\.sf\.net)\//.test(origin);

export type OriginPage = "directory" | "visits" | "branches" | "releases" | "log";

export function originLink(page: OriginPage, origin: string): string {
  return `${ARCHIVE}/browse/origin/${page}/?${new URLSearchParams({ origin_url: origin })}`;
}

/** The server decodes a path once more than a SWHID's own rules say, and an origin twice. It refuses `bytes`. */
export function permalink(qualifiedSwhid: string): string {
  const parts = qualifiedSwhid
    .split(";")
    .filter((part) => !part.startsWith("bytes="))
    .map((part) => part.replaceAll("%", part.startsWith("origin=") ? "%2525" : "%25"));
  return `${ARCHIVE}/${parts.join(";").replace(/[?#\\]/g, encodeURIComponent)}`;
}

export const badgeImage = (coreSwhid: string): string => `${ARCHIVE}/badge/${coreSwhid}/`;

/** Writes an address or a file's path into a URL's path, so that the server decodes the very same text. */
export function asPath(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replaceAll("%2F", "/").replaceAll("%3A", ":");
}
