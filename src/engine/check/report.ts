import type { Vcs } from "../../archive/client.ts";
import type { Capture, History } from "../../archive/history.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Status } from "../verdict/status.ts";

/** How long the outcome of a check is trusted. */
export const VERDICT_LIFE_MS = 5 * 60_000;

export interface SaveTarget {
  origin: string;
  vcs: Vcs;
}

/** The outcome of a check. */
export interface Report {
  status: Status;
  checkedAt: number;
  /** Set once the report is cached. */
  expiresAt?: number;
  /** Present only for a repository that is shown, or vouched, to be public. Nothing else may be told to the archive. */
  record?: ForgeRecord;
  /** The forge could not be read, and `record` rests on the user's word that the repository is public. */
  isVouchedFor?: boolean;
  /** A bot filter seems to be all that keeps the archive from being asked. */
  mayAskAnyway?: boolean;
  /** Whether the archive has the targets of these refs, named by their snapshot id, under any address. */
  content?: { refs: string; isHeld: boolean };
  /** The spellings that were looked up with success. */
  histories: History[];
  /** The complete visit that the verdict is about. */
  capture?: Capture;
  /** Absent while it is not known which origin a save should go to. */
  target?: SaveTarget;
}
