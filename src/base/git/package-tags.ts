// One repository can hold several packages, each with tags of its own: `jax-v0.1.69` and `jaxlib-v0.1.69`.
import { isSameName, lettersOfName, namesMeaning, numbersIn } from "./version-tags.ts";

/** The tags that can be one package's, and the name that they may begin with. */
export interface PackageTags {
  name: string;
  tags: string[];
}

/** As `jaxlib` is after `jax`. */
export const isNamedAfter = (name: string, project: string): boolean =>
  project.length > 2 && !isSameName(name, project) && lettersOfName(name).includes(lettersOfName(project));

/**
 * The tags of each package that a citation names. Where no tag bears such a name it is only another name for the project,
 * unless the project is seen to tag its other packages by theirs.
 */
export function tagsOfPackages(tags: string[], project: string, names: string[] = []): PackageTags[] {
  const whole = { name: project, tags };
  const others = tags.filter((tag) => /^\D/.test(tag) && numbersIn(tag, project).length === 0);
  const hasParts = others.some((tag) => /\d\.\d/.test(tag) && isNamedAfter(tag.replace(/\d.*/s, ""), project));
  const packages = names.map((written) => {
    const name = lettersOfName(written);
    const own = others.filter((tag) => numbersIn(tag, name).length > 0);
    return own.length > 0 || (hasParts && isNamedAfter(written, project)) ? { name, tags: own } : whole;
  });
  return packages.length > 0 ? [...new Set(packages)] : [whole];
}

export const tagsMeaning = (versions: string[], packages: PackageTags[]): string[] => [
  ...new Set(packages.flatMap(({ name, tags }) => versions.flatMap((version) => namesMeaning(version, tags, name)))),
];
