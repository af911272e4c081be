import { isWithdrawal } from "../../engine/judge/finding.ts";
import type { State } from "../../engine/verdict/status.ts";
import { isOpen } from "../checking/open-rows.ts";
import type { Row } from "../list/row.ts";

/** What the answer at the top of the page counts, in its order. */
export const GROUPS = [
  "archived",
  "unsaved",
  "saving",
  "gone",
  "missing",
  "doubtful",
  "withdrawn",
  "empty",
  "waiting",
  "trouble",
  "unchecked",
] as const;
export type Group = (typeof GROUPS)[number];

const GROUP_OF: Record<State, Group> = {
  current: "archived",
  elsewhere: "archived",
  outdated: "unsaved",
  absent: "unsaved",
  failed: "unsaved",
  unverified: "unsaved",
  saving: "saving",
  gone: "gone",
  private: "gone",
  empty: "empty",
  limited: "waiting",
  unreachable: "trouble",
  idle: "unchecked",
  checking: "unchecked",
};

/** A row as it is shown and exported: with the state that it has at this moment. */
export interface Shown {
  row: Row;
  state: State;
  /** Given while a check or a save has more to say than the finding. */
  label?: string;
  notes?: string[];
}

/** A row counts as one to save only if a save would help, which it cannot for a SWHID, say. */
export function groupOf({ row: { finding }, state }: Shown): Group {
  const group = GROUP_OF[state];
  if (group === "trouble" && finding && isWithdrawal(finding)) return "withdrawn";
  if (group !== "unsaved" || finding?.save) return group;
  return state === "absent" || (state === "outdated" && finding?.grounds.kind === "package") ? "missing" : "doubtful";
}

export interface Tally extends Record<Group, number> {
  total: number;
  /** In whatever group. */
  open: number;
  /** Of those that are gone. Absent until the archive has been asked about some. */
  recoverable?: number;
}

export function tally(shown: Shown[]): Tally {
  const counts: Tally = {
    total: 0,
    open: 0,
    archived: 0,
    unsaved: 0,
    saving: 0,
    gone: 0,
    missing: 0,
    doubtful: 0,
    withdrawn: 0,
    empty: 0,
    waiting: 0,
    trouble: 0,
    unchecked: 0,
  };
  for (const each of shown.filter(({ row }) => row.isTicked)) {
    const rescue = each.row.finding?.rescue;
    counts.total++;
    if (isOpen(each.row)) counts.open++;
    counts[groupOf(each)]++;
    if (rescue) counts.recoverable = (counts.recoverable ?? 0) + Number(rescue === "exact");
  }
  return counts;
}
