import { countUnchecked, type RowRecord } from "./records.ts";

export function toJson(rows: RowRecord[], now: number): string {
  const file = {
    format: "heirloom-list",
    version: 1,
    exportedAt: new Date(now),
    unchecked: countUnchecked(rows),
    rows,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
