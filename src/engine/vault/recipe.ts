import type { Archive } from "../../archive/client.ts";
import { findCommit, readBranches } from "../../archive/snapshot.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Order, Wish } from "./order.ts";

export type Recipe = Pick<Order, "bundle" | "branch">;

/** In the order of preference, for a copy that names no default branch. */
const CHECKOUTS = [
  /^refs\/heads\/(main|master|trunk)$/,
  /^refs\/heads\/(\w[\w./-]*)$/,
  /^refs\/tags\/(\w[\w./-]*)$/,
  // A backslash stands for a byte that is not UTF-8, which no command could spell.
  /^refs\/(?:heads|tags)\/([^\\\p{C}]+)$/u,
];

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
  const [branch] = CHECKOUTS.flatMap((each) => names.flatMap((name) => each.exec(name)?.[1] ?? []));
  if (branch !== undefined) return ok({ bundle: { kind: "snp", id }, branch });

  const line = await findCommit(archive, id, [...names.filter((name) => MAIN_LINE.test(name)), ...names].slice(0, 1));
  if (!line.ok) return line;
  return ok(line.value ? { bundle: { kind: "rev", id: line.value.commit }, branch: line.value.name } : null);
}
