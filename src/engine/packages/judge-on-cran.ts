// The release on CRAN of an R package that is cited by its repository, where that has no tag for the version.
import { isSameName } from "../../base/git/version-tags.ts";
import { nameIn } from "../../forges/grammar.ts";
import { matchLink } from "../../forges/links.ts";
import type { Repository } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import { cran } from "../../registries/entries/cran.ts";
import { R_NAME } from "../../registries/patterns.ts";
import type { Finding, Judgement } from "../judge/finding.ts";
import type { RowClients } from "../judge/inquiry.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { askRegistry } from "./ask-registry.ts";
import { PackageJudge } from "./judge-package.ts";

const PACKAGE_NAME = new RegExp(`^${R_NAME}$`, "i");

export function mayBeOnCran({ derivation, open, caveats }: Finding, wanted: VersionRequest | undefined): boolean {
  if (!wanted?.cited?.isRPackage || !derivation || caveats.length > 0) return false;
  const lacksTag =
    derivation.unfound === "no-tag" || (wanted.cited.isLoose && derivation.passedOver?.includes("version"));
  return Boolean(lacksTag) && open.length === 0;
}

/** Nothing unless CRAN names this very repository, and the archive has the release. A name alone could be anyone's. */
export async function judgeOnCran(
  clients: RowClients,
  sites: readonly Site[],
  cited: Repository,
  { repository = cited.url }: Finding,
  wanted: VersionRequest | undefined,
): Promise<Judgement | undefined> {
  const keys = [cited.key, matchLink(repository, sites)?.repository.key];
  // A repository can hold several packages, so its own name counts only if the entry gives no other.
  const own = nameIn(repository);
  const [named = own] = wanted?.cited?.names ?? [];
  const names = new Set([named, ...(isSameName(named, own) ? [own] : [])].filter((name) => PACKAGE_NAME.test(name)));
  for (const name of names) {
    const endpoint = cran.record?.(name);
    const answer = endpoint && clients.noting("record", await askRegistry(clients.http, endpoint));
    if (!answer?.ok || typeof answer.value === "string") continue;
    if (!answer.value.links.some((link) => keys.includes(matchLink(link, sites)?.repository.key ?? ""))) continue;
    const release = await new PackageJudge(clients, sites, { registry: cran, name: answer.value.name }).judge(wanted);
    const { swhid, derivation } = release;
    if (swhid && derivation?.from === "version")
      return { ...release, repository, derivation: { ...derivation, isByRegistry: true } };
  }
  return undefined;
}
