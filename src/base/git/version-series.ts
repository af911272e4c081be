// Versions that stand for many states of the code, and not for one.
import { numbersIn } from "./version-tags.ts";

/** R counts from `.9000` between releases. Python, Julia and Java say so in words. */
export const isDevelopmentVersion = (version: string): boolean =>
  /^v?\d+(?:[.-]\d+){1,2}[.-]9\d{3}$|\d[-._+]?(?:dev(?:el)?|snapshot)[-.]?\d*(?:\+.*)?$/i.test(version);

/** What the releases of a series begin with: `2` for `2`, `v2` and `2.x`. Nothing for any other version. */
export function seriesOf(version: string): string | undefined {
  const [, alone, beforeWildcard] = /^v?(?:(\d{1,4})|(\d+(?:\.\d+)*)(?:\.[x*])+)$/i.exec(version) ?? [];
  return alone ?? beforeWildcard;
}

export function isInSeries(version: string, name: string, project: string): boolean {
  const series = seriesOf(version);
  return (
    series !== undefined &&
    numbersIn(name, project).some((number) => `${number.replace(/[-_]/g, ".")}.`.startsWith(`${series}.`))
  );
}

/** The names that a series covers. A project that numbers its releases 1, 2, 3 has no series, and gives none. */
export function namesInSeries(version: string, names: string[], project: string): string[] {
  const members = names.filter((name) => isInSeries(version, name, project));
  const isWhole = (name: string) => numbersIn(name, project).some((number) => /^\d+$/.test(number));
  return /\d$/.test(version) && members.every(isWhole) ? [] : members;
}
