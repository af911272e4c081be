import { permalink } from "../../archive/links.ts";
import { plainAddress } from "../../base/text/addresses.ts";
import type { State } from "../../engine/verdict/status.ts";
import { rowLabel, whereItStood } from "../list/list-words.ts";
import type { Source } from "../list/row.ts";
import type { Shown } from "../list/tally.ts";

/** One row, as every table export tells it. This is also the shape in the JSON file: see docs/list.md. */
export interface RowRecord {
  link: string;
  repository: string | null;
  version: string | null;
  places: string[];
  state: State;
  verdict: string;
  notes: string[];
  archivedAt: string | null;
  changedAt: string | null;
  checkedAt: string | null;
  swhid: string | null;
  /** `newest` where the link names no version, so that the SWHID may not be what the author used. */
  swhidOf: "named" | "newest" | null;
  permalink: string | null;
}

const stamp = (time: number | undefined): string | null => (time === undefined ? null : new Date(time).toJSON());

export function recordOf(shown: Shown, sources: Source[]): RowRecord {
  const { row, state, notes } = shown;
  const { answer } = row;
  const swhid = answer?.swhid ?? null;
  return {
    link: answer?.link ?? row.link,
    repository: answer?.repository ?? row.repository ?? null,
    version: row.version ?? null,
    places: whereItStood(row, sources),
    state,
    verdict: rowLabel(shown),
    notes: [...notes, ...(answer?.caveats ?? []).map(({ text }) => text)],
    archivedAt: stamp(answer?.archivedAt),
    changedAt: stamp(answer?.changedAt),
    checkedAt: stamp(answer?.checkedAt),
    swhid,
    swhidOf: swhid === null ? null : row.repository && !row.version ? "newest" : "named",
    permalink: swhid && plainAddress(permalink(swhid)),
  };
}

export const dayOf = (time: string | null): string => time?.slice(0, 10) ?? "";
