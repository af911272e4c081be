import { KNOWN_AT_ONCE } from "../../archive/client.ts";
import { coreSwhid } from "../../archive/swhid.ts";
import { isHeadOrTag, type Listing, type Ref, usesSha256 } from "../../base/git/listing.ts";

export const swhidOfRef = ({ target, peeled }: Pick<Ref, "target" | "peeled">): string =>
  coreSwhid({ kind: peeled ? "rel" : "rev", id: target });

/** The targets of every branch and tag. Nothing if they cannot all be named to the archive in one request. */
export function targetsOf(listing: Listing): string[] | undefined {
  if (listing.extent === "cut" || usesSha256(listing)) return undefined;
  const targets = [...new Set(listing.refs.filter(isHeadOrTag).map(swhidOfRef))];
  return targets.length > 0 && targets.length <= KNOWN_AT_ONCE ? targets : undefined;
}
