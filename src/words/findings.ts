import { isPostponed } from "../base/net/result.ts";
import type { Finding, Grounds, RepositoryStatus } from "../engine/judge/finding.ts";
import type { ResolvedVersion, VersionFacts } from "../engine/verdict/version-verdict.ts";
import { explainCaveat, explainRemains } from "./caveats.ts";
import { formatDate, formatDateTime } from "./dates.ts";
import { explainDerivation } from "./derivation.ts";
import { explainDeposit, explainPackage } from "./packages.ts";
import { explainBasis, explainFailure, explainStatus, type Sentences } from "./sentences.ts";
import { t } from "./text.ts";

function explainRepository(status: RepositoryStatus): Sentences {
  if (status.state === "elsewhere") return [t("row_elsewhere")];
  if (status.state === "private") return [t("row_gone")];
  if (!("basis" in status)) return [explainStatus(status)];
  // That everything matches goes without saying.
  const isPlain = status.state === "current" && status.basis.kind === "refs" && status.basis.reach === "all";
  return [!isPlain && explainBasis(status.basis)];
}

function explainPath({ name, is, commit = "" }: NonNullable<ResolvedVersion["path"]>): string | undefined {
  switch (is) {
    case "there":
      return undefined;
    case "unchecked":
      return t("row_path_unchecked");
    case "no-such-path":
      return t("rescue_path_missing", name);
    case "not-kept":
      return t("cite_not_kept");
    case "submodule":
      return t("cite_submodule", name, commit.slice(0, 7));
  }
}

function explainVersion(version: VersionFacts, { state, swhid, archivedAt, derivation, caveats }: Finding): Sentences {
  if (version.kind === "unresolved")
    return [
      version.why !== "unknown-branch" && version.why !== "unfound" && t(`row_${version.why}`),
      state === "absent" && t("says_absent"),
    ];
  const isTagMoved = caveats.some(({ kind }) => kind === "moved-tag");
  const { by, held, path, unsavedTag, namedAt, isDoubtful } = version;
  const commit = version.commit.slice(0, 7);
  const subject = by === "branch" ? "branch" : (derivation?.from ?? "address") === "address" ? "commit" : "derived";
  if (held === "nowhere") return [t(`row_${subject}_absent`, commit), swhid && t("row_branch_older")];
  return [
    t(`row_${subject}_held`, commit),
    held === "elsewhere" && archivedAt !== undefined && t("row_not_in_copy"),
    held === "here" && unsavedTag && t("row_tag_absent", unsavedTag),
    namedAt !== undefined && !isDoubtful && !isTagMoved && t("cite_named_by_archive", formatDate(namedAt)),
    path && explainPath(path),
  ];
}

function explainGrounds(grounds: Grounds, finding: Finding): Sentences {
  switch (grounds.kind) {
    case "failure":
      return [!isPostponed(grounds.failure) && explainFailure(grounds.failure)];
    case "unjudged":
      return [t(`row_${grounds.why}`)];
    case "object":
      return [finding.state === "absent" && t("row_swhid_absent"), grounds.hasQualifiers && t("row_qualifiers")];
    case "repository":
      return explainRepository(grounds.status);
    case "version":
      return explainVersion(grounds.version, finding);
    case "remains":
      if (!grounds.remains)
        return [
          t(grounds.hasUnreadSpellings ? "rescue_search_cut" : finding.rescue ? "rescue_none" : "says_absent"),
          grounds.isSearchCut && t("rescue_group_cut"),
        ];
      // An open question tells its own obstacle.
      return [explainRemains(finding.open.length > 0 ? { ...grounds.remains, obstacle: undefined } : grounds.remains)];
    case "package":
      return explainPackage(grounds.package, finding);
    case "deposit": {
      const { code, codeState } = finding.deposit ?? {};
      const isCodeLacking = code && codeState && codeState !== "current";
      return [
        t(`deposit_${grounds.why}`),
        isCodeLacking && t("deposit_code_state", code.replace(/^https?:\/\//, ""), t(`state_${codeState}`)),
      ];
    }
    case "set-aside":
      return [t(`aside_${grounds.why}`), finding.rescue && t("aside_no_copy")];
    case "worded":
      return grounds.notes;
  }
}

function explainOpen({ open }: Finding): string | false {
  const questions = new Set(open.map(({ about }) => t(`question_${about}`)));
  return questions.size > 0 && t("row_open", new Intl.ListFormat("en").format(questions));
}

const explainObstacles = ({ open }: Finding): Sentences =>
  open.map(({ failure }) => !isPostponed(failure) && explainFailure(failure));

/** Why an earlier answer still stands. */
function explainAttempt({ checkedAt }: Finding, attempt: Finding): Sentences {
  const isBlank = attempt.grounds.kind === "failure" || attempt.grounds.kind === "unjudged";
  return [
    t("row_kept", formatDateTime(checkedAt)),
    ...(isBlank ? explainGrounds(attempt.grounds, attempt) : explainObstacles(attempt)),
  ];
}

/** `attempt` is a later check that got less far. */
export function explainFinding(finding: Finding, attempt?: Finding): string[] {
  const sentences = [
    finding.link && finding.grounds.kind !== "worded" && t("row_other_reading", finding.link),
    ...(finding.deposit ? explainDeposit(finding.deposit, finding) : []),
    ...explainDerivation(finding),
    ...explainGrounds(finding.grounds, finding),
    explainOpen(finding),
    ...(attempt ? explainAttempt(finding, attempt) : explainObstacles(finding)),
  ];
  return [...new Set(sentences.filter((sentence): sentence is string => Boolean(sentence)))];
}

export const caveatsInWords = ({ grounds, caveats }: Finding): { kind: string; text: string }[] =>
  grounds.kind === "worded"
    ? grounds.caveats
    : caveats.map((caveat) => ({ kind: caveat.kind, text: explainCaveat(caveat) }));
