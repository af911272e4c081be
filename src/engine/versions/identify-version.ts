import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import type { Swhid } from "../../archive/swhid.ts";
import { commitOf, type Listing, TAGS } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Scene } from "../../forges/scene.ts";
import type { Caveat, Citation } from "./citation.ts";
import { type InSnapshot, lookInSnapshot } from "./in-snapshot.ts";
import { tagOf, type Version } from "./version.ts";

const MAX_TAGS = 20;

/** The identifier of a version's commit, folder or file, given only if the archive holds that very object. */
export async function identifyVersion(
  archive: Archive,
  scene: Scene,
  version: Version,
  copy: Capture | undefined,
  listing?: Listing,
): Promise<Result<Citation>> {
  const { commit, path } = version;
  const looked = copy ? await lookInSnapshot(archive, copy.snapshot, listing, version) : ok<InSnapshot>({});
  if (!looked.ok) return looked;
  const { leadsToCommit, holdsTag = false, release: tagObject, tagWasAt } = looked.value;
  const origin = copy?.origin;
  const tag = tagOf(version);
  const release = tag === undefined ? undefined : { tag, isArchived: holdsTag };
  const caveats: Caveat[] = [];
  if (copy && tag && tagWasAt) {
    const archived: Swhid = { kind: "rev", id: tagWasAt, origin, visit: copy.snapshot };
    caveats.push({ kind: "moved-tag", tag, archived, archivedAt: copy.date });
  }

  const revision = await archive.revision(commit);
  if (!revision.ok) return revision;
  if (!revision.value) return ok({ kind: "not-archived", release, caveats });

  const visit = leadsToCommit ? copy?.snapshot : undefined;
  const root: Swhid = { kind: "dir", id: revision.value.directory, origin, visit, anchor: commit };
  const ofCommit: Swhid = { kind: "rev", id: commit, origin, visit };
  const kinds = [root, ofCommit];
  if (tagObject) kinds.push({ kind: "rel", id: tagObject, origin, visit });
  if (visit) kinds.push({ kind: "snp", id: visit, origin });
  const committedOn = revision.value.committer_date;
  const tags = (listing?.refs ?? [])
    .filter((ref) => ref.name.startsWith(TAGS) && commitOf(ref) === commit)
    .slice(0, MAX_TAGS)
    .map(({ name }) => name.slice(TAGS.length));
  const citable = (swhid: Swhid, size?: number): Result<Citation> =>
    ok({
      kind: "citable",
      swhid,
      others: kinds.filter((other) => other !== swhid),
      root,
      commit,
      size,
      committedOn,
      tags,
      release,
      caveats,
    });

  if (!path) return citable(scene.kind === "commit" ? ofCommit : root);

  const entry = await archive.entry(root.id, path);
  if (!entry.ok) return entry;
  if (!entry.value) return ok({ kind: "no-such-path", path, root, caveats });
  const { type, target, status, length } = entry.value;
  if (type === "rev") return ok({ kind: "submodule", path, root, commit: target, caveats });
  if (type === "dir") return citable({ ...root, id: target, path });
  if (status === "absent") return ok({ kind: "not-kept", path, root, caveats });
  return citable(
    { ...root, kind: "cnt", id: target, path, lines: "lines" in scene ? scene.lines : undefined },
    length ?? undefined,
  );
}
