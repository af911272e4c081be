import type { Archive } from "../../archive/client.ts";
import type { Swhid } from "../../archive/swhid.ts";
import { commitOf, type Listing, TAGS } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Scene } from "../../forges/scene.ts";
import type { PATH_OUTCOMES } from "../verdict/version-verdict.ts";
import type { ArchivedCommit } from "./archived-commit.ts";
import type { Citation } from "./citation.ts";
import { type Named, tagOf } from "./version.ts";
import { factsOf } from "./version-facts.ts";

const MAX_TAGS = 20;

/** The identifier of a version's commit, folder or file, given only if the archive holds that very object. */
export async function identifyVersion(
  archive: Archive,
  scene: Scene,
  named: Named,
  archived: ArchivedCommit,
  listing?: Listing,
): Promise<Result<Citation>> {
  const { commit, path, namedBy } = named;
  const { swhid: ofCommit, holdsTag, release: tagObject } = archived;
  const { origin, visit } = ofCommit;
  const tag = tagOf(named);
  const release = tag === undefined || holdsTag === undefined ? undefined : { tag, isArchived: holdsTag };
  const facts = factsOf(named, archived);
  const about = (is: (typeof PATH_OUTCOMES)[number], submodule?: string) => ({
    namedBy,
    caveats: [...named.caveats, ...archived.caveats],
    facts: { ...facts, path: facts.path && { name: path, is, commit: submodule } },
  });

  const revision = archived.held === "nowhere" ? ok(null) : await archive.revision(commit);
  if (!revision.ok) return revision;
  if (!revision.value)
    return ok({ kind: "not-archived", release, ...about("unchecked"), facts: { ...facts, held: "nowhere" } });

  const root: Swhid = { kind: "dir", id: revision.value.directory, origin, visit, anchor: commit };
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
      ...about("there"),
    });

  if (!path) return citable(scene.kind === "commit" ? ofCommit : root);

  const entry = await archive.entry(root.id, path);
  if (!entry.ok) return entry;
  if (!entry.value) return ok({ kind: "no-such-path", path, root, ...about("no-such-path") });
  const { type, target, status, length } = entry.value;
  if (type === "rev") return ok({ kind: "submodule", path, root, commit: target, ...about("submodule", target) });
  if (type === "dir") return citable({ ...root, id: target, path });
  if (status === "absent") return ok({ kind: "not-kept", path, root, ...about("not-kept") });
  return citable(
    { ...root, kind: "cnt", id: target, path, lines: "lines" in scene ? scene.lines : undefined },
    length ?? undefined,
  );
}
