import type { Archive } from "../../archive/client.ts";
import type { Capture } from "../../archive/history.ts";
import type { PastCopies } from "../../archive/past-copies.ts";
import type { Failure } from "../../base/net/result.ts";
import type { Forge } from "./forge-refs.ts";

/** A repository, as far as finding a version in it goes. */
export interface Ground {
  archive: Archive;
  forge: Forge;
  /** Its last copies, the best first. */
  copies: Capture[];
  past: PastCopies;
  address: string;
  /** Called when the forge would not give its history, which it may do another time. */
  onHistoryRefused?(failure: Failure): void;
}
