// Puts an owner's repositories onto the list, as its forge or else the archive has listed them.
import type { Place } from "../../forges/match.ts";
import type { OwnerListing } from "../../forges/owners.ts";
import type { Site } from "../../forges/sites.ts";
import { explainFailure } from "../../words/sentences.ts";
import { t } from "../../words/text.ts";
import { gather, type SourceLinks } from "../links/gather.ts";
import type { List } from "../list/list.ts";
import { addressOfPlace, placeKey, type Source } from "../list/row.ts";
import { takeIn } from "./take-in.ts";

export function sourceForOwner(list: List, place: Place): Source {
  const name = addressOfPlace(place);
  return { id: (list.sourcesNamed("owner", name)[0] ?? list.newSource("owner", name)).id, kind: "owner", name };
}

export const gatherOwned = ({ repositories }: OwnerListing, sites: readonly Site[]): Promise<SourceLinks> =>
  gather(
    (repositories ?? []).map(({ url, isFork }) => ({ readings: [url], isAside: isFork })),
    sites,
  );

function problemOf({ repositories, cutBy }: OwnerListing, isFromArchive: boolean): string | undefined {
  if (cutBy === "length") return isFromArchive ? t("owner_search_too_long") : t("owner_cut", t("reading_too_many"));
  if (cutBy) return t(isFromArchive ? "owner_search_cut" : "owner_cut", explainFailure(cutBy));
  if (!repositories) return t("owner_unknown");
  return isFromArchive && repositories.length === 0 ? t("owner_not_archived") : undefined;
}

export function takeInOwner(
  list: List,
  place: Place,
  listing: OwnerListing,
  found: SourceLinks,
  isFromArchive?: true,
): void {
  const { repositories, cutBy, hidesForks } = listing;
  // One whose listing broke off stays on offer, but only for a click of its own.
  list.setOwners(
    list.owners.flatMap((owner) =>
      placeKey(owner.place) !== placeKey(place) ? owner : cutBy && !isFromArchive ? { ...owner, isWanted: false } : [],
    ),
  );
  const awaitsSearch = isFromArchive ? cutBy !== undefined && cutBy !== "length" : !repositories;
  const source = { ...sourceForOwner(list, place), hidesForks, isFromArchive, lost: awaitsSearch ? place : undefined };
  takeIn(list, source, found, { problem: problemOf(listing, isFromArchive ?? false) });
}
