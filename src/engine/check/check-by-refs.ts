import { type History, newest, readHistory, spellings } from "../../archive/history.ts";
import { findSnapshotOf } from "../../archive/snapshot-id.ts";
import { isEmpty, isHeadOrTag, type Listing, type Ref, usesSha256 } from "../../base/git/listing.ts";
import { asksToSignIn } from "../../base/git/read-refs.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Repository } from "../../forges/match.ts";
import { allMatch, compareRefs } from "../verdict/compare.ts";
import { byRefs, type Comparison, type Status, troubleOf } from "../verdict/status.ts";
import { verdict } from "../verdict/verdict.ts";
import { Check } from "./check.ts";
import type { Clients } from "./clients.ts";
import { swhidOfRef } from "./content.ts";
import { recordFromAddress } from "./identify.ts";
import type { Report } from "./report.ts";

/** With more refs than this, the default branch is asked about first: in a changed repository it usually settles it. */
const FEW_REFS = 10;

/**
 * A check for one of many. Git's refs, the last visit and a shared `known/` request settle most repositories, and cost
 * nothing scarce. The rest get the badge's own check, which asks the forge's API.
 */
export async function checkByRefs(
  clients: Clients,
  repository: Repository,
  takeCloserLook: () => boolean,
): Promise<Report | null> {
  const histories: History[] = [];
  const bare = (status: Status): Report => ({ status, checkedAt: clients.now(), histories });
  const checkInFull = (thorough = false) =>
    new Check(clients, repository, { thorough }, bare({ state: "checking" })).run();

  const read = repository.gitUrl ? await clients.listings.fresh(repository.gitUrl) : ok(null);
  // Where a group's address looks like a repository's, only the API can tell that it is one.
  if (asksToSignIn(read) && !repository.groupUrl) return bare({ state: "private" });
  if (!read.ok && read.failure.kind === "limited") return bare(troubleOf(read.failure));
  const listing = read.ok ? read.value : null;
  if (!listing || listing.extent === "cut" || usesSha256(listing)) return checkInFull();

  const record = recordFromAddress(repository);
  if (isEmpty(listing)) return { ...bare({ state: "empty" }), record };
  function judged(comparison: Comparison, capture = newest(histories.map(({ complete }) => complete))): Report {
    const [first = { origin: record.origin }, ...others] = histories;
    const evidence = {
      now: clients.now(),
      changedAt: undefined,
      dateMovesOnEveryPush: false,
      basis: byRefs(comparison),
    };
    const status = verdict({ ...evidence, histories: [ok(first), ...others.map(ok)] });
    return { ...bare(status), record, capture, target: { origin: capture?.origin ?? record.origin, vcs: "git" } };
  }

  for (const origin of spellings(record.origin, "git")) {
    const history = await readHistory(clients.archive, origin, "git");
    if (!history.ok) return bare(troubleOf(history.failure));
    histories.push(history.value);
    const { complete } = history.value;
    if (complete && listing.extent === "all" && (await findSnapshotOf(listing.refs, [complete.snapshot])))
      return judged(allMatch(listing), complete);
    if (complete && repository.handler.twinIsRare) break;
  }
  // The address may be a former name, or in another letter case than the archive's.
  if (!histories.some(({ complete }) => complete)) return checkInFull();

  const comparison = await compareByContent(clients, listing);
  if (!comparison.ok) return bare(troubleOf(comparison.failure));
  if (comparison.value.differenceCount > 0) return judged(comparison.value);
  // All the code is there, though perhaps not under all of these names.
  const closer = takeCloserLook() ? await checkInFull(true) : undefined;
  return closer?.capture ? closer : judged({ ...comparison.value, reach: "content" });
}

/** Sets the refs against all that the archive holds, and not against one snapshot. */
async function compareByContent({ known }: Clients, listing: Listing): Promise<Result<Comparison>> {
  const all = listing.refs.filter(isHeadOrTag);
  const head = listing.refs.find(({ name }) => name === "HEAD")?.symref;
  const main = all.length > FEW_REFS ? all.filter(({ name }) => name === head) : [];
  async function compare(refs: Ref[]): Promise<Result<Comparison>> {
    const held = await known(refs.map(swhidOfRef));
    if (!held.ok) return held;
    const targets = new Map(refs.map((ref) => [ref.name, held.value.has(swhidOfRef(ref)) ? ref.target : undefined]));
    return ok(compareRefs(listing, { targetOf: (name) => targets.get(name), wasRead: (name) => targets.has(name) }));
  }
  const first = main.length > 0 ? await compare(main) : undefined;
  return first && (!first.ok || first.value.differenceCount > 0) ? first : compare(all);
}
