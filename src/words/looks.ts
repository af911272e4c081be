import { isWithdrawn } from "../base/net/result.ts";
import type { State, Status } from "../engine/verdict/status.ts";
import { t } from "./text.ts";

export interface Look {
  /** An SVG path on a grid of 24, to be stroked. */
  glyph: string;
  /** Outlined states have no colours of their own. */
  fill?: string;
  ink?: string;
}

export const LOOKS: Record<State, Look> = {
  idle: { glyph: "M11 5.5a5.5 5.5 0 1 0 .01 0M15.2 15.2 18.5 18.5" },
  checking: { glyph: "M6.5 12h.5M11.75 12h.5M17 12h.5" },
  current: { glyph: "M6.5 12.5l3.7 3.7 7.3-8.2", fill: "#1a7f45", ink: "#fff" },
  outdated: { glyph: "M18 13a6 6 0 1 1-1.5-5M17 4.5v4h-4", fill: "#f5c518", ink: "#3b2f00" },
  absent: { glyph: "M12 6.5v11M6.5 12h11", fill: "#6b7280", ink: "#fff" },
  elsewhere: { glyph: "M5.5 9h12M14.5 6l3 3-3 3M18.5 15h-12M9.5 12l-3 3 3 3", fill: "#0b7a85", ink: "#fff" },
  failed: { glyph: "M12 6.5v6.5M12 17.3v.2", fill: "#8a5a32", ink: "#fff" },
  saving: { glyph: "M12 5.5v8M8.5 10.5 12 14l3.5-3.5M7 18h10", fill: "#b4ecc3", ink: "#0f4d29" },
  unverified: { glyph: "M9 9.2a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.1-1.5 2M12 17.5v.2", fill: "#fcf0b8", ink: "#574500" },
  private: { glyph: "M7 11h10v7H7zM9 11V8.5a3 3 0 0 1 6 0V11", fill: "#cf2f36", ink: "#fff" },
  empty: { glyph: "M12 6.5a5.5 5.5 0 1 0 .01 0M6 18 18 6" },
  limited: { glyph: "M8 6h8c0 4-4 4-4 6s4 2 4 6H8c0-4 4-4 4-6S8 10 8 6", fill: "#f68b2c", ink: "#3d1c00" },
  unreachable: {
    glyph: "M6 6l12 12M5 11l2-1.4M12.5 8A10 10 0 0 1 19 11M8.5 14.3l2.3-1.1M12 17.7v.2",
    fill: "#2563d6",
    ink: "#fff",
  },
  gone: {
    glyph: "M6.5 18.5V11a5.5 5.5 0 0 1 11 0v7.5l-2.7-2-2.8 2-2.8-2zM10 11v.2M14 11v.2",
    fill: "#7c4ddb",
    ink: "#fff",
  },
};

export function labelNameOf(status: Status) {
  if (status.state === "saving") return `stage_${status.stage}` as const;
  if (status.state === "failed" && status.reason === "save-rejected") return "state_rejected";
  if (status.state === "failed" && status.reason === "not-public") return "state_not_sent";
  if (status.state === "unreachable" && isWithdrawn(status.failure)) return "state_withdrawn";
  if (status.state === "absent" && !status.lacksContent) return "state_no_copy_here";
  return `state_${status.state}` as const;
}

/** A few words for the state. Colour alone never carries it. */
export const labelOf = (status: Status): string => t(labelNameOf(status));
