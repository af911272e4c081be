import { useRef, useState } from "preact/hooks";
import { STATES } from "../../../engine/verdict/status.ts";
import { assessRow, type Shown } from "../../../paper/answers/tally.ts";
import { GROUPS } from "../../../words/assessment/groups.ts";

type Compare = (left: Shown, right: Shown) => number;

const collator = new Intl.Collator(undefined, { numeric: true });
const rank = (shown: Shown): number =>
  GROUPS.indexOf(assessRow(shown).group) * STATES.length + STATES.indexOf(shown.state);

const COLUMNS = {
  state: (left, right) => rank(left) - rank(right),
  link: (left, right) => collator.compare(left.row.id, right.row.id),
  where: (left, right) => left.row.order - right.row.order,
  archived: (left, right) => (left.row.finding?.archivedAt ?? 0) - (right.row.finding?.archivedAt ?? 0),
} satisfies Record<string, Compare>;
export type Column = keyof typeof COLUMNS;

interface Sort {
  column: Column;
  sign: 1 | -1;
}

/**
 * Unless a column is chosen, the rows that need attention come first. They move up once a check is over, and stay there
 * when they are dealt with, so that no row slips away from under the pointer.
 */
export function useRowOrder(
  shown: Shown[],
  isSettled: boolean,
): { sort: Sort | undefined; compare: Compare; turn(column: Column): void } {
  const [sort, setSort] = useState<Sort>();
  const { current: raised } = useRef(new Set<string>());
  if (isSettled)
    for (const each of shown) if (each.row.isTicked && assessRow(each).needsAttention) raised.add(each.row.id);
  const isLow = ({ row }: Shown) => Number(!raised.has(row.id));
  return {
    sort,
    compare: (left, right) =>
      sort ? sort.sign * COLUMNS[sort.column](left, right) : isLow(left) - isLow(right) || COLUMNS.where(left, right),
    turn(column) {
      if (sort?.column !== column) setSort({ column, sign: 1 });
      else setSort(sort.sign > 0 ? { column, sign: -1 } : undefined);
    },
  };
}
