// Which checks a run makes, in order. A new one is a file beside this, and a line here.

import type { Capture } from "../../../src/archive/history.ts";
import { matchRegistry } from "../../../src/registries/table.ts";
import { checkObjects, checkUnknownOrigin } from "./archive.ts";
import type { Check, Run } from "./check.ts";
import { checkArchiveLog } from "./dates.ts";
import { checkDeposit } from "./deposit.ts";
import { checkPackage } from "./package.ts";
import { checkRename } from "./rename.ts";
import { checkRepository } from "./repository.ts";
import { checkPrefix, checkVault } from "./rescue.ts";
import { REGISTERED, RENAMED, REPOSITORIES } from "./samples.ts";

function checkAddress(run: Run, address: string): Promise<void> {
  const pointed = matchRegistry(address);
  if (!pointed) return checkRepository(run, address);
  const { registry } = pointed;
  return registry.kind === "deposits"
    ? checkDeposit(run, { ...pointed, registry })
    : checkPackage(run, { ...pointed, registry });
}

const ofAddress = (address: string): Check => [address, (run) => checkAddress(run, address)];

/** One copy is enough, and each request about it costs one of 120 an hour. */
const inFirstCopy =
  (check: (run: Run, copy: Capture) => Promise<void>) =>
  async (run: Run): Promise<void> => {
    const [copy] = run.copies;
    if (copy) await check(run, copy);
    else run.ledger.note("not checked: no repository above has a copy");
  };

const OF_SAMPLES: Check[] = [
  ...[...REPOSITORIES, ...REGISTERED].map(ofAddress),
  [`${RENAMED.from}, which was renamed`, (run) => checkRename(run, RENAMED)],
];

const OF_ARCHIVE: Check[] = [
  ["The archive", checkUnknownOrigin],
  ["The archive's objects", inFirstCopy(checkObjects)],
  ["The archive's search by prefix", inFirstCopy(checkPrefix)],
  ["The archive's Vault", inFirstCopy(checkVault)],
  ["The archive's log", inFirstCopy(checkArchiveLog)],
];

/** Any addresses take the place of the samples. */
export const planFor = (addresses: string[]): Check[] => [
  ...(addresses.length > 0 ? addresses.map(ofAddress) : OF_SAMPLES),
  ...OF_ARCHIVE,
];
