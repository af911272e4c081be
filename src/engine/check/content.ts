import { KNOWN_AT_ONCE } from "../../archive/client.ts";
import { coreSwhid } from "../../archive/swhid.ts";
import { isHeadOrTag, type Listing, type Ref, usesSha256 } from "../../base/git/listing.ts";
import { ok, type Result } from "../../base/net/result.ts";
import { compareRefs } from "../verdict/compare.ts";
import { type Basis, byDates, byRefs, type Comparison } from "../verdict/status.ts";
import type { Clients } from "./clients.ts";

/** With more refs than this, the default branch is asked about first: in a changed repository it usually settles it. */
const FEW_REFS = 10;

const swhidOfRef = ({ target, peeled }: Pick<Ref, "target" | "peeled">): string =>
  coreSwhid({ kind: peeled ? "rel" : "rev", id: target });

/** The targets of every branch and tag. Nothing if they cannot all be named to the archive in one request. */
export function targetsOf(listing: Listing): string[] | undefined {
  if (listing.extent === "cut" || usesSha256(listing)) return undefined;
  const targets = [...new Set(listing.refs.filter(isHeadOrTag).map(swhidOfRef))];
  return targets.length > 0 && targets.length <= KNOWN_AT_ONCE ? targets : undefined;
}

/** Sets the refs against all that the archive holds. That can show a change, but not that a snapshot has their names. */
export async function compareByContent({ known }: Clients, listing: Listing): Promise<Result<Basis>> {
  async function compare(refs: Ref[]): Promise<Result<Comparison>> {
    const held = await known(refs.map(swhidOfRef));
    if (!held.ok) return held;
    const targets = new Map(refs.map((ref) => [ref.name, held.value.has(swhidOfRef(ref)) ? ref.target : undefined]));
    return ok(compareRefs(listing, { targetOf: (name) => targets.get(name), wasRead: (name) => targets.has(name) }));
  }
  const all = listing.refs.filter(isHeadOrTag);
  const head = listing.refs.find(({ name }) => name === "HEAD")?.symref;
  const main = all.length > FEW_REFS ? all.filter(({ name }) => name === head) : [];
  for (const refs of main.length > 0 ? [main, all] : [all]) {
    const comparison = await compare(refs);
    if (!comparison.ok) return comparison;
    if (comparison.value.differenceCount > 0) return byRefs(comparison.value);
  }
  return byDates("names-uncompared");
}
