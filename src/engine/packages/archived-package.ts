import type { Archive } from "../../archive/client.ts";
import { copiesAround } from "../../archive/find-visit.ts";
import type { Capture } from "../../archive/history.ts";
import { lastPackageCopy, packageCopyOf, readReleases } from "../../archive/packages.ts";
import { findOrigins } from "../../archive/search.ts";
import type { Swhid } from "../../archive/swhid.ts";
import { fail, ok, type Result } from "../../base/net/result.ts";
import type { PackageRegistry } from "../../registries/registry.ts";
import { matchRegistry } from "../../registries/table.ts";

/** Each costs one of 120 requests an hour. */
const MOST_EARLIER_COPIES = 3;
const MOST_SPELLINGS = 3;
const KINDS = new Map<string, Swhid["kind"]>([
  ["release", "rel"],
  ["revision", "rev"],
  ["directory", "dir"],
]);

export interface ArchivedRelease {
  version: string;
  series?: string;
  file?: string;
  swhid: Swhid;
  copy: Capture;
}

/** The releases in one copy. Of a release's several source files, a tarball comes first. */
export interface Releases {
  all: ArchivedRelease[];
  newest?: ArchivedRelease;
}

/** What the archive has of one package. */
export class ArchivedPackage {
  /** A search for other spellings had more results than were read. */
  isSearchCut = false;

  constructor(
    private readonly archive: Archive,
    private readonly registry: PackageRegistry,
  ) {}

  lastCopy(name: string): Promise<Result<Capture | undefined>> {
    return lastPackageCopy(this.archive, this.registry.origin(name));
  }

  /** The last copies under other spellings of the name, the newest first. */
  async copiesOtherwiseSpelt(name: string): Promise<Result<Capture[]>> {
    const { archive, registry } = this;
    const words = registry.origin(registry.keyOf(name)).replace(/^https:\/\/(?:www\.)?|\/$/g, "");
    const nameAt = (origin: string) => matchRegistry(origin)?.name ?? name;
    const { origins, cutBy } = await findOrigins(archive, words, (origin) => {
      const other = nameAt(origin);
      return other !== name && registry.origin(other) === origin && registry.keyOf(other) === registry.keyOf(name);
    });
    if (typeof cutBy === "object") return fail(cutBy);
    this.isSearchCut = cutBy !== undefined;
    const spellings = origins.map(nameAt);
    const copies = await Promise.all(spellings.slice(0, MOST_SPELLINGS).map((other) => this.lastCopy(other)));
    return (
      copies.find((copy) => !copy.ok) ??
      ok(copies.flatMap((copy) => (copy.ok && copy.value) || []).sort((left, right) => right.date - left.date))
    );
  }

  /** A few visits spread over the past, for a release that the registry has since deleted. */
  async earlierCopies({ origin, snapshot }: Capture): Promise<Result<Capture[]>> {
    const visits = await this.archive.recentVisits(origin);
    if (!visits.ok) return visits;
    const bySnapshot = new Map(
      visits.value?.flatMap((visit) => packageCopyOf(origin, visit)).map((copy) => [copy.snapshot, copy]),
    );
    bySnapshot.delete(snapshot);
    const step = Math.ceil(bySnapshot.size / MOST_EARLIER_COPIES);
    return ok([...bySnapshot.values()].filter((_, index) => index % step === 0));
  }

  around({ origin }: Capture, time: number): ReturnType<typeof copiesAround> {
    return copiesAround(this.archive, origin, time, packageCopyOf);
  }

  async releasesIn(copy: Capture | undefined): Promise<Result<Releases>> {
    if (!copy) return ok({ all: [] });
    const read = await readReleases(this.archive, copy.snapshot);
    if (!read.ok) return read;
    const { branches, head } = read.value;
    const all = [...branches]
      .flatMap(([branch, { target: id, type }]) => {
        const kind = /^[0-9a-f]{40}$/.test(id) && KINDS.get(type);
        return kind
          ? { ...this.registry.releaseIn(branch), swhid: { kind, id, origin: copy.origin, visit: copy.snapshot }, copy }
          : [];
      })
      .sort((left, right) => Number(right.file?.includes(".tar") ?? 0) - Number(left.file?.includes(".tar") ?? 0));
    const newest = head
      ? this.registry.releaseIn(head).version
      : this.registry.newestOf(all.map(({ version }) => version));
    return ok({
      all,
      newest:
        all.findLast(({ version, file }) => version === newest && !file) ??
        all.find(({ version }) => version === newest),
    });
  }
}
