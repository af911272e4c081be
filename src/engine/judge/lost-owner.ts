import type { Archive } from "../../archive/client.ts";
import { copiesUnder } from "../../archive/copies.ts";
import { originsUnder } from "../../archive/search.ts";
import { matchAddress, type Place } from "../../forges/match.ts";
import type { OwnerListing } from "../../forges/owners.ts";

/** A repository's address, as each of its origins in the archive spells it. */
type Spellings = Map<string, string>;

function byRepository(origins: string[], place: Place): Spellings[] {
  const site = new URL(place.base).origin;
  const found = new Map<string, Spellings>();
  for (const origin of origins) {
    const match = matchAddress(origin.replace(/^[^/]+\/\/[^/]+/, site), [place]);
    // The archive also has release files and single pages under such addresses.
    if (!match?.isRoot) continue;
    const { key, url } = match.repository;
    found.set(key, (found.get(key) ?? new Map<string, string>()).set(origin, url));
  }
  return [...found.keys()].sort().flatMap((key) => found.get(key) ?? []);
}

/** A rescue looks under its row's own letter case first, so that has to be the one with the best copy. */
async function bestAddress(archive: Archive, spellings: Spellings): Promise<string> {
  const [first = "", ...others] = new Set(spellings.values());
  const copies = others.length > 0 ? await copiesUnder(archive, [...spellings.keys()]) : undefined;
  return (copies?.ok && spellings.get(copies.value[0]?.origin ?? "")) || first;
}

/** The repositories that the archive has under an owner's address. Only the user's click may ask this. */
export async function searchOwner(archive: Archive, place: Place): Promise<OwnerListing> {
  const { origins, cutBy } = await originsUnder(archive, `${place.base}/${place.path}`);
  const urls = await Promise.all(byRepository(origins, place).map((spellings) => bestAddress(archive, spellings)));
  return { repositories: urls.map((url) => ({ url, isFork: false })), cutBy };
}
