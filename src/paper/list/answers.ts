// Puts the outcome of checking a list's row into words.
import { originLink, permalink } from "../../archive/links.ts";
import { qualifiedSwhid } from "../../archive/swhid.ts";
import type { Failure, Result } from "../../base/net/result.ts";
import type { Report } from "../../engine/check/report.ts";
import type { Remains } from "../../engine/cite/rescue.ts";
import type { LinkCheck, VersionCheck } from "../../engine/judge/judge-link.ts";
import { isTrouble, type State, troubleOf } from "../../engine/verdict/status.ts";
import type { Caveat } from "../../engine/versions/citation.ts";
import type { Match } from "../../forges/match.ts";
import { explainCaveat, explainRemains } from "../../words/caveats.ts";
import { formatDate } from "../../words/dates.ts";
import { explainBasis, explainFailure, explainStatus } from "../../words/sentences.ts";
import { t } from "../../words/text.ts";
import type { Answer } from "./row.ts";

export type Words = Omit<Answer, "checkedAt">;

const NEEDS_SAVING: State[] = ["outdated", "absent", "failed", "unverified", "elsewhere"];

const inWords = (caveats: Caveat[]): Answer["caveats"] =>
  caveats.map((caveat) => ({ kind: caveat.kind, text: explainCaveat(caveat) }));

export const saying = (state: State, ...notes: (string | false | undefined)[]): Words => ({
  state,
  notes: notes.filter((note): note is string => Boolean(note)),
  caveats: [],
});

export const answerOfFailure = (failure: Failure): Words => ({
  ...saying(troubleOf(failure).state, explainFailure(failure)),
  retryAt: failure.kind === "limited" ? failure.until : undefined,
});

export function answerOfSwhid(swhid: string, isHeld: boolean): Words {
  const note = swhid.includes(";") && t("row_qualifiers");
  return isHeld
    ? { ...saying("current", note), swhid, copy: permalink(swhid) }
    : saying("absent", t("row_swhid_absent"), note);
}

export function answerOfLink({ repository, scene }: Match, { report, version, swhid }: LinkCheck): Words {
  const { status, record, capture, target } = report;
  if (isTrouble(status)) return answerOfFailure(status.failure);
  if (!record) return saying("gone", t(status.state === "gone" ? "says_taken_down" : "row_gone"));
  const words = version ? ofVersion(version, report) : ofRepository(report);
  const isSaveable = target && NEEDS_SAVING.includes(words.state);
  const ofVersionCopy =
    swhid && (version || !capture) && words.state !== "gone" ? permalink(qualifiedSwhid(swhid)) : undefined;
  return {
    copy: ofVersionCopy ?? (capture && !version ? originLink("directory", capture.origin) : undefined),
    ...words,
    caveats: scene.kind === "wiki" ? inWords([{ kind: "default-branch", isWiki: true }]) : words.caveats,
    repository: record.url,
    archivedAt: capture?.date,
    changedAt: record.changedAt,
    swhid: swhid && words.state !== "gone" ? qualifiedSwhid(swhid) : undefined,
    save: isSaveable
      ? { place: repository.place, ...target, hasNoCopy: !capture && words.state !== "elsewhere" }
      : undefined,
  };
}

function ofRepository({ status }: Report): Words {
  if (status.state === "elsewhere") return saying(status.state, t("row_elsewhere"));
  if (!("basis" in status)) return saying(status.state, explainStatus(status));
  // That everything matches goes without saying.
  const isPlain = status.state === "current" && status.basis.kind === "refs" && status.basis.reach === "all";
  return saying(status.state, !isPlain && explainBasis(status.basis));
}

function ofVersion(version: VersionCheck, { capture }: Report): Words {
  if (version.kind === "failed") return answerOfFailure(version.failure);
  if (version.kind === "unresolved") {
    if (version.why === "unknown-ref") return saying("gone", t("cite_unknown_ref"));
    return saying(capture ? "unverified" : "absent", t(`row_${version.why}`));
  }
  const { named, isHeld, citation } = version;
  const commit = named.commit.slice(0, 7);
  const caveats = inWords(citation?.caveats ?? named.caveats);
  if (!isHeld) return { ...saying(capture ? "outdated" : "absent", t("row_commit_absent", commit)), caveats };
  if (citation?.kind === "no-such-path") return { ...saying("gone", t("rescue_path_missing", citation.path)), caveats };
  if (citation?.kind === "not-kept") return { ...saying("unverified", t("cite_not_kept")), caveats };
  if (citation?.kind === "submodule")
    return { ...saying("unverified", t("cite_submodule", citation.path, citation.commit.slice(0, 7))), caveats };

  const isDoubtful = named.caveats.length > 0;
  const words = saying(
    isDoubtful ? "unverified" : capture ? "current" : "elsewhere",
    t("row_commit_held", commit),
    named.namedBy && named.ref && !isDoubtful && t("cite_named_by_archive", formatDate(named.namedBy.date)),
    named.path !== "" && !citation && t("row_path_unchecked"),
  );
  return {
    ...words,
    caveats,
    ...(citation?.kind === "citable" && { copy: permalink(qualifiedSwhid(citation.swhid)) }),
  };
}

/** A row stays `gone`, whatever the archive has of it. */
export function answerOfRescue(found: Result<Remains | null>): Words {
  if (!found.ok) return { ...answerOfFailure(found.failure), state: "gone" };
  if (!found.value) return { ...saying("gone", t("rescue_none")), rescue: "none" };
  const { capture, link, root, wanted, caveats, obstacle } = found.value;
  const isExact = !caveats.some(({ kind }) => kind === "other-version") && wanted?.isThere !== false;
  const { anchor: id, origin, visit } = root ?? {};
  const whole = capture && qualifiedSwhid({ kind: "snp", id: capture.snapshot, origin: capture.origin });
  return {
    ...saying("gone", explainRemains(found.value)),
    caveats: inWords(caveats.filter((caveat) => caveat.kind !== "default-branch" || caveat.isWiki)),
    archivedAt: capture?.date,
    copy: link,
    swhid: isExact ? (id ? qualifiedSwhid({ kind: "rev", id, origin, visit }) : whole) : undefined,
    rescue: isExact ? "exact" : "near",
    retryAt: obstacle?.kind === "limited" ? obstacle.until : undefined,
  };
}
