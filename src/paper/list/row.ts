import * as v from "valibot";
import { TASKS } from "../../engine/judge/row-judge.ts";
import { storedFinding } from "../../engine/judge/stored-finding.ts";
import { place } from "../../engine/saves/save.ts";
import { choice, cited, day } from "../../engine/versions/cited.ts";
import type { Place } from "../../forges/match.ts";
import { matchRegistry } from "../../registries/table.ts";
import { manuscript } from "../documents/manuscript.ts";
import { POSITION_KINDS } from "../documents/reader.ts";

export const MAX_ROWS = 20_000;
/** For each source. */
export const MAX_OTHER_LINKS = 5000;
export const MAX_FILE_BYTES = 200_000_000;
/** For each source. A link in a page's footer stands on every page. */
export const MAX_POSITIONS = 20;

const text = v.optional(v.string());
const flag = v.optional(v.boolean());

/** What a row is about. */
const subject = v.object({
  /** The same for every link to one version of one repository, or to one object. */
  id: v.string(),
  /** An address, or a SWHID. */
  link: v.string(),
  /** A row has one of these three, unless it is a SWHID's. */
  repository: text,
  doi: text,
  /** As a package URL. */
  package: text,
  /** The link is a project's site, which does not name its repository, or a package on a host that may be private. */
  isGuess: flag,
  /** The version and path that the link names. */
  version: text,
  /** What is said of its version beside the link. */
  cited: v.optional(cited),
  /** Absent for a SWHID, a page of the archive, and a forge that has closed. It may be a guess, until the user enables it. */
  site: v.optional(v.object({ base: v.string(), type: v.string() })),
});
export type Subject = v.InferOutput<typeof subject>;

/** Leaves out all else that a row has. */
export const subjectOf = (row: Subject): Subject => v.parse(subject, row);

/** Whatever the version. Nothing for a SWHID. */
export const softwareOf = ({ repository, doi, package: purl }: Subject): string | undefined =>
  repository ?? doi ?? purl;

const positions = v.array(v.object({ kind: v.picklist(POSITION_KINDS), at: v.string(), file: text }));

/** How one source mentions a row. */
export const provenance = v.object({
  source: v.number(),
  positions,
  /** Every mention there is in a site's header or footer or in a comment, or it is a fork. */
  isAside: flag,
  /** It has only the project's site. */
  isGuess: flag,
});
export type Provenance = v.InferOutput<typeof provenance>;

export const row = v.object({
  ...subject.entries,
  /** Its place in the order of finding. */
  order: v.number(),
  /** Other readings of a link that was broken across lines. */
  otherLinks: v.array(v.string()),
  provenance: v.array(provenance),
  isTicked: v.boolean(),
  /** What the user takes in the place of a version that was not found. */
  choice: v.optional(choice),
  /** It has a typed line to itself, so if it turns out to be a group, its repositories are wanted. */
  standsAlone: flag,
  /** What it is waiting to have done. Kept, so that a closed tab picks up where it left off. */
  pending: v.optional(v.picklist(TASKS)),
  finding: v.optional(storedFinding),
  /** A later check that got less far than `finding`, which therefore stands. */
  attempt: v.optional(storedFinding),
  /** It has been put in the queue of saves, and is to be checked again once it has left it. */
  isQueued: flag,
});
export type Row = v.InferOutput<typeof row>;

/** What a row has turned out to be about: the reading of its link that leads somewhere, in the registry's own spelling. */
export function identityOf({
  repository,
  doi,
  package: purl,
  finding,
}: Row): Pick<Subject, "repository" | "doi" | "package"> {
  const reread = finding?.link === undefined ? undefined : matchRegistry(finding.link);
  return {
    repository: ((finding?.link || doi) && finding?.repository) || repository,
    doi: reread?.registry.kind === "deposits" ? reread.registry.doi(reread.name) : doi,
    package: finding?.grounds.kind === "package" ? finding.grounds.package.purl : purl,
  };
}

export const source = v.object({
  id: v.number(),
  kind: v.picklist(["text", "file", "page", "owner", "registry"]),
  name: v.string(),
  /** From 2 up, for one of several that have the same name. */
  copy: v.optional(v.number()),
  /** Its bytes are kept too, to be handed back with identifiers. */
  isBibliography: flag,
  /** A release that saw less in a bibliography has read it, so the next check reads it again. */
  needsRereading: flag,
  date: v.optional(v.object({ day, isPrinted: flag })),
  manuscript: v.optional(manuscript),
  /** Why it could not be read, or not to its end. */
  problem: text,
  /** It took the place of an earlier revision, which had this many links that it has not. */
  replaced: v.optional(v.number()),
  /** The files that its TeX calls for, and that did not come inside it. */
  needs: v.optional(v.array(v.string())),
  /** It has more links that cannot be judged than are listed. */
  hasMoreOthers: flag,
  /** An owner's listing that does not tell which are forks. */
  hidesForks: flag,
  /** An owner that the forge does not show, and that the archive has yet to be searched for. */
  lost: v.optional(place),
  /** Its rows are what the archive has under a lost owner's address. */
  isFromArchive: flag,
});
export type Source = v.InferOutput<typeof source>;

/** A link that cannot be judged, as one source has it. */
export const otherLink = v.object({
  ...provenance.entries,
  link: v.string(),
  /** It stands in an entry that cites software. */
  isSoftware: flag,
  /** For an owner's page: its key. */
  owner: text,
  /** For a project's site: the id of the row that is guessed from it. It is listed until that is borne out. */
  guessed: text,
});
export type OtherLink = v.InferOutput<typeof otherLink>;

/** An owner that a source names, whose repositories have not been listed. */
export const owner = v.object({ place, source: v.number(), isWanted: v.boolean() });
export type Owner = v.InferOutput<typeof owner>;

export const addressOfPlace = ({ base, path }: Place): string => `${base}/${path}`;

export const placeKey = (at: Place): string => addressOfPlace(at).toLowerCase();

export const isSiteGuess = ({ isGuess = false, repository }: Subject): boolean => isGuess && repository !== undefined;

/** A repository that is guessed from its site is a row only once the forge, or a rescue, has borne it out. */
export const isSetAside = (row: Row): boolean =>
  row.finding?.grounds.kind === "set-aside" || (isSiteGuess(row) && row.finding?.repository === undefined);
