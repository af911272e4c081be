// Turns what is said beside a repository's link into scenes for the resolver, or into a walk through its history.

import { tagsIn } from "../../base/git/listing.ts";
import { tagsMeaning, tagsOfPackages } from "../../base/git/package-tags.ts";
import { isDevelopmentVersion, isInSeries, seriesOf } from "../../base/git/version-series.ts";
import { namesMeaning } from "../../base/git/version-tags.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { nameIn } from "../../forges/grammar.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Cited, Derivation, VersionRequest } from "./cited.ts";
import { CommitFinder } from "./commit-finder.ts";
import type { Ground } from "./ground.ts";
import { byMostPrecise, type Derived } from "./most-precise.ts";
import { namesBranch } from "./readings.ts";
import type { Resolver } from "./resolver.ts";
import { type Named, tagOf } from "./version.ts";

export const wantsAnything = (wanted: VersionRequest | undefined): wanted is VersionRequest =>
  Boolean(wanted?.cited ?? wanted?.choice ?? wanted?.listDate);

/** `resolver` is the one for `scene`, and remembers what the address came to. */
export async function derive(
  ground: Ground,
  scene: Scene,
  resolver: Resolver,
  wanted: VersionRequest,
): Promise<Result<Derived<Named>>> {
  const addressed = wordsOf(scene) === undefined ? undefined : await resolver.version();
  if (addressed?.ok === false) return addressed;
  const found = addressed?.value;
  const isBranch = typeof found === "string" ? namesBranch(scene) : found?.ref && tagOf(found) === undefined;
  const derived =
    found === undefined || isBranch
      ? await byMostPrecise(new CommitFinder(ground, scene, found, wanted.cited?.names), wanted)
      : ok<Derived<Named>>({ derivation: { from: "address" } });
  if (!derived.ok) return derived;
  const { derivation } = derived.value;
  const fixed = derivation.from === "address" ? found : derivation.from === "commit" ? derived.value.found : undefined;
  if (typeof fixed !== "object") return derived;
  return ok({ ...derived.value, derivation: { ...derivation, passedOver: contradicted(wanted.cited, fixed, ground) } });
}

/** `name` is that of the package, which its tags may begin with. */
export const contradictsTag = (cited: Cited | undefined, tag: string, name: string): boolean =>
  !cited?.isLoose &&
  (cited?.versions?.every(
    (version) => namesMeaning(version, [tag], name).length === 0 && !isInSeries(version, tag, name),
  ) ??
    false);

/** What an entry states that is plainly not the version which its address or its commit has fixed. */
function contradicted(cited: Cited | undefined, named: Named, { forge, address }: Ground): Derivation["passedOver"] {
  if (!cited || cited.isLoose) return [];
  if (cited.commit && !named.commit.startsWith(cited.commit)) return ["commit"];
  const { versions = [], names } = cited;
  const tag = tagOf(named);
  const commits = tagsIn(typeof forge === "string" ? undefined : forge.listing);
  const packages = tagsOfPackages([...commits.keys(), ...(tag ? [tag] : [])], nameIn(address), names);
  // A series and a development version cover many commits, whichever one a tag of that name is at.
  const meant = tagsMeaning(
    versions.filter((version) => !seriesOf(version) && !isDevelopmentVersion(version)),
    packages,
  );
  if (meant.length > 0)
    return meant.some((each) => each === tag || commits.get(each) === named.commit) ? [] : ["version"];
  return tag && packages.every(({ name }) => contradictsTag(cited, tag, name)) ? ["version"] : [];
}
