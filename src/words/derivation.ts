// Sentences for where a row's version came from.
import { dayAt } from "../base/text/days.ts";
import type { Finding } from "../engine/judge/finding.ts";
import {
  type Choice,
  type Cited,
  type Dating,
  type Derivation,
  isByAddress,
  UNFOUND,
  type Unfound,
  type VersionRequest,
} from "../engine/versions/cited.ts";
import { shorten } from "./caveats.ts";
import { formatDay } from "./dates.ts";
import { t } from "./text.ts";

const either = (words: string[]): string => new Intl.ListFormat("en", { type: "disjunction" }).format(words);

/** Each thing that can be said, as it goes into a sentence. */
function wordsOfCited({ commit = "", versions = [], accessed }: Cited = {}) {
  const [day, another] = accessed?.days ?? [];
  return {
    commit: shorten(commit),
    version: either(versions),
    "access-date": day && !another ? formatDay(day) : (accessed?.written ?? ""),
  };
}

export function nameOfChoice(choice: Choice): string {
  switch (choice.kind) {
    case "tag":
      return t("choice_tag", choice.name);
    case "commit":
      return t("choice_commit", shorten(choice.id));
    case "day":
      return t("choice_day", formatDay(choice.day));
    case "newest":
      return t("choice_newest");
    case "present":
      return t("choice_present");
  }
}

/** A few words for what is cited, before anything is known of it. */
export function labelOfCited(cited: Cited): string {
  const kind = cited.commit ? "commit" : cited.versions ? "version" : "access-date";
  return t(`cited_${kind}`, wordsOfCited(cited)[kind]);
}

/** A few words for what gave the version. Nothing for the address, which shows itself. */
export function labelOfDerivation(
  { from, tag, stated }: Derivation,
  { cited, choice, listDate = "" }: VersionRequest = {},
): string | undefined {
  if (from === "choice") return choice && t("cited_choice", nameOfChoice(choice));
  if (from === "list-date") return t("cited_list_date", formatDay(listDate));
  if (from === "address" || from === "newest") return undefined;
  return t(`cited_${from}`, stated || (cited?.versions?.[1] && tag) || wordsOfCited(cited)[from]);
}

function explainDating({ day, by, at, doubt }: Dating): string[] {
  return [t(`dating_${by}`, formatDay(day), formatDay(dayAt(at))), t(doubt ? `dating_${doubt}` : "dating_no_claim")];
}

/** The day or days that were looked for. */
function daysOf({ from }: Derivation, { cited, choice, listDate }: VersionRequest): string {
  const days = from === "access-date" ? cited?.accessed?.days : [choice?.kind === "day" ? choice.day : listDate];
  return either(days?.flatMap((day) => (day ? formatDay(day) : [])) ?? []);
}

function explainUnfound(why: Unfound, derivation: Derivation, wanted: VersionRequest): string {
  const sought = { ...wordsOfCited(wanted.cited), date: daysOf(derivation, wanted) };
  const tags = derivation.choices?.flatMap((each) => (each.kind === "tag" ? each.name : [])) ?? [];
  return t(`unfound_${why}`, sought[UNFOUND[why]], either(tags));
}

export function explainDerivation({ derivation, wanted = {}, grounds }: Finding): string[] {
  if (!derivation) return [];
  const { from, tag, dating, unfound, passedOver = [] } = derivation;
  const { cited } = wanted;
  // Where a record's version is looked for, it is the record that states it.
  const stated = derivation.stated ? { ...cited, versions: [derivation.stated] } : cited;
  const said = wordsOfCited(stated);
  const isAmbiguous = from === "access-date" && cited?.accessed?.days[1] !== undefined;
  const sentences = [
    ...passedOver.map((kind) =>
      isByAddress(derivation) || from === "commit"
        ? t(`passed_for_${from === "commit" ? from : "address"}`, t(`cited_${kind}`, wordsOfCited(cited)[kind]))
        : t(`passed_${kind}`, said[kind]),
    ),
    isAmbiguous && t("derived_ambiguous", said["access-date"], daysOf(derivation, wanted)),
    isAmbiguous && dating && t("derived_either_way"),
    from === "choice" && (cited ? t("derived_choice_for", labelOfCited(cited)) : t("derived_choice")),
    from === "commit" && !unfound && t("derived_commit"),
    wanted.choice?.kind === "present" && t("derived_present"),
    derivation.isByRegistry && t("derived_by_registry", said.version),
    derivation.isVersionVague && t("derived_vague", said.version),
    from === "version" && tag && grounds.kind !== "package" && t("derived_version", said.version, tag),
    from === "access-date" && dating && !isAmbiguous && t("derived_access_date"),
    from === "list-date" && dating && t("derived_list_date"),
    ...(dating ? explainDating(dating) : []),
    unfound && explainUnfound(unfound, derivation, { ...wanted, cited: stated }),
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}
