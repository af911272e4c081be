// What a rescue needs of the archive: the search below an owner's address, and the Vault.
import type { Capture } from "../../../src/archive/history.ts";
import { originsUnder } from "../../../src/archive/search.ts";
import { fail, ok } from "../../../src/base/net/result.ts";
import type { Run } from "./check.ts";

export async function checkPrefix({ clients, ledger }: Run, { origin }: Capture): Promise<void> {
  const owner = origin.slice(0, origin.lastIndexOf("/"));
  const { origins, cutBy } = await originsUnder(clients.archive, owner);
  if (cutBy === "length") ledger.note("the search was cut short, as the product would say");
  const answer = cutBy && cutBy !== "length" ? fail(cutBy) : ok(origins);
  ledger.expect(`a search below ${owner} finds ${origin}`, answer, (found) => found.includes(origin));
}

/** It starts no cooking, so it cannot tell whether a bundle would be built. */
export async function checkVault({ clients, ledger }: Run, { snapshot }: Capture): Promise<void> {
  const task = await clients.archive.vault({ kind: "snp", id: snapshot }, "follow-cooking");
  const seen = ledger.expect("it answers about the snapshot's git-bare bundle", task, () => true);
  if (seen !== undefined) ledger.note(seen ? `that bundle is ${seen.stage}` : "nobody has asked for that bundle");
}
