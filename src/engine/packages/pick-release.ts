// Which release of a package is meant, by the most precise version information.

import type { Capture } from "../../archive/history.ts";
import { isInSeries, namesInSeries } from "../../base/git/version-series.ts";
import { namesMeaning, namesNear } from "../../base/git/version-tags.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { startOfDay } from "../../base/text/days.ts";
import type { PackageRecord, PackageRegistry, Pointer } from "../../registries/registry.ts";
import { datingByVisit } from "../versions/dating.ts";
import { agreed, type Finder, type Outcome, type VersionChoice } from "../versions/most-precise.ts";
import type { ArchivedPackage, ArchivedRelease, Releases } from "./archived-package.ts";

/** Without `held`, the registry has it and the archive does not. */
export interface Release {
  version: string;
  held?: ArchivedRelease;
}

/** One package, as the archive's last copy and the registry have it. The registry is asked only if need be. */
export interface Sources {
  registry: PackageRegistry;
  archived: ArchivedPackage;
  name: string;
  copy: Capture | undefined;
  releases: Releases;
  record(): Promise<PackageRecord | undefined>;
}

export class ReleaseFinder implements Finder<Release> {
  constructor(private readonly sources: Sources) {}

  /** Nothing if the address names no version. A series has several, of which one may be `stated`. */
  async addressed({ version, series }: Pointer, stated: string[] = []): Promise<Result<Outcome<Release>> | undefined> {
    if (version) return this.version([version]);
    if (!series) return undefined;
    const inSeries = this.sources.releases.all.filter((each) => each.series === series);
    const names = inSeries.map((each) => each.version);
    const [meant = this.sources.registry.newestOf(names)] = stated.flatMap((each) =>
      namesMeaning(each, names, this.sources.name),
    );
    const held = inSeries.find((each) => each.version === meant);
    return ok(held ? { found: { version: held.version, held } } : { unfound: "no-release" });
  }

  async chosen(choice: VersionChoice): Promise<Result<Outcome<Release>>> {
    if (choice.kind === "day") return this.dated([choice.day]);
    return choice.kind === "tag" ? this.version([choice.name]) : ok({});
  }

  /** The very spelling counts first, since a registry can have both `1.0` and `1.0.0`. */
  async version(cited: string[], isLoose = false): Promise<Result<Outcome<Release>>> {
    const { releases, name, record } = this.sources;
    const archived = releases.all.map(({ version }) => version);
    const exactly = (names: string[]) =>
      cited.map((version) => version.replace(/^v(?=\d)/i, "")).filter((version) => names.includes(version));
    const listed = exactly(archived).length === cited.length ? [] : ((await record())?.releases ?? []);
    const names = [...new Set([...archived, ...listed.map(({ version }) => version)])];
    const meant =
      exactly(names).length > 0
        ? exactly(names)
        : [...new Set(cited.flatMap((version) => namesMeaning(version, names, name)))];
    const series = cited.flatMap((version) => namesInSeries(version, names, name));
    if (series.length > 0 && exactly(names).length === 0)
      return ok({ unfound: "series", tags: namesNear(cited[0] ?? "", series) });
    if (meant.length > 1) return ok({ unfound: "several-tags", tags: meant });

    const [version] = meant;
    if (version) return this.#located(version);
    const lost = isLoose ? ok(undefined) : await this.#inOtherCopies(cited[0] ?? "", true);
    if (!lost.ok) return lost;
    if (lost.value) return ok({ found: { version: lost.value.version, held: lost.value }, tag: lost.value.version });
    return ok({ unfound: "no-release", tags: namesNear(cited[0] ?? "", [...new Set(archived)]) });
  }

  async dated(days: string[]): Promise<Result<Outcome<Release>>> {
    return agreed(
      days,
      (day) => this.#on(day),
      ({ version }) => version,
    );
  }

  async isOutside(series: string, { tag }: Outcome<Release>): Promise<boolean> {
    return tag !== undefined && !isInSeries(series, tag, "");
  }

  async #on(day: string): Promise<Result<Outcome<Release>>> {
    const { registry, archived, copy } = this.sources;
    const time = startOfDay(day);
    const record = await this.sources.record();
    if (record && !record.isPartial) {
      const before = record.releases.filter(({ date }) => date !== undefined && date < time);
      const newestOf = (releases: typeof before) => registry.newestOf(releases.map(({ version }) => version));
      const newest = newestOf(before.filter(({ isYanked }) => !isYanked));
      const published = before.find(({ version }) => version === newest);
      // The record does not say when a release was yanked, so installers may still have taken it on that day.
      const doubt = newest === newestOf(before) ? undefined : "yanked";
      if (published) {
        const located = await this.#located(published.version);
        return located.ok
          ? ok({ ...located.value, dating: { day, by: "release", at: published.date ?? time, doubt } })
          : located;
      }
    }
    const around = copy ? await archived.around(copy, time) : undefined;
    if (around?.ok === false) return around;
    const { before, after } = around?.value ?? {};
    const then = await archived.releasesIn(before);
    if (!then.ok) return then;
    const held = then.value.newest;
    if (!before || !held) return ok({ unfound: "no-release-before" });
    return ok({
      found: { version: held.version, held },
      tag: held.version,
      dating: datingByVisit(day, before, before.snapshot === after?.snapshot),
    });
  }

  async #located(version: string): Promise<Result<Outcome<Release>>> {
    const inLast = this.sources.releases.all.find((each) => each.version === version);
    const isBuiltOnly =
      !inLast && (await this.sources.record())?.releases.find((each) => each.version === version)?.lacksSource;
    const held = inLast || isBuiltOnly ? ok(inLast) : await this.#inOtherCopies(version, false);
    return held.ok ? ok({ found: { version, held: held.value }, tag: version }) : held;
  }

  /** Under a former spelling of the name, or, for a release that the registry no longer lists, in an earlier visit. */
  async #inOtherCopies(version: string, mayBeDeleted: boolean): Promise<Result<ArchivedRelease | undefined>> {
    const { archived, name, copy, registry } = this.sources;
    if (!copy) return ok(undefined);
    const searches = [
      mayBeDeleted && (() => archived.earlierCopies(copy)),
      registry.needsRecord && (() => archived.copiesOtherwiseSpelt(name)),
    ];
    for (const search of searches) {
      const copies = search ? await search() : ok([]);
      if (!copies.ok) return copies;
      for (const other of copies.value) {
        const releases = await archived.releasesIn(other);
        if (!releases.ok) return releases;
        const held = releases.value.all.find((each) => namesMeaning(version, [each.version], name).length > 0);
        if (held) return ok(held);
      }
    }
    return ok(undefined);
  }
}
