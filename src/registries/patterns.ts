import * as v from "valibot";
import { anyOf } from "../forges/grammar.ts";
import type { Pointer } from "./registry.ts";

/** Reads an address by the first of some patterns that fits. Their groups are named as a pointer's fields, or `doi`. */
export function byPatterns(...patterns: string[]): (address: string) => Pointer | undefined {
  const compiled = patterns.map((pattern) => new RegExp(pattern, "i"));
  return (address) => {
    for (const pattern of compiled) {
      const { doi, name = doi, version, series, day } = pattern.exec(address)?.groups ?? {};
      if (name) return { name, version, series, day, isCaseLost: doi !== undefined || undefined };
    }
    return undefined;
  };
}

/** Makes a guess of what is read from any host but these, which are given with white space between them. A DOI is no guess. */
export function sureOnlyAt(hosts: string, read: (address: string) => Pointer | undefined): typeof read {
  const known = new RegExp(String.raw`^(?:[\w-]+\.)*${anyOf(hosts)}/`, "i");
  return (address) => {
    const pointer = read(address);
    return pointer && !pointer.isCaseLost && !known.test(address) ? { ...pointer, isGuess: true } : pointer;
  };
}

/** R's rules for a package's name and version, which CRAN and Bioconductor share. */
export const R_NAME = "[a-z][a-z0-9.]{0,60}[a-z0-9]";
export const R_TARBALL = String.raw`(?<name>${R_NAME})_(?<version>\d[\d.-]{0,30})\.(?:tar\.gz|tgz|zip)$`;
/** Some scripts put no space after a link. */
export const END = String.raw`(?=[/?&\u2e80-\ud7af]|$)`;

/** For what only adds to a record, and may be left out, null, or of any shape. */
export const lenient = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.optional(schema), undefined);

/** Registries hold what anyone has typed, and this is stored and shown. */
export const shortText = v.pipe(v.string(), v.nonEmpty(), v.maxLength(200));
