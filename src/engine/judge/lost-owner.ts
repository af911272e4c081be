import type { Archive } from "../../archive/client.ts";
import { originsUnder } from "../../archive/search.ts";
import { matchAddress, type Place } from "../../forges/match.ts";
import type { OwnerListing } from "../../forges/owners.ts";

/** The repositories that the archive has under an owner's address. Only the user's click may ask this. */
export async function searchOwner(archive: Archive, place: Place): Promise<OwnerListing> {
  const { origins, cutBy } = await originsUnder(archive, `${place.base}/${place.path}`);
  const { protocol, host } = new URL(place.base);
  const found = new Map<string, string>();
  // The crawler's scheme first: that spelling needs no second search.
  const inOrder = [true, false].flatMap((wanted) => origins.filter((each) => each.startsWith(protocol) === wanted));
  for (const origin of inOrder) {
    const match = matchAddress(origin.replace(/^[^/]+\/\/[^/]+/, `${protocol}//${host}`), [place]);
    // The archive also has release files and single pages under such addresses.
    if (match?.isRoot && !found.has(match.repository.key)) found.set(match.repository.key, match.repository.url);
  }
  const urls = [...found.keys()].sort().flatMap((key) => found.get(key) ?? []);
  return { repositories: urls.map((url) => ({ url, isFork: false })), cutBy };
}
