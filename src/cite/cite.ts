import type { Archive } from "../archive/client.ts";
import type { Capture } from "../archive/history.ts";
import { findCommit } from "../archive/snapshot.ts";
import type { Swhid } from "../archive/swhid.ts";
import type { Clients } from "../check/clients.ts";
import { gitUrlOf, whyIdsDiffer } from "../check/identify.ts";
import type { Report } from "../check/report.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Match } from "../forges/match.ts";
import type { Scene } from "../forges/scene.ts";
import { usesSha256 } from "../git/listing.ts";
import { ok, type Result } from "../net/result.ts";
import type { Citable, Citation } from "./citation.ts";
import { type Context, NO_CONTEXT, readContext } from "./context.ts";
import { resolveVersion, type Version } from "./version.ts";

/** The identifier of what is on screen, offered only if the archive holds that very object. */
export async function cite(
  clients: Clients,
  { repository, scene }: Pick<Match, "repository" | "scene">,
  report: Report & { record: ForgeRecord },
): Promise<Result<Citation>> {
  const { archive, http, listings } = clients;
  const { record, capture } = report;
  if (whyIdsDiffer(record)) return citeLastArchived(archive, report);

  const gitUrl = gitUrlOf(repository, record);
  const read = gitUrl ? await listings.recent(gitUrl) : undefined;
  const listing = (read?.ok && read.value) || undefined;
  if (listing && usesSha256(listing)) return citeLastArchived(archive, report);

  const resolved = await resolveVersion({ http, repository, record, listing }, scene);
  if (!resolved.ok) return resolved;
  const version = resolved.value;
  if (typeof version === "string")
    return scene.kind === "home" ? citeLastArchived(archive, report) : ok({ kind: "unresolved", why: version });

  const context = capture ? await readContext(archive, capture, listing, version) : ok(NO_CONTEXT);
  return context.ok ? describe(archive, scene, version, capture, context.value) : context;
}

/** Where the version on screen cannot be named in the archive's terms, the archived one is offered as such. */
async function citeLastArchived(archive: Archive, { capture, status }: Report): Promise<Result<Citation>> {
  if (!capture || (status.state !== "current" && status.state !== "unverified")) return ok({ kind: "not-archived" });
  const head = await findCommit(archive, capture.snapshot, ["HEAD"]);
  if (!head.ok) return head;
  if (!head.value) return ok({ kind: "unresolved", why: "refs-unreadable" });
  const citation = await describe(archive, { kind: "home" }, { commit: head.value.commit, path: "" }, capture, {
    leadsToCommit: true,
    holdsTag: false,
  });
  return citation.ok && citation.value.kind === "citable"
    ? ok({ ...citation.value, subject: "archived-root" })
    : citation;
}

async function describe(
  archive: Archive,
  scene: Scene,
  { commit, path, tag }: Version,
  capture: Capture | undefined,
  context: Context,
): Promise<Result<Citation>> {
  const release = tag && { tag: tag.name, isArchived: context.holdsTag };
  const revision = await archive.revision(commit);
  if (!revision.ok) return revision;
  if (!revision.value) return ok({ kind: "not-archived", release });

  const origin = capture?.origin;
  const visit = context.leadsToCommit ? capture?.snapshot : undefined;
  const root: Swhid = { kind: "dir", id: revision.value.directory, origin, visit, anchor: commit };
  const ofCommit: Swhid = { kind: "rev", id: commit, origin, visit };
  const kinds = [root, ofCommit];
  if (context.release) kinds.push({ kind: "rel", id: context.release, origin, visit });
  if (visit) kinds.push({ kind: "snp", id: visit, origin });
  const committedAt = revision.value.date ?? undefined;
  const citable = (subject: Citable["subject"], swhid: Swhid): Result<Citation> =>
    ok({
      kind: "citable",
      subject,
      swhid,
      others: kinds.filter((other) => other !== swhid),
      commit,
      committedAt,
      release,
    });

  if (scene.kind === "commit") return citable("commit", ofCommit);
  if (!path) return citable("root", root);

  const entry = await archive.entry(root.id, path);
  if (!entry.ok) return entry;
  if (!entry.value) return ok({ kind: "unresolved", why: "no-such-path" });
  const { type, target, status } = entry.value;
  if (type === "rev") return ok({ kind: "submodule", path, commit: target });
  if (type === "dir") return citable("directory", { ...root, id: target, path });
  if (status === "absent") return ok({ kind: "unresolved", why: "not-kept" });
  return citable("file", {
    ...root,
    kind: "cnt",
    id: target,
    path,
    lines: scene.kind === "code" ? scene.lines : undefined,
  });
}
