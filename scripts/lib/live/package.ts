// One package, in its registry and in the archive.
import { ok } from "../../../src/base/net/result.ts";
import { ArchivedPackage } from "../../../src/engine/packages/archived-package.ts";
import { askRegistry } from "../../../src/engine/packages/ask-registry.ts";
import type { PackageRecord, PackageRegistry } from "../../../src/registries/registry.ts";
import type { Pointed } from "../../../src/registries/table.ts";
import type { Run } from "./check.ts";

type Package = Pointed<PackageRegistry>;

async function expectRecord(run: Run, { registry, name, version }: Package): Promise<PackageRecord | undefined> {
  const { clients, ledger } = run;
  if (!registry.record) return undefined;
  const record = ledger.expect(
    `${registry.host} gives a record`,
    await askRegistry(clients.http, registry.record(name)),
    (reply) => typeof reply === "object",
  );
  if (!record) return undefined;
  const wanted = version ?? record.latest;
  ledger.expect(`it lists release ${wanted}, with a date`, ok(record.releases), (releases) =>
    releases.some((release) => release.version === wanted && release.date !== undefined),
  );
  return record;
}

export async function checkPackage(run: Run, pointed: Package): Promise<void> {
  const { clients, ledger } = run;
  const { registry, version } = pointed;
  const record = await expectRecord(run, pointed);
  if (!record && registry.needsRecord) return ledger.note("the archive is not asked: only the record spells the name");

  const name = record?.name ?? pointed.name;
  const archived = new ArchivedPackage(clients.archive, registry);
  const last = await archived.lastCopy(name);
  const what = `the archive ${registry.mayBeUncovered ? "answers about" : "has a copy of"} ${registry.origin(name)}`;
  const copy = ledger.expect(what, last, (found) => found || registry.mayBeUncovered);
  if (last.ok && registry.mayBeUncovered)
    ledger.note(copy ? `it has a copy, so it does crawl ${registry.name}` : "it has no copy, as the product expects");
  if (!copy) return;

  // The archive may lag behind the newest release, so without a version any will do.
  const wanted = version ? [version] : record?.releases.map((release) => release.version);
  const read = await archived.releasesIn(copy);
  ledger.expect(
    `its snapshot has a branch for ${version ? `release ${version}` : "a release"}`,
    read.ok ? ok(read.value.all.map((release) => release.version)) : read,
    (versions) => versions.some((each) => wanted?.includes(each) ?? /^\d/.test(each)),
  );
}
