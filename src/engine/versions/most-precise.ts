import { ok, type Result } from "../../base/net/result.ts";
import { type Choice, type Cited, type Derivation, UNFOUND, type VersionRequest } from "./cited.ts";

/** What one statement came to. With neither `found` nor `unfound`, the newest is meant. `tags` are for choosing from. */
export type Outcome<Version> = Pick<Derivation, "tag" | "dating" | "unfound"> & { found?: Version; tags?: string[] };

export type VersionChoice = Exclude<Choice, { kind: "present" }>;

/** The ways to find one kind of version. A package has no commits. */
export interface Finder<Version> {
  chosen(choice: VersionChoice): Promise<Result<Outcome<Version>>>;
  commit?(id: string, isLoose?: boolean): Promise<Result<Outcome<Version>>>;
  version(cited: string[], isLoose?: boolean): Promise<Result<Outcome<Version>>>;
  dated(days: string[]): Promise<Result<Outcome<Version>>>;
  /** Whether what a date gave is shown to lie outside a series or a development version. */
  isOutside?(vague: string, dated: Outcome<Version>): Promise<boolean>;
}

/** Without `found`, the version is unfound, or else nothing picks one. */
export interface Derived<Version> {
  derivation: Derivation;
  found?: Version;
}

/** For a link whose address names no version, or only a branch. */
export async function byMostPrecise<Version>(
  finder: Finder<Version>,
  { cited = {}, choice, listDate }: VersionRequest,
): Promise<Result<Derived<Version>>> {
  const { commit, versions, accessed, isLoose } = cited;
  const passedOver: Derivation["passedOver"] = [];
  const conclude = async (
    from: Derivation["from"],
    outcome: Result<Outcome<Version>>,
    isVersionVague?: true,
  ): Promise<Result<Derived<Version>>> => {
    if (!outcome.ok) return outcome;
    const { found, tags, ...rest } = outcome.value;
    const choices = rest.unfound && (await choicesFor(finder, outcome.value, cited));
    return ok({ found, derivation: { from, ...rest, choices, passedOver, isVersionVague } });
  };
  if (choice && choice.kind !== "present") return conclude("choice", await finder.chosen(choice));

  const statements = [
    ["commit", commit && (finder.commit || !versions) && (() => finder.commit?.(commit, isLoose))],
    ["version", versions && (() => finder.version(versions, isLoose))],
  ] as const;
  for (const [from, find] of statements) {
    if (!find) continue;
    const outcome = (await find()) ?? ok<Outcome<Version>>({ unfound: "unproven-commit" });
    if (!outcome.ok) return outcome;
    const { found, unfound } = outcome.value;
    const isVague = unfound === "series" || unfound === "development";
    if (isVague && accessed?.days.length) {
      const dated = await finder.dated(accessed.days);
      const isOutside = dated.ok && (await finder.isOutside?.(versions?.[0] ?? "", dated.value));
      if (!isOutside) return conclude("access-date", dated, true);
    }
    const isIdle = isLoose && !found && !isVague && unfound !== "several-tags";
    if (!isIdle) return conclude(from, outcome);
    passedOver.push(from);
  }
  if (accessed?.days.length) return conclude("access-date", await finder.dated(accessed.days));
  if (accessed) passedOver.push("access-date");
  return listDate ? conclude("list-date", await finder.dated([listDate])) : conclude("newest", ok({}));
}

/** Beside a commit that is not found, the version may well be. */
async function choicesFor<Version>(
  finder: Finder<Version>,
  { unfound, tags }: Outcome<Version>,
  { commit = "", versions, accessed }: Cited,
): Promise<Choice[]> {
  const beside =
    versions && unfound && UNFOUND[unfound] === "commit" ? await finder.version(versions, true) : undefined;
  const others = beside?.ok ? (beside.value.tags ?? [beside.value.tag ?? []].flat()) : [];
  const isDateSpent = unfound && unfound !== "ambiguous-date" && UNFOUND[unfound] === "date";
  return [
    ...(unfound === "unproven-commit" && finder.commit && commit.length === 40
      ? [{ kind: "commit", id: commit } as const]
      : []),
    ...(tags ?? others).map((name) => ({ kind: "tag", name }) as const),
    ...(isDateSpent ? [] : (accessed?.days ?? [])).map((day) => ({ kind: "day", day }) as const),
    { kind: "newest" },
  ];
}

/** An ambiguous date will do if all its readings come to one version. */
export async function agreed<Version>(
  days: string[],
  on: (day: string) => Promise<Result<Outcome<Version>>>,
  keyOf: (version: Version) => string,
): Promise<Result<Outcome<Version>>> {
  const readings: Outcome<Version>[] = [];
  for (const day of days) {
    const reading = await on(day);
    if (!reading.ok) return reading;
    readings.push(reading.value);
  }
  const outcomes = new Set(readings.map(({ found }) => found && keyOf(found)));
  return ok(outcomes.size > 1 ? { unfound: "ambiguous-date" } : (readings[0] ?? {}));
}
