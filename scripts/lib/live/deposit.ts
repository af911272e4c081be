// One deposit of a release from a forge: its record, its tag, its concept, and the archive's copy.
import { readDepositSwhid } from "../../../src/archive/find-swhids.ts";
import { lastPackageCopy } from "../../../src/archive/packages.ts";
import { objectsIn, partsOfSwhid } from "../../../src/archive/swhid.ts";
import { tagsIn } from "../../../src/base/git/listing.ts";
import { ok } from "../../../src/base/net/result.ts";
import { askRegistry } from "../../../src/engine/packages/ask-registry.ts";
import { repositoryAmong } from "../../../src/forges/links.ts";
import { wordsOf } from "../../../src/forges/scene.ts";
import type { DepositRecord, DepositRegistry } from "../../../src/registries/registry.ts";
import { matchRegistry, type Pointed } from "../../../src/registries/table.ts";
import type { Run } from "./check.ts";
import { expectRefs, expectRepository } from "./forge.ts";

async function checkTag(run: Run, { links }: DepositRecord): Promise<void> {
  const code = repositoryAmong(links, []);
  const tag = code && wordsOf(code.scene);
  run.ledger.expect("it links to a version of a repository", ok(links), () => tag);
  if (!code || !tag) return;
  const repository = expectRepository(run, code.repository);
  const listing = repository && (await expectRefs(run, repository));
  if (listing)
    run.ledger.expect(`${tag} is a tag there`, ok([...tagsIn(listing).keys()]), (tags) => tags.includes(tag));
}

async function checkSwhid({ clients, ledger }: Run, { swhid: written = "", origin }: DepositRecord): Promise<void> {
  const read = readDepositSwhid(written);
  ledger.expect(
    "it has a SWHID, whose origin is its concept's DOI",
    ok(written),
    () => read.ok && origin && partsOfSwhid(read.value).origin === origin,
  );
  if (!read.ok) return;
  const objects = objectsIn(read.value);
  ledger.expect("the archive holds every object in the SWHID", await clients.archive.known(objects), (held) =>
    objects.every((object) => held.has(object)),
  );
}

async function checkConcept(run: Run, registry: DepositRegistry, record: DepositRecord): Promise<void> {
  const { clients, ledger } = run;
  const { origin } = record;
  const concept = origin && matchRegistry(origin)?.name;
  ledger.expect("it names its concept", ok(origin), () => concept);
  if (!origin || !concept) return;
  ledger.expect(
    `the concept, ${concept}, leads to a version's record`,
    await askRegistry(clients.http, registry.record(concept)),
    (newest) => typeof newest === "object" && newest.id !== concept && newest.origin === origin,
  );
  ledger.expect(`the archive has a copy of ${origin}`, await lastPackageCopy(clients.archive, origin), Boolean);
}

export async function checkDeposit(run: Run, { registry, name: id }: Pointed<DepositRegistry>): Promise<void> {
  const record = run.ledger.expect(
    `${registry.host} gives a record of software`,
    await askRegistry(run.clients.http, registry.record(id)),
    (reply): reply is DepositRecord => typeof reply === "object" && reply.type === "software",
  );
  if (!record) return;
  await checkTag(run, record);
  await checkSwhid(run, record);
  await checkConcept(run, registry, record);
}
