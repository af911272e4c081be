// Whom a check of some rows would ask.
import { siteLabel } from "../../forges/sites.ts";
import { matchRegistry } from "../../registries/table.ts";
import type { Row } from "../list/row.ts";

/** The host that has a row's record. The browser has to be asked for it. */
export const registryHostOf = ({ link, repository }: Row): string | undefined =>
  repository ? undefined : matchRegistry(link)?.registry.host;

export const registryHostsOf = (rows: Row[]): string[] => [
  ...new Set(rows.flatMap((row) => registryHostOf(row) ?? [])),
];

export const forgesOf = (rows: Pick<Row, "site">[], isOn: (base: string) => boolean): string[] => [
  ...new Set(rows.flatMap(({ site }) => (site && isOn(site.base) ? siteLabel(site) : []))),
];
