// The archive's own answers: a 404, and the way from a snapshot to a file.
import type { Capture } from "../../../src/archive/history.ts";
import { findCommit } from "../../../src/archive/snapshot.ts";
import { snapshotId } from "../../../src/archive/snapshot-id.ts";
import { coreSwhid } from "../../../src/archive/swhid.ts";
import { ok } from "../../../src/base/net/result.ts";
import type { Run } from "./check.ts";

export async function checkUnknownOrigin({ clients, ledger }: Run): Promise<void> {
  const unknown = await clients.archive.latestVisit("https://example.org/no/such/origin");
  ledger.expect("an unknown origin gets the archive's own 404", unknown, (visit) => visit === null);
}

export async function checkObjects(
  { clients: { archive }, ledger }: Run,
  { origin, snapshot }: Capture,
): Promise<void> {
  const page = ledger.expect("the snapshot can be read", await archive.snapshotPage(snapshot, ""), Boolean);
  if (page?.next_branch === null) {
    const branches = Object.entries(page.branches).map(([name, branch]) => ({
      nameBytes: Buffer.from(name),
      type: branch?.target_type ?? "dangling",
      target: branch?.target ?? "",
    }));
    ledger.expect("it hashes to its id", ok(await snapshotId(branches)), (id) => id === snapshot);
  }
  const anchor = ledger.expect(
    "its HEAD leads to a commit",
    await findCommit(archive, snapshot, ["HEAD"]),
    Boolean,
  )?.commit;
  const id = anchor && ledger.expect("the commit has a directory", await archive.revision(anchor), Boolean)?.directory;
  if (!id) return;
  const entries = ledger.expect("the directory can be listed", await archive.directory(id), Boolean);
  const file = entries?.find(
    ({ type, status, length }) => type === "file" && status !== "absent" && (length ?? 0) < 100_000,
  );
  if (!file) return;
  ledger.expect(
    "a path leads to its file",
    await archive.entry(id, file.name),
    (entry) => entry?.target === file.target,
  );
  ledger.expect("the file's bytes hash to its id", await archive.content(file.target), Boolean);
  ledger.expect(
    "the directory is known",
    await archive.known([coreSwhid({ kind: "dir", id })]),
    ({ size }) => size === 1,
  );
  ledger.expect(
    "a search finds the origin",
    await archive.searchOrigins(origin.replace(/^\w+:\/\//, "").toUpperCase()),
    (found) => found.origins.includes(origin),
  );
}
