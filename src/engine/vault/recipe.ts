import type { Archive } from "../../archive/client.ts";
import { findCommit, readBranches } from "../../archive/snapshot.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Order, Wish } from "./order.ts";

export type Recipe = Pick<Order, "bundle" | "start">;

/** In the order of preference, for a copy that names no default branch. */
const CHECKOUTS = [/^refs\/heads\/(?:main|master|trunk)$/, /^refs\/heads\//, /^refs\/tags\//];

const MAIN_LINE = /(?:^|\/)(?:main|master|trunk|default)$/;

/**
 * Which bundle grants a wish, or `null` for a copy with no commit. Git clones only what is named as its own branches and
 * tags are, which Mercurial's and Subversion's are not. Of such a copy, one commit's history has to do.
 */
export async function recipeFor(archive: Archive, { kind, id }: Wish): Promise<Result<Recipe | null>> {
  if (kind === "tarball") return ok({ bundle: { kind: "dir", id } });
  const [excerpt, head] = await Promise.all([readBranches(archive, id, ["HEAD"]), findCommit(archive, id, ["HEAD"])]);
  if (!excerpt.ok) return excerpt;
  if (!head.ok) return head;
  const { branches } = excerpt.value;
  const names = [...branches].flatMap(([name, { type }]) => (type === "revision" || type === "release" ? name : []));

  const isGit =
    branches.get("HEAD")?.target.startsWith("refs/") || names.some((name) => name.startsWith("refs/heads/"));
  if (head.value) return ok({ bundle: isGit ? { kind: "snp", id } : { kind: "rev", id: head.value.commit } });

  const clonable = CHECKOUTS.flatMap((each) => names.filter((name) => each.test(name)));
  const candidates = [...clonable, ...names.filter((name) => MAIN_LINE.test(name)), ...names];
  const tip = await findCommit(archive, id, candidates.slice(0, 1));
  if (!tip.ok) return tip;
  if (!tip.value) return ok(null);
  const { name, commit } = tip.value;
  const start = { name: name.replace(/^refs\/(?:heads|tags)\//, ""), commit };
  return ok({ bundle: clonable.length > 0 ? { kind: "snp", id } : { kind: "rev", id: commit }, start });
}
