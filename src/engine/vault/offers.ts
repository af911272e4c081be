import type { Remains } from "../cite/rescue.ts";
import type { Wish } from "./order.ts";

export interface HistoryOffer {
  wish: Wish;
  /** When a later copy was made, which does not have the version that the link names. */
  laterAt?: number;
  isPartial?: boolean;
  /** The link's commit, if the archive is not known to hold it through this copy. */
  unplacedCommit?: string;
}

/** The last visit, unless only an earlier one has the version that is named. A date names none, and wants the last. */
export function historyOffer(
  { capture, later, root }: Pick<Remains, "capture" | "later" | "root">,
  isByDate = false,
): HistoryOffer | undefined {
  const visit = (isByDate && later) || capture;
  return (
    visit && {
      wish: { kind: "history", id: visit.snapshot, address: visit.origin, archivedAt: visit.date },
      laterAt: isByDate ? undefined : later?.date,
      isPartial: visit.isPartial,
      unplacedCommit: root?.origin ? undefined : root?.anchor,
    }
  );
}
