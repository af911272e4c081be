import type { RowRecord } from "./records.ts";

export function toJson(rows: RowRecord[], now: number): string {
  return `${JSON.stringify({ format: "heirloom-list", version: 1, exportedAt: new Date(now), rows }, null, 2)}\n`;
}
