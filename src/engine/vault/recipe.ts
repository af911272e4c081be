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

/** Which bundle grants a wish. `null` for a copy that holds files and no history. */
export async function recipeFor(archive: Archive, { kind, id }: Wish): Promise<Result<Recipe | null>> {
  if (kind === "tarball") return ok({ bundle: { kind: "dir", id } });
  const [excerpt, head] = await Promise.all([readBranches(archive, id, ["HEAD"]), findCommit(archive, id, ["HEAD"])]);
  if (!excerpt.ok) return excerpt;
  if (!head.ok) return head;
  const { branches } = excerpt.value;
  const names = [...branches].flatMap(([name, { type }]) => (type === "revision" || type === "release" ? name : []));

  // Git cannot open a repository with the names that Mercurial's or Subversion's copies have, so one line must do.
  const isGit = [...names, branches.get("HEAD")?.target].some((name) => name?.startsWith("refs/"));
  if (!isGit) return ok(head.value ? { bundle: { kind: "rev", id: head.value.commit } } : null);
  const [branch] = head.value ? [] : CHECKOUTS.flatMap((each) => names.flatMap((name) => each.exec(name)?.[1] ?? []));
  return ok({ bundle: { kind: "snp", id }, branch });
}
