// What a forge says of a repository, through its API and through git.
import type { Listing } from "../../../src/base/git/listing.ts";
import { ok } from "../../../src/base/net/result.ts";
import { askForge } from "../../../src/forges/client.ts";
import type { ForgeRecord } from "../../../src/forges/handler.ts";
import { matchAddress, type Repository } from "../../../src/forges/match.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import type { Run } from "./check.ts";

export const expectRepository = ({ ledger }: Run, address: string): Repository | undefined =>
  ledger.expect("the address is a repository's", ok(matchAddress(address, builtInSites)?.repository), Boolean);

export async function expectRecord({ clients, ledger }: Run, { api }: Repository): Promise<ForgeRecord | undefined> {
  if (!api) return undefined;
  return ledger.expect(
    "the API gives a public record",
    await askForge(clients.http, api),
    (reply): reply is ForgeRecord => typeof reply === "object" && reply?.isPublic === true,
  );
}

export async function expectRefs({ clients, ledger }: Run, { gitUrl }: Repository): Promise<Listing | undefined> {
  if (!gitUrl) return undefined;
  const listing = await clients.listings.fresh(gitUrl);
  return ledger.expect(`git lists its refs at ${gitUrl}`, listing, (read) => read?.refs.length) ?? undefined;
}

export async function checkHead(
  { clients: { http }, ledger }: Run,
  repository: Repository,
  record: ForgeRecord,
  head: string,
): Promise<void> {
  const tip = repository.tip?.(record);
  if (tip)
    ledger.expect(
      "the API's newest commit is git's HEAD",
      await askForge(http, tip),
      (reply) => typeof reply === "object" && reply.commit === head,
    );
  const commit = repository.commit?.(head.slice(0, 12));
  if (commit) ledger.expect("the API resolves a short id", await askForge(http, commit), (id) => id === head);
}
