import type { Capture } from "../../../src/archive/history.ts";
import type { Clients } from "../../../src/engine/check/clients.ts";
import type { Ledger } from "./ledger.ts";

/** What the checks of one run share. */
export interface Run {
  clients: Clients;
  ledger: Ledger;
  /** The archive's copies of the git repositories checked so far. */
  copies: Capture[];
}

export type Check = [heading: string, perform: (run: Run) => Promise<void>];
