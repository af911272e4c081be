import type { Swhid } from "../../archive/swhid.ts";

export interface Person {
  family: string;
  given?: string;
  particle?: string;
  suffix?: string;
}

/** An organisation, or anyone whose name has no parts. */
export interface Literal {
  literal: string;
}

export type Author = Person | Literal;

/** All that is known of one version of some software. Each format is a pure function of it. */
export interface Reference {
  title: string;
  authors: Author[];
  /** A tag, or else a commit's short id. */
  version?: { name: string; isCommit: boolean };
  /** As `2024-05-06`. */
  date?: string;
  /** Where the version's own date is not known, `date` is the day on which it was looked up. */
  isAccessDate?: boolean;
  licences: string[];
  doi?: string;
  url?: string;
  swhid: Swhid;
}

export const surnameOf = ({ particle, family }: Person): string => (particle ? `${particle} ${family}` : family);

export const versionWords = ({ version }: Reference): string | undefined =>
  version && `${version.isCommit ? "Commit" : "Version"} ${version.name}`;

/** The folder, file or lines, where a part is cited. */
function partOf({ swhid: { path, lines } }: Reference): string | undefined {
  return path && lines ? `${path}, ${lines.includes("-") ? "lines" : "line"} ${lines}` : path;
}

export const fullTitle = (reference: Reference): string =>
  [reference.title, partOf(reference)].filter(Boolean).join(": ");

/** Serves as a citation key and as a file's name. */
export function keyOf({ title, swhid }: Reference): string {
  const words = title
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .match(/[A-Za-z0-9]+/g) ?? ["software"];
  return [...words.slice(0, 3).map((word) => word.slice(0, 20)), swhid.id.slice(0, 7), swhid.lines && `L${swhid.lines}`]
    .filter(Boolean)
    .join("-");
}
