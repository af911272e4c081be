import { plainLocation } from "../base/text/addresses.ts";
import { bioconductor } from "./entries/bioconductor.ts";
import { cran } from "./entries/cran.ts";
import { pypi } from "./entries/pypi.ts";
import { zenodo } from "./entries/zenodo.ts";
import type { PackageRegistry, Pointer, Registry } from "./registry.ts";

export const registries: readonly Registry[] = [zenodo, bioconductor, cran, pypi];

export interface Pointed<Kind extends Registry = Registry> extends Pointer {
  registry: Kind;
}

export function matchRegistry(link: string): Pointed | undefined {
  const address = plainLocation(link);
  for (const registry of registries) {
    const pointer = registry.match(address);
    if (pointer) return { ...pointer, registry };
  }
  return undefined;
}

export const purlOf = ({ type, inPurl }: PackageRegistry, name: string): string =>
  `pkg:${type}/${inPurl?.(name) ?? name}`;
