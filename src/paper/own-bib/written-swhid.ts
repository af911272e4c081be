// Whether the SWHID that an entry has is still that of the version which it cites.
import { partsOfSwhid, type Swhid } from "../../archive/swhid.ts";
import type { CitingEntry } from "./citing-entries.ts";

/** A folder or a file in a commit stands for that commit. */
const versionOf = ({ kind, id, anchor, origin }: Swhid): Swhid =>
  anchor ? { kind: "rev", id: anchor } : { kind, id, origin };

/** A reference to a file or a folder would become one to the whole version. */
export function isReplaceable({ earlier }: CitingEntry): boolean {
  const parts = earlier && partsOfSwhid(earlier.swhid);
  return parts !== undefined && parts.kind !== "cnt" && !(parts.anchor && parts.path);
}

/** `uncompared`: we wrote one of another kind, such as a release's where there is now a commit's. It may be the same code. */
export function standingOf(entry: CitingEntry, cited: string): "has-swhid" | "other-swhid" | "uncompared-swhid" {
  const right = versionOf(partsOfSwhid(cited));
  const written = entry.swhids.map((each) => versionOf(partsOfSwhid(each)));
  if (written.some(({ id }) => id === right.id)) return "has-swhid";
  // One version has different folders and releases in git, in a registry and in a deposit.
  const isComparable = ({ kind, origin }: Swhid) =>
    kind === right.kind && (kind === "rev" || origin === right.origin || entry.earlier !== undefined);
  if (written.some(isComparable)) return "other-swhid";
  return isReplaceable(entry) ? "uncompared-swhid" : "has-swhid";
}
