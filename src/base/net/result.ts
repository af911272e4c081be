/** A quota is spent. */
export interface Limited {
  kind: "limited";
  host: string;
  until: number;
  /** What is left of the quota is being kept for the user's clicks. */
  reserved?: boolean;
  /** The quota has room, but a list has put the request off until more pressing ones are served. */
  isPostponed?: boolean;
}

export const CAUSES = [
  "network",
  "timeout",
  "status",
  "refused",
  "web-page",
  "filter",
  "malformed",
  "too-large",
  "extension",
  "withdrawn",
  "storage",
  "permission",
] as const;
export type Cause = (typeof CAUSES)[number];

/** No usable answer came. */
export interface Unreachable {
  kind: "unreachable";
  host: string;
  cause: Cause;
  status?: number;
  /** The other side's own words. Untrusted text. */
  detail?: string;
}

export type Failure = Limited | Unreachable;

/** A bot filter probably answered in the service's place. */
export const isFiltered = (failure: Failure): boolean =>
  failure.kind === "unreachable" && (failure.cause === "filter" || failure.cause === "web-page");

/** The service has the thing, and will not show it to anyone. Asking again changes nothing. */
export const isWithdrawn = (failure: Failure): boolean =>
  failure.kind === "unreachable" && failure.cause === "withdrawn";

export const isPostponed = (failure: Failure): boolean => failure.kind === "limited" && failure.isPostponed === true;

export type Result<T, F = Failure> = { ok: true; value: T } | { ok: false; failure: F };

export const ok = <T>(value: T): { ok: true; value: T } => ({ ok: true, value });

export const fail = <const F>(failure: F): { ok: false; failure: F } => ({ ok: false, failure });

export function unreachable(
  url: string,
  cause: Cause,
  extra?: Pick<Unreachable, "status" | "detail">,
): { ok: false; failure: Unreachable } {
  return fail({ kind: "unreachable", host: new URL(url).host, cause, ...extra });
}

const LONGEST_QUOTE = 300;

/** Cuts another party's words to a length that can be stored and shown. */
export function excerpt(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
}
