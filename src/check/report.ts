import type { Vcs } from "../archive/client.ts";
import type { Capture, History } from "../archive/history.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Status } from "../status/status.ts";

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
  /** Present only for a repository that is shown to be public. Nothing else may be told to the archive. */
  record?: ForgeRecord;
  /** The spellings that were looked up with success. */
  histories: History[];
  /** The complete visit that the verdict is about. */
  capture?: Capture;
  /** Absent while it is not known which origin a save should go to. */
  target?: SaveTarget;
}
