import type { State } from "../../engine/verdict/status.ts";
import { type Assessment, assess } from "../../words/assessment/assess.ts";
import { GROUPS, type Group } from "../../words/assessment/groups.ts";
import { isOpen } from "../checking/open-rows.ts";
import type { Row } from "../list/row.ts";

/** A row as it is shown and exported: with the state that it has at this moment. */
export interface Shown {
  row: Row;
  state: State;
  /** Given while a check or a save has more to say than the finding. */
  label?: string;
  notes?: string[];
}

export const assessRow = ({ row: { finding, isGuess }, state }: Pick<Shown, "row"> & Partial<Shown>): Assessment =>
  assess(finding, { state, isGuess });

export interface Tally {
  total: number;
  /** How many rows each group has, in the groups' order. Empty ones are left out. */
  groups: Map<Group, number>;
  /** In whatever group. */
  open: number;
  /** Of those that are gone. Absent until the archive has been asked about some. */
  recoverable?: number;
}

export function tally(shown: Shown[]): Tally {
  const ticked = shown.filter(({ row }) => row.isTicked);
  const groups = new Map(GROUPS.map((group) => [group, 0]));
  const rescues: string[] = [];
  for (const each of ticked) {
    const { group } = assessRow(each);
    const rescue = each.row.finding?.rescue;
    groups.set(group, (groups.get(group) ?? 0) + 1);
    if (group === "gone" && rescue) rescues.push(rescue);
  }
  return {
    total: ticked.length,
    groups: new Map([...groups].filter(([, count]) => count > 0)),
    open: ticked.filter(({ row }) => isOpen(row)).length,
    recoverable: rescues.length > 0 ? rescues.filter((rescue) => rescue === "exact").length : undefined,
  };
}

export const isUnchecked = ({ total, groups, open }: Tally): boolean =>
  (groups.get("unchecked") ?? 0) === total && open === 0;
