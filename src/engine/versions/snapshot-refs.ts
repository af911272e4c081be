import type { Archive } from "../../archive/client.ts";
import { findCommit, readBranches, readNamesUnder } from "../../archive/snapshot.ts";
import { TAGS } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { recentHistory } from "./archived-commit.ts";
import type { Reading } from "./readings.ts";
import { byShortId, type NoVersion, type Refs, type Version } from "./version.ts";

/** The refs as the archive saw them on one visit. */
export class SnapshotRefs implements Refs {
  /** `readsHistory` allows one more request, to look for a short id among the default branch's commits. */
  constructor(
    private readonly archive: Archive,
    private readonly snapshot: string,
    private readonly readsHistory = false,
  ) {}

  async find(names: string[]): ReturnType<Refs["find"]> {
    const excerpt = await readBranches(this.archive, this.snapshot, names);
    if (!excerpt.ok) return excerpt;
    const found = new Map<string, Omit<Version, "path">>();
    for (const name of names) {
      const branch = excerpt.value.branches.get(name);
      const tip = branch && (await findCommit(this.archive, this.snapshot, [name]));
      if (tip?.ok === false) return tip;
      if (branch && tip?.value) found.set(name, { commit: tip.value.commit, ref: { name, target: branch.target } });
    }
    return ok(found);
  }

  async tags(): Promise<Result<string[]>> {
    const names = await readNamesUnder(this.archive, this.snapshot, TAGS);
    return names.ok ? ok([...names.value.keys()]) : names;
  }

  async search([first]: Reading[]): Promise<Result<Version | NoVersion>> {
    if (!first?.mayBeId) return ok("unknown-ref");
    const { archive, snapshot } = this;
    const excerpt = await readBranches(archive, snapshot, ["HEAD"]);
    if (!excerpt.ok) return excerpt;
    const tips = [...excerpt.value.branches.values()].filter(({ type }) => type === "revision");
    const atTip = byShortId(
      first,
      tips.map(({ target }) => target),
    );
    if (atTip || !this.readsHistory) return ok(atTip ?? "unknown-ref");

    const history = await recentHistory(archive, snapshot);
    if (!history.ok) return history.failure.kind === "limited" ? history : ok("unknown-ref");
    return ok(byShortId(first, history.value) ?? "unknown-ref");
  }
}
