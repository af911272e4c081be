import type { Network } from "../../src/base/net/http.ts";
import type { Run } from "./live/check.ts";
import { productClients } from "./live/clients.ts";
import { Ledger } from "./live/ledger.ts";
import { planFor } from "./live/plan.ts";

/**
 * Sets real services against what the product expects of them: for the addresses, or else for the samples. It only
 * reads. Returns the number of mismatches.
 */
export async function checkLive(
  fetch: Network["fetch"],
  addresses: string[],
  print: (line: string) => void,
): Promise<number> {
  const run: Run = { clients: productClients(fetch), ledger: new Ledger(print), copies: [] };
  for (const [heading, perform] of planFor(addresses)) {
    print(heading);
    await perform(run).catch((error: unknown) => run.ledger.mismatch("the check runs to its end", String(error)));
  }
  return run.ledger.mismatches;
}
