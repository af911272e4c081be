// Sentences for packages and deposits.
import type { Finding } from "../engine/judge/finding.ts";
import type { DepositFacts, PackageFacts } from "../engine/packages/facts.ts";
import { assess } from "./assessment/assess.ts";
import type { Sentences } from "./sentences.ts";
import { t } from "./text.ts";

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
    !hasCopy && t(facts.isSearchCut ? "package_search_cut" : "package_no_copy"),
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
  { registry, title, type, version, isConcept, code, isOwnHeld, isTagMoved }: DepositFacts,
  finding: Finding,
): Sentences {
  const { grounds } = finding;
  const isByCode = code !== undefined && !(grounds.kind === "deposit" && grounds.why === "held");
  return [
    t("deposit_record", registry, type, title),
    isConcept ? t("deposit_concept") : !isByCode && version && t("deposit_version", version),
    isByCode && t("deposit_code", code.replace(/^https?:\/\//, "")),
    isByCode && assess(finding).doubts.includes("deposit-version") && t("deposit_unplaced"),
    !isByCode && isTagMoved && t("deposit_tag_moved"),
    isByCode && isOwnHeld && t("deposit_own_too"),
    isOwnHeld === false && t("deposit_own_unconfirmed"),
  ];
}
