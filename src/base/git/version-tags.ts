// Which tags mean a version as an author writes it.

/** What may stand before the number, besides the project's own name. */
const MARKS = "(?:releases?|rel|tags?|versions?|ver|stable|cran|r|v){0,3}";
const ONLY_MARKS = new RegExp(`^${MARKS}${MARKS}$`);
/** What may follow the number, and says only where or how it was published. */
const CHANNEL = /[-_.+]?(?:cran|bioc|pypi|release|final|stable)$/i;
const LANGUAGE_AFFIX = /^(?:python|py|r|node|lib)[-_.]|[-_.](?:jl|js|py|rs|r|python|cpp)$/;

export const lettersOfName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

const spellingsOf = (name: string): string[] =>
  [name, name.toLowerCase().replace(LANGUAGE_AFFIX, "")].map(lettersOfName);

/** As `Tide.jl`, `py-tide` and `tide` are. */
export const isSameName = (one: string, other: string): boolean =>
  spellingsOf(one).some((spelling) => spellingsOf(other).includes(spelling));

/** `1.2`, `1_2`, `1-2` and `1.2.0` are one number, and so are `1.2rc1` and `1.2.0-rc.1`. */
function plainNumber(written: string): string {
  const dotted = written.toLowerCase().replace(written.includes(".") ? /_/g : /[-_](?=\d)/g, ".");
  const [, head = "", rest = ""] = /^(\d+(?:\.\d+)*)?(.*)$/s.exec(dotted) ?? [];
  // In a version by the calendar, `05` is a month. Elsewhere `1.02` is not `1.2`.
  const parts = head.split(".").map((part) => (/^\d{4}\./.test(head) ? String(Number(part)) : part));
  while (parts.length > 1 && parts.at(-1) === "0") parts.pop();
  return parts.join(".") + rest.replace(/[ ()]/g, "").replace(/[-.](?=[a-z])|(?<=[a-z])[-.]/g, "");
}

/** To R, a dash between digits is a dot. */
const asInR = (number: string): string => number.replace(/-(?=\d)/g, ".");

/** The number in a tag or a version, if all that precedes it is a usual mark or the project's name. */
export function numbersIn(written: string, project: string): string[] {
  const prefix = project ? new RegExp(`^${MARKS}(?:${spellingsOf(project).join("|")})?${MARKS}$`) : ONLY_MARKS;
  // A name can have digits of its own, so the number may start at any that follows no other.
  return Array.from(written.slice(0, 100).matchAll(/(?<!\d|\d[-._])\d|(?<=\d[-_])\d+\./g))
    .filter(({ index }) => !/[<>≥≤]/.test(written) && prefix.test(lettersOfName(written.slice(0, index))))
    .map(({ index }) => written.slice(index));
}

/** The same for `1.2`, `v1.2` and `1.2.0`. */
export const versionKey = (version: string): string =>
  plainNumber(/^\d/.test(version) ? version : (numbersIn(version, "")[0] ?? version));

/** Those of the names that mean the version, the nearest in spelling first. Never `1.20` or `1.2.1` for `1.2`. */
export function namesMeaning(version: string, names: string[], project: string): string[] {
  const wanted = new Set(numbersIn(version, project).flatMap((number) => [number, asInR(number)].map(plainNumber)));
  const [head = ""] = /\d+/.exec([...wanted][0] ?? "") ?? [];
  const meaning = (read: (number: string) => string) =>
    names.filter(
      (name) =>
        name.toLowerCase() === version.toLowerCase() ||
        (name.includes(head) && numbersIn(name, project).some((number) => wanted.has(plainNumber(read(number))))),
    );
  const distance = (name: string) => (name === version ? -1 : Math.abs(name.length - version.length));
  for (const read of [(number: string) => number, asInR, (number: string) => asInR(number.replace(CHANNEL, ""))]) {
    const meant = meaning(read);
    if (meant.length > 0) return meant.sort((left, right) => distance(left) - distance(right));
  }
  return [];
}

const collator = new Intl.Collator("en", { numeric: true });
const fromFirstDigit = (name: string): string => name.replace(/^\D+/, "");

const byVersion = (left: string, right: string): number =>
  collator.compare(fromFirstDigit(left), fromFirstDigit(right));

/** A few names on either side of where the version would stand among them. */
export function namesNear(version: string, names: string[], eachSide = 4): string[] {
  const sorted = names.toSorted(byVersion);
  const later = sorted.findIndex((name) => byVersion(name, version) >= 0);
  const at = later < 0 ? sorted.length : later;
  return sorted.slice(Math.max(at - eachSide, 0), at + eachSide);
}
