// Versions that stand for many states of the code, and not for one.
import { numbersIn } from "./version-tags.ts";

/** R counts from `.9000` between releases. Python, Julia and Java say so in words. */
export const isDevelopmentVersion = (version: string): boolean =>
  /^v?\d+(?:[.-]\d+){1,2}[.-]9\d{3}$|\d(?:[-._+]| \(?)?(?:dev(?:el(?:opment)?)?|snapshot)[-.]?\d*\)?(?:\+.*)?$/i.test(
    version,
  );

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

const byNumber = new Intl.Collator("en", { numeric: true }).compare;

/** The releases between which a series or a development version lies: its own first, and the first that comes after it. */
export function boundsOf(vague: string, names: string[], project: string): { first?: string; next?: string } {
  const series = seriesOf(vague);
  // R's `1.2.9000` follows 1.2, and Python's `1.2.dev0` leads up to it.
  const start = series ?? /\d+(?:[.-]\d+)*/.exec(vague)?.[0].replaceAll("-", ".") ?? "";
  const leadsUp = !series && /[a-z]/i.test(vague.slice(1));
  const releases = names
    .flatMap((name) => {
      const number = numbersIn(name, project).find((each) => /^\d+(?:[._-]\d+)*$/.test(each));
      return number ? { name, number: number.replace(/[-_]/g, ".") } : [];
    })
    .sort((left, right) => byNumber(left.number, right.number));
  const isOwn = ({ name }: { name: string }) => isInSeries(vague, name, project);
  const isLater = ({ number }: { number: string }) => byNumber(number, start) > (leadsUp ? -1 : 0);
  return { first: releases.find(isOwn)?.name, next: releases.find((each) => isLater(each) && !isOwn(each))?.name };
}
