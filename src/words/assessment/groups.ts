import type { State } from "../../engine/verdict/status.ts";

/** In the order in which the headline counts them. */
export const GROUPS = [
  "archived",
  "unversioned",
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

/** Going by the state alone. */
export const GROUP_OF: Record<State, Group> = {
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
