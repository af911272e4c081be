import type { Endpoint } from "../forges/handler.ts";

/** What an address picks in a registry. */
export interface Pointer {
  /** A package's name as written, or a record's number. */
  name: string;
  version?: string;
  /** One edition of the whole registry, as Bioconductor's 3.17. */
  series?: string;
  /** The day of a mirror's snapshot. */
  day?: string;
  /** It is from a DOI, and those ignore letter case. */
  isCaseLost?: boolean;
  /** The address has the registry's layout, on a host that is not known to mirror it. It may be a private one. */
  isGuess?: boolean;
}

interface Listed {
  type: string;
  name: string;
  /** Where its records are asked for. The browser is asked for this host when a list first needs it. */
  host?: string;
  /** `address` is a link's host, without `www.` and in lower case, and then its decoded path and query. */
  match(address: string): Pointer | undefined;
  /** Links, each with what it picks: a name, then any `@version`, `/series` or ` day`, and `?` for a guess. The tests run them all. */
  examples: Record<string, string | null>;
}

export interface PublishedRelease {
  version: string;
  date?: number;
  /** It has only built files, which the archive does not take. */
  lacksSource?: boolean;
  /** Its makers have withdrawn it, so installers pass it over. */
  isYanked?: boolean;
}

/** What a registry says of a package. */
export interface PackageRecord {
  /** In the project's own spelling. */
  name: string;
  latest?: string;
  releases: PublishedRelease[];
  /** It does not list every release. */
  isPartial?: boolean;
  /** Addresses that may be its repository's, the likeliest first. */
  links: string[];
}

export interface PackageRegistry extends Listed {
  kind: "packages";
  /** The same for every spelling of a name. */
  keyOf(name: string): string;
  /** The name in a package URL, if that is not the name itself. */
  inPurl?(name: string): string;
  /** The address under which the archive has it. It is matched exactly. */
  origin(name: string): string;
  /** The release in a snapshot's branch, from its name after `releases/`. */
  releaseIn(branch: string): Pick<Pointer, "series"> & { version: string; file?: string };
  /** By the registry's own order of versions. */
  newestOf(versions: string[]): string | undefined;
  record?(name: string): Endpoint<PackageRecord>;
  /** Links spell a name in many ways, so the record has to come first. */
  needsRecord?: boolean;
  /** The archive is not known to crawl it. */
  mayBeUncovered?: boolean;
}

/** What a repository of deposits says of one. */
export interface DepositRecord {
  /** A number that stands for all versions leads to the newest, whose own this is. */
  id: string;
  /** The address under which the archive has all its versions, if it has any. */
  origin?: string;
  title: string;
  /** `software`, `dataset` and so on. */
  type: string;
  version?: string;
  createdAt?: number;
  /** Addresses that may be its code's, the likeliest first. */
  links: string[];
  /** The registry's word, which the archive has yet to confirm. */
  swhid?: string;
}

export interface DepositRegistry extends Listed {
  kind: "deposits";
  /** In lower case. */
  doi(id: string): string;
  record(id: string): Endpoint<DepositRecord>;
}

export type Registry = PackageRegistry | DepositRegistry;
