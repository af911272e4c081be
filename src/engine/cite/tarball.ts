import type { Archive } from "../../archive/client.ts";
import { ARCHIVE } from "../../archive/links.ts";
import type { VaultTask } from "../../archive/replies.ts";
import { coreSwhid } from "../../archive/swhid.ts";
import { statusFailure } from "../../base/net/reply.ts";
import { ok, type Result } from "../../base/net/result.ts";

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
