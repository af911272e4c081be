// Whom a check of some rows would ask.
import { siteLabel } from "../../forges/sites.ts";
import { cran } from "../../registries/entries/cran.ts";
import { matchRegistry } from "../../registries/table.ts";
import type { Row } from "../list/row.ts";

/** The host that has a row's record, or CRAN's for an R package that its repository may have no tag for. The browser has to be asked for it. */
export function registryHostOf({ link, repository, cited }: Row): string | undefined {
  if (repository) return cited?.isRPackage ? cran.host : undefined;
  return matchRegistry(link)?.registry.host;
}

export const registryHostsOf = (rows: Row[]): string[] => [
  ...new Set(rows.flatMap((row) => registryHostOf(row) ?? [])),
];

export const forgesOf = (rows: Pick<Row, "site">[], isOn: (base: string) => boolean): string[] => [
  ...new Set(rows.flatMap(({ site }) => (site && isOn(site.base) ? siteLabel(site) : []))),
];
