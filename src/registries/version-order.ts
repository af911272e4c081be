// Each registry has its own rule for which of two versions is the later.

/** Compares number by number. Where one list is the beginning of the other, the shorter comes first. */
function byNumbers(left: number[], right: number[]): number {
  const at = left.findIndex((number, index) => number !== right[index]);
  if (at < 0) return left.length - right.length;
  return (left[at] ?? 0) < (right[at] ?? Number.NEGATIVE_INFINITY) ? -1 : 1;
}

/** To R a dash is a dot, so 1.2-10 comes after 1.2.9. */
export function newestInR(versions: string[]): string | undefined {
  const numbersOf = (version: string) => version.match(/\d+/g)?.map(Number) ?? [];
  return versions.toSorted((left, right) => byNumbers(numbersOf(left), numbersOf(right))).at(-1);
}

const PEP_440 =
  /^v?(?:(?<epoch>\d+)!)?(?<release>\d+(?:\.\d+)*)(?:[-_.]?(?<phase>alpha|a|beta|b|rc|c|preview|pre)[-_.]?(?<pre>\d*))?(?:(?:-(?=\d)|[-_.]?(?:post|rev|r)[-_.]?)(?<post>\d*))?(?:[-_.]?dev[-_.]?(?<dev>\d*))?(?:\+.+)?$/i;
const PHASES: Record<string, number> & { candidate: number } = { a: 0, b: 1, candidate: 2 };
const LAST = Number.MAX_SAFE_INTEGER;

/** As PEP 440 has it: 1.0.dev1, 1.0a1, 1.0rc1, 1.0, 1.0.post1, 1.0.1, 1!0.1. What it does not allow comes before all. */
function placeInPython(version: string): { order: number[]; isFinal: boolean } {
  const { epoch = 0, release, phase, pre = 0, post, dev } = PEP_440.exec(version)?.groups ?? {};
  if (!release) return { order: [-1], isFinal: false };
  const numbers = release
    .replace(/(?:\.0+)+$/, "")
    .split(".")
    .map(Number);
  const isOnlyDev = dev !== undefined && post === undefined;
  const stage = phase ? (PHASES[phase.charAt(0).toLowerCase()] ?? PHASES.candidate) : isOnlyDev ? -1 : LAST;
  return {
    // The -1 ends the release's numbers, of which there can be any amount.
    order: [Number(epoch), ...numbers, -1, stage, Number(pre), Number(post ?? -1), Number(dev ?? LAST)],
    isFinal: !phase && dev === undefined,
  };
}

/** As pip chooses: a pre-release only if there is nothing else. */
export function newestInPython(versions: string[]): string | undefined {
  const sorted = versions
    .map((version) => ({ version, ...placeInPython(version) }))
    .sort((left, right) => byNumbers(left.order, right.order));
  return (sorted.findLast(({ isFinal }) => isFinal) ?? sorted.at(-1))?.version;
}
