// Sentences for packages and deposits.
import { type Finding, isDepositUnplaced } from "../engine/judge/finding.ts";
import type { DepositFacts, PackageFacts } from "../engine/packages/facts.ts";
import type { State } from "../engine/verdict/status.ts";
import type { Sentences } from "./sentences.ts";
import { t } from "./text.ts";

export function labelOfPackage(state: State, { version, lacksSource }: PackageFacts, isUnfound: boolean): string {
  if (state === "current") return t("state_current");
  if (lacksSource && (version || state === "absent")) return t("package_label_wheels");
  if (state === "outdated") return t(version ? "row_version_unsaved" : "package_label_behind");
  if (state === "unverified") return t(isUnfound ? "row_version_unfound" : "package_label_some");
  return t("package_label_absent");
}

function explainNewest({ registry, newestArchived = "", latest, lacksSource }: PackageFacts): Sentences {
  if (latest === newestArchived) return [t("package_newest_is_latest", newestArchived, registry)];
  return [
    t("package_newest", newestArchived),
    latest ? t("package_latest", registry, latest) : t("package_latest_unknown"),
    latest && lacksSource && t("package_wheels", latest),
  ];
}

export function explainPackage(facts: PackageFacts, { state, swhidOf }: Finding): Sentences {
  const { registry, version, file, isHeld, lacksSource, hasCopy, newestArchived, latest, isUnlisted, mayBeUncovered } =
    facts;
  const built = version ?? (newestArchived ? undefined : latest);
  return [
    isHeld && version && t("package_held", version),
    !isHeld && version && hasCopy && !lacksSource && t("package_not_held", version),
    !isHeld && built && lacksSource && t("package_wheels", built),
    !hasCopy && t("package_no_copy"),
    hasCopy && !newestArchived && t("package_empty_copy"),
    ...(swhidOf === "newest"
      ? explainNewest(facts)
      : [!isHeld && newestArchived && t("package_newest", newestArchived)]),
    file && t("package_file", file),
    isUnlisted && t("package_unlisted", registry),
    !hasCopy && mayBeUncovered && t("package_uncovered", registry),
    state !== "current" && t("package_cannot_save"),
  ];
}

/** What the record is, ahead of the verdict on the code that it names. */
export function explainDeposit(
  { registry, title, type, version, isConcept, code, isOwnHeld }: DepositFacts,
  finding: Finding,
): Sentences {
  const { grounds } = finding;
  const isByCode = code !== undefined && !(grounds.kind === "deposit" && grounds.why === "held");
  return [
    t("deposit_record", registry, type, title),
    isConcept ? t("deposit_concept") : !isByCode && version && t("deposit_version", version),
    isByCode && t("deposit_code", code.replace(/^https?:\/\//, "")),
    isDepositUnplaced(finding) && t("deposit_unplaced"),
    isByCode && isOwnHeld && t("deposit_own_too"),
    isOwnHeld === false && t("deposit_own_unconfirmed"),
  ];
}
