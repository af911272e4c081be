// A paper's link keeps a repository's former name, and the product reads git under that name.
import { isHeadOrTag, type Listing } from "../../../src/base/git/listing.ts";
import { ok } from "../../../src/base/net/result.ts";
import type { Run } from "./check.ts";
import { expectRecord, expectRefs, expectRepository } from "./forge.ts";

/** Pull requests' refs come and go between two reads, and a long listing has none. */
const linesOf = ({ refs }: Listing): Set<string> =>
  new Set(refs.filter((ref) => ref.name === "HEAD" || isHeadOrTag(ref)).map(({ name, target }) => `${name} ${target}`));

const onlyIn = (one: Set<string>, other: Set<string>): string[] => [...one].filter((line) => !other.has(line));

export async function checkRename(run: Run, { from, to }: { from: string; to: string }): Promise<void> {
  const [former, present] = [expectRepository(run, from), expectRepository(run, to)];
  if (!former || !present) return;
  const record = await expectRecord(run, former);
  if (record) run.ledger.expect(`it has the new name, ${to}`, ok(record.url), (url) => url === to);

  const [underFormer, underPresent] = [await expectRefs(run, former), await expectRefs(run, present)];
  if (!underFormer || !underPresent) return;
  const [old, now] = [linesOf(underFormer), linesOf(underPresent)];
  run.ledger.expect(
    "HEAD, the branches and the tags are the same under both names",
    ok({ onlyUnderOld: onlyIn(old, now), onlyUnderNew: onlyIn(now, old) }),
    ({ onlyUnderOld, onlyUnderNew }) => onlyUnderOld.length + onlyUnderNew.length === 0,
  );
}
