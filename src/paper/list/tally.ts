import type { State } from "../../engine/verdict/status.ts";
import type { Row } from "./row.ts";

/** What the answer at the top of the page counts, in its order. */
export const GROUPS = [
  "archived",
  "unsaved",
  "saving",
  "gone",
  "missing",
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
  /** Where a save has more to say than the state's name. */
  label?: string;
  notes: string[];
}

/** A SWHID that the archive lacks names no address to save. */
export const groupOf = ({ row, state }: Shown): Group =>
  state === "absent" && !row.repository ? "missing" : GROUP_OF[state];

export interface Tally extends Record<Group, number> {
  total: number;
  /** Of those that are gone. Absent until the archive has been asked about some. */
  recoverable?: number;
}

export function tally(shown: Shown[]): Tally {
  const counts: Tally = {
    total: 0,
    archived: 0,
    unsaved: 0,
    saving: 0,
    gone: 0,
    missing: 0,
    empty: 0,
    waiting: 0,
    trouble: 0,
    unchecked: 0,
  };
  for (const each of shown.filter(({ row }) => row.isTicked)) {
    const rescue = each.row.answer?.rescue;
    counts.total++;
    counts[groupOf(each)]++;
    if (rescue) counts.recoverable = (counts.recoverable ?? 0) + Number(rescue === "exact");
  }
  return counts;
}
