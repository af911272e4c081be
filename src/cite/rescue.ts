import type { Archive } from "../archive/client.ts";
import { type Capture, newest, readHistory, spellings } from "../archive/history.ts";
import { ARCHIVE, originLink, permalink } from "../archive/links.ts";
import type { VaultTask } from "../archive/replies.ts";
import { findCommit } from "../archive/snapshot.ts";
import { coreSwhid, qualifiedSwhid, type Swhid } from "../archive/swhid.ts";
import type { Match } from "../forges/match.ts";
import { statusFailure } from "../net/reply.ts";
import { ok, type Result } from "../net/result.ts";
import { splits } from "./split.ts";

/** The last archived copy of a repository that its forge no longer shows. */
export interface Remains {
  capture: Capture;
  isPartial: boolean;
  link: string;
  /** The path in the address, and whether the link leads to it. */
  wanted?: { path: string; isThere: boolean };
  /** What a tarball would hold: the folder asked for, else the root. */
  directory?: string;
}

type Located = Pick<Remains, "link" | "wanted" | "directory">;

/** `null` when the archive has nothing under either spelling. */
export async function rescue(
  archive: Archive,
  { repository, scene }: Pick<Match, "repository" | "scene">,
): Promise<Result<Remains | null>> {
  // The forge can no longer say which system it was, so visits of any type count.
  const results = await Promise.all(
    spellings(repository.origin, "git").map((origin) => readHistory(archive, origin, undefined)),
  );
  const histories = results.flatMap((history) => (history.ok ? [history.value] : []));
  const complete = newest(histories.map((history) => history.complete));
  const capture = complete ?? newest(histories.map((history) => history.partial));
  if (!capture) return results.find((history) => !history.ok) ?? ok(null);

  const located = await locate(archive, capture, scene);
  // Knowing that a copy exists is worth telling, even if the way into it could not be found.
  return ok({ capture, isPartial: !complete, ...(located ?? { link: originLink("directory", capture.origin) }) });
}

async function locate(
  archive: Archive,
  { origin, snapshot }: Capture,
  scene: Match["scene"],
): Promise<Located | undefined> {
  const ways =
    scene.kind === "code"
      ? splits(scene.refAndPath, scene.refKind)
      : scene.kind === "release"
        ? splits(scene.tag, "tag").slice(0, 1)
        : [];
  const found = await findCommit(archive, snapshot, [...ways.flatMap(({ refs }) => refs), "HEAD"]);
  if (!found.ok || !found.value) return undefined;
  const { name, commit } = found.value;
  const revision = await archive.revision(commit);
  if (!revision.ok || !revision.value) return undefined;

  const root: Swhid = { kind: "dir", id: revision.value.directory, origin, visit: snapshot, anchor: commit };
  const atRoot = { link: permalink(qualifiedSwhid(root)), directory: root.id };
  const path = (ways.find(({ refs }) => refs.includes(name)) ?? ways.at(-1))?.path;
  if (!path) return atRoot;

  const entry = await archive.entry(root.id, path);
  if (!entry.ok) return atRoot;
  if (!entry.value || entry.value.type === "rev") return { ...atRoot, wanted: { path, isThere: false } };
  const { type, target } = entry.value;
  return {
    link: permalink(
      qualifiedSwhid({
        ...root,
        kind: type === "dir" ? "dir" : "cnt",
        id: target,
        path,
        lines: scene.kind === "code" ? scene.lines : undefined,
      }),
    ),
    directory: type === "dir" ? target : root.id,
    wanted: { path, isThere: true },
  };
}

export interface Tarball {
  status: VaultTask["status"];
  message?: string;
  link: string;
}

export async function tarball(
  archive: Archive,
  directory: string,
  action: "cook" | "follow-cooking",
): Promise<Result<Tarball>> {
  const task = await archive.vault(directory, action);
  if (!task.ok) return task;
  if (!task.value) return statusFailure(ARCHIVE, 404);
  const { status, progress_message, fetch_url } = task.value;
  // The link goes into a page, so it may lead only to the archive.
  const documented = `${ARCHIVE}/api/1/vault/flat/${coreSwhid({ kind: "dir", id: directory })}/raw/`;
  return ok({
    status,
    message: progress_message ?? undefined,
    link: fetch_url?.startsWith(`${ARCHIVE}/`) ? fetch_url : documented,
  });
}
