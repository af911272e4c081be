import type { Archive } from "../../archive/client.ts";
import { EMPTY_SNAPSHOT } from "../../archive/copies.ts";
import { findCommit } from "../../archive/snapshot.ts";
import type { Swhid } from "../../archive/swhid.ts";
import type { Listing } from "../../base/git/listing.ts";
import { isWithdrawn, ok, type Result } from "../../base/net/result.ts";
import type { Report } from "../check/report.ts";

/** The default branch's commit where that is shown to be held. Else the last copy's, or until that is read, the whole copy. */
export async function newestArchived(
  archive: Archive,
  { status, capture }: Report,
  listing: Listing | undefined,
): Promise<Result<Swhid | undefined>> {
  const head = listing?.refs.find(({ name }) => name === "HEAD")?.target;
  if (head && status.state === "elsewhere") return ok({ kind: "rev", id: head });
  if (!capture || capture.snapshot === EMPTY_SNAPSHOT) return ok(undefined);
  const { origin, snapshot: visit } = capture;
  if (head && status.state === "current" && status.basis.kind === "refs" && status.basis.reach === "all")
    return ok({ kind: "rev", id: head, origin, visit });

  const then = await findCommit(archive, visit, ["HEAD"]);
  if (!then.ok && isWithdrawn(then.failure)) return then;
  return ok(
    then.ok && then.value ? { kind: "rev", id: then.value.commit, origin, visit } : { kind: "snp", id: visit, origin },
  );
}
