import { countUnchecked, type OtherRecord, type RowRecord } from "./records.ts";

export function toJson(rows: RowRecord[], now: number, otherLinks: OtherRecord[] = []): string {
  const file = {
    format: "heirloom-list",
    version: 1,
    exportedAt: new Date(now),
    unchecked: countUnchecked(rows),
    rows,
    otherLinks,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
