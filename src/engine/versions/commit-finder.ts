import type { Capture } from "../../archive/history.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { tagsIn } from "../../base/git/listing.ts";
import { isNamedAfter, type PackageTags, tagsMeaning, tagsOfPackages } from "../../base/git/package-tags.ts";
import { boundsOf, isDevelopmentVersion, namesInSeries } from "../../base/git/version-series.ts";
import { namesNear } from "../../base/git/version-tags.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { dayAt } from "../../base/text/days.ts";
import { nameIn } from "../../forges/grammar.ts";
import { type Scene, treeAt, wordsOf } from "../../forges/scene.ts";
import { type Caveat, caveatsOfScene } from "./caveat.ts";
import { LineOfHistory } from "./dating.ts";
import type { Ground } from "./ground.ts";
import { agreed, type Finder, type Outcome, type VersionChoice } from "./most-precise.ts";
import { readingsOf } from "./readings.ts";
import { Resolver } from "./resolver.ts";
import { SnapshotRefs } from "./snapshot-refs.ts";
import { type Named, type NoVersion, tagOf } from "./version.ts";

const MOST_OF_A_SERIES = 8;
const DEEPEST_PACKAGE = 3;

type Found = Result<Outcome<Named>>;

/** For an address that names no version, or only a branch. */
export class CommitFinder implements Finder<Named> {
  readonly #path: string;
  readonly #caveats: Caveat[];
  readonly #names: string[];

  /** `names` are what the citation calls the software. */
  constructor(
    private readonly ground: Ground,
    private readonly scene: Scene,
    private readonly branch: Named | NoVersion | undefined,
    names: string[] = [],
  ) {
    this.#path = typeof branch === "string" ? (readingsOf(scene)[0]?.path ?? "") : (branch?.path ?? "");
    this.#caveats = caveatsOfScene(scene);
    this.#names = names;
  }

  async chosen(choice: VersionChoice): Promise<Found> {
    switch (choice.kind) {
      case "tag":
        return this.#oneOf([choice.name], this.ground.copies);
      case "commit":
        return this.#commit({ kind: "commit", name: choice.id }, false);
      case "day":
        return this.dated([choice.day]);
      case "newest":
        return ok({});
    }
  }

  /** The archive may hold the id through any repository, so that shows nothing: the forge or a copy of this one must have it. */
  commit(id: string, isLoose = false): Promise<Found> {
    return this.#commit({ kind: "commit", name: id, isUnproven: true }, !isLoose);
  }

  async #commit(scene: Scene, searchesPast: boolean): Promise<Found> {
    const found = await this.#resolve(scene, this.ground.copies);
    if (!found.ok) return found;
    if (typeof found.value !== "string") return ok({ found: found.value });
    for (const copy of searchesPast ? await this.#pastCopies() : []) {
      const then = await this.#resolve(scene, [copy], "gone");
      if (!then.ok) return then;
      if (typeof then.value !== "string") return ok({ found: then.value });
    }
    return ok({
      unfound: found.value === "unknown-ref" && this.ground.forge !== "gone" ? "no-commit" : "unproven-commit",
    });
  }

  /** The forge's tags count first. A tag that has been deleted there may still be in the last copy, or in an earlier one. */
  async version(versions: string[], isLoose = false): Promise<Found> {
    const { forge, copies } = this.ground;
    if (forge === "foreign") return ok({ unfound: "unread-tags" });
    const listing = forge === "gone" || forge.listing?.extent === "cut" ? undefined : forge.listing;
    let known = listing && [...tagsIn(listing).keys()];
    const onForge = known && (await this.#among(known, versions, copies, isLoose));
    if (onForge) return onForge;

    const [last] = copies;
    const isLastAsForge = listing && last && (await findSnapshotOf(listing.refs, [last.snapshot]));
    const searches = [
      async () => (last && !isLastAsForge && !(isLoose && listing) ? [last] : []),
      async () => (isLoose ? [] : this.#pastCopies()),
    ];
    for (const search of searches)
      for (const copy of await search()) {
        const tags = await new SnapshotRefs(this.ground.archive, copy.snapshot).tags();
        if (!tags.ok) return tags;
        known ??= tags.value;
        const archived = await this.#among(tags.value, versions, [copy], isLoose);
        if (archived) return archived;
      }
    const own = this.#packagesIn(known ?? []).flatMap(({ tags }) => tags);
    return ok({
      unfound: listing || forge === "gone" ? "no-tag" : "unread-tags",
      tags: namesNear(versions[0] ?? "", own.length > 0 ? own : (known ?? [])),
    });
  }

  /** Nothing if these tags do not settle it. */
  async #among(tags: string[], versions: string[], copies: Capture[], isLoose: boolean): Promise<Found | undefined> {
    const packages = this.#packagesIn(tags);
    // In "torch with torchvision 1.5", the number is a neighbour's unless this repository has tags of that name.
    const project = nameIn(this.ground.address);
    const isNeighbours = this.#names.some((name) => isNamedAfter(name, project)) && packages[0]?.name === project;
    if (isLoose && isNeighbours) return undefined;
    // A version that is written as a tag's whole name means that tag, whichever package the entry names.
    const named = versions.filter((version) => /^\D{2}/.test(version) && tags.includes(version));
    const meant = named.length > 0 ? named : tagsMeaning(versions, packages);
    if (versions.some(isDevelopmentVersion)) return ok({ unfound: "development", tags: meant });
    const series = packages.flatMap((each) =>
      versions.flatMap((version) => namesInSeries(version, each.tags, each.name)),
    );
    if (series.length > 0)
      return ok({ unfound: "series", tags: namesNear(versions[0] ?? "", series, MOST_OF_A_SERIES) });
    return meant.length > 0 ? this.#oneOf(meant, copies) : undefined;
  }

  /** A link to a folder names the package in it, unless the citation names one. */
  #packagesIn(tags: string[]): PackageTags[] {
    const project = nameIn(this.ground.address);
    const named = tagsOfPackages(tags, project, this.#names);
    const isWhole = named.every(({ name }) => name === project);
    const folders = isWhole && this.#path ? tagsOfPackages(tags, project, this.#path.split("/", DEEPEST_PACKAGE)) : [];
    const inFolder = folders.findLast(({ name, tags: own }) => name !== project && own.length > 0);
    return inFolder ? [inFolder] : named;
  }

  /** If they cannot be listed now, the row notes that as an open question, and makes do without them. */
  async #pastCopies(): Promise<Capture[]> {
    const copies = await this.ground.past.some();
    return copies.ok ? copies.value : [];
  }

  /** Tags at one commit are one version. */
  async #oneOf(tags: string[], copies: Capture[]): Promise<Found> {
    const versions: Named[] = [];
    for (const tag of tags) {
      const found = await this.#resolve(treeAt(tag, "", undefined, "tag"), copies);
      if (!found.ok) return found;
      if (typeof found.value !== "string") versions.push(found.value);
    }
    const [named] = versions;
    if (!named) return ok({ unfound: "no-tag" });
    return ok(
      versions.every(({ commit }) => commit === named.commit)
        ? { found: named, tag: tagOf(named) }
        : { unfound: "several-tags", tags },
    );
  }

  dated(days: string[]): Promise<Found> {
    return agreed(
      days,
      (day) => this.#on(day),
      ({ commit }) => commit,
    );
  }

  /** By the days of the tags on either side. One whose commit the archive lacks shows nothing. */
  async isOutside(vague: string, { found, dating }: Outcome<Named>): Promise<boolean> {
    const { archive, forge } = this.ground;
    const commits = tagsIn(typeof forge === "string" ? undefined : forge.listing);
    const [own] = this.#packagesIn([...commits.keys()]);
    if (!found || !dating || !own) return false;
    const { first, next } = boundsOf(vague, own.tags, own.name);
    const [firstCommit, nextCommit] = [first, next].map((tag) => commits.get(tag ?? ""));
    if (found.commit === firstCommit || found.commit === nextCommit) return found.commit !== firstCommit;
    const day = dayAt(dating.at);
    const dayOf = async (commit: string | undefined) => {
      const revision = commit ? await archive.revision(commit) : undefined;
      return (revision?.ok && revision.value?.committer_date) || day;
    };
    return day < (await dayOf(firstCommit)) || day > (await dayOf(nextCommit));
  }

  async #on(day: string): Promise<Found> {
    const line = await this.#line();
    const dated = line.ok ? await line.value.on(day) : line;
    if (!dated.ok) return dated;
    if (typeof dated.value === "string") return ok({ unfound: dated.value });

    const { branch, scene } = this;
    const ofBranch: Caveat[] =
      typeof branch === "string"
        ? [{ kind: "other-version", why: "no-branch", asked: wordsOf(scene) ?? "" }]
        : (branch?.caveats.filter((caveat) => "why" in caveat && caveat.why === "renamed") ?? []);
    const caveats = [...this.#caveats, ...ofBranch];
    return ok({ found: { ...dated.value.version, path: this.#path, caveats }, dating: dated.value.dating });
  }

  /** The branch in the address, or else the default one. */
  async #line(): Promise<Result<LineOfHistory>> {
    const { ground } = this;
    const tip =
      typeof this.branch === "object" ? ok(this.branch) : await this.#resolve({ kind: "home" }, ground.copies);
    if (!tip.ok) return tip;
    const named = typeof tip.value === "string" ? undefined : tip.value;
    return ok(new LineOfHistory(ground, named?.ref?.name ?? "HEAD", named?.namedBy ? undefined : named?.commit));
  }

  async #resolve(scene: Scene, copies: Capture[], forge = this.ground.forge): Promise<Result<Named | NoVersion>> {
    const found = await new Resolver(this.ground.archive, scene, forge, copies, null).version();
    if (!found.ok || typeof found.value === "string") return found;
    return ok({ ...found.value, path: this.#path, caveats: [...this.#caveats, ...found.value.caveats] });
  }
}
