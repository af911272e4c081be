// A deposit's record names a tag, and that tag may have been moved since the deposit was made.
import type { Capture } from "../../archive/history.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { dayAt } from "../../base/text/days.ts";
import { type Scene, treeAt } from "../../forges/scene.ts";
import type { Caveat, GIVEN_FOR_MOVED_TAG } from "./caveat.ts";
import type { Deposited } from "./cited.ts";
import type { Forge } from "./forge-refs.ts";
import type { Ground } from "./ground.ts";
import { Resolver } from "./resolver.ts";
import { type Named, tagOf } from "./version.ts";

const DAY_MS = 86_400_000;

/** The version that the tag held at the deposit, as far as can be told. The row notes whatever request fails on the way. */
export async function asDeposited(ground: Ground, named: Named, { idStart, at }: Deposited): Promise<Named> {
  const { archive, forge, copies, past } = ground;
  const tag = tagOf(named);
  if (tag === undefined) return named;
  const find = async (scene: Scene, among: Capture[], onForge: Forge = "gone") => {
    const found = await new Resolver(archive, scene, onForge, among, null).version();
    return found.ok && typeof found.value === "object" ? found.value : undefined;
  };
  const tagIn = (copy: Capture) => find(treeAt(tag, "", undefined, "tag"), [copy]);
  const moved = (version: Named, given: (typeof GIVEN_FOR_MOVED_TAG)[number]): Named => ({
    ...version,
    path: named.path,
    caveats: [...named.caveats, { kind: "moved-tag", tag, given }],
  });

  if (idStart) {
    // The digits are those of the commit for a light tag, and of the tag itself for an annotated one.
    const isDeposited = ({ commit, ref }: Named) => [commit, ref?.target].some((id) => id?.startsWith(idStart));
    if (isDeposited(named)) return named;
    const byId = await find({ kind: "commit", name: idStart, isUnproven: true }, copies, forge);
    if (byId) return moved(byId, "deposited");
    const earlier = await past.some();
    for (const copy of [...copies, ...(earlier.ok ? earlier.value : [])]) {
      const then = await tagIn(copy);
      if (then && isDeposited(then)) return then.commit === named.commit ? named : moved(then, "deposited");
    }
    return moved(named, "present");
  }

  const around = at === undefined ? undefined : await past.around(at);
  const refs = typeof forge === "string" ? undefined : forge.listing?.refs;
  const { before, after } = around?.ok ? around.value : {};
  // A tag that differs on the visit before may have been moved before the deposit, so that visit counts only as the nearer one.
  const isBeforeNearer = before && at !== undefined && (!after || at - before.date < after.date - at);
  for (const copy of isBeforeNearer ? [after, before] : [after]) {
    const then = copy && !(refs && (await findSnapshotOf(refs, [copy.snapshot]))) ? await tagIn(copy) : undefined;
    if (then && then.commit !== named.commit) return moved(then, "earlier");
  }
  return named;
}

/** Where no visit saw the tag move, a commit that is younger than the deposit still shows that it did. */
export function movedByItsDate(named: Named, committedOn: string | undefined, { idStart, at }: Deposited): Caveat[] {
  const tag = tagOf(named);
  // The committer's clock may be in a zone that is a day ahead.
  const isYounger = !idStart && at !== undefined && committedOn !== undefined && committedOn > dayAt(at + DAY_MS);
  return tag !== undefined && isYounger ? [{ kind: "moved-tag", tag, given: "present" }] : [];
}
