// The reasons why an answer may not be the code that a paper means.
import type { Judgement } from "../../engine/judge/finding.ts";
import type { Caveat } from "../../engine/versions/caveat.ts";
import { isByAddress, type Unfound } from "../../engine/versions/cited.ts";

/** In the order in which they are told. docs/rows.md explains each. */
export const DOUBTS = [
  "replaced",
  "version-not-found",
  "ambiguous",
  "series",
  "conflict",
  "unused",
  "other-version",
  "moved-tag",
  "date",
  "deposit-version",
  "wiki",
  "attachment",
  "lfs",
  "not-kept",
  "guess",
  "unconfirmed",
] as const;
export type Doubt = (typeof DOUBTS)[number];

const OF_UNFOUND: Record<Unfound, Doubt> = {
  "no-commit": "version-not-found",
  "unproven-commit": "version-not-found",
  "no-tag": "version-not-found",
  "unread-tags": "version-not-found",
  "no-release": "version-not-found",
  "several-tags": "ambiguous",
  "ambiguous-date": "ambiguous",
  series: "series",
  development: "series",
  "nothing-before": "date",
  "no-history": "date",
  "history-refused": "date",
  "no-release-before": "date",
};

/** A version with submodules, or with some files in LFS, is still the version that was cited. */
function ofCaveat(caveat: Caveat): Doubt | false {
  switch (caveat.kind) {
    case "default-branch":
      return caveat.isWiki && "wiki";
    case "moved-tag":
      return !("given" in caveat && caveat.given === "deposited") && "moved-tag";
    case "lfs":
      return caveat.isPointer && "lfs";
    case "submodules":
      return false;
    default:
      return caveat.kind;
  }
}

function ofDerivation({ derivation }: Judgement): (Doubt | false | undefined)[] {
  if (!derivation) return [];
  const { from, unfound, dating, passedOver = [] } = derivation;
  return [
    unfound && OF_UNFOUND[unfound],
    dating?.doubt && "date",
    passedOver.length > 0 && (isByAddress(derivation) || from === "commit" ? "conflict" : "unused"),
  ];
}

function ofGrounds({ grounds }: Judgement): (Doubt | false)[] {
  // Release 1.1 stored only the kind of each caveat.
  if (grounds.kind === "worded")
    return grounds.caveats.map(({ kind }) => (kind === "other-version" || kind === "moved-tag") && kind);
  if (grounds.kind === "deposit") return [grounds.why === "other-deposit" && "deposit-version"];
  if (grounds.kind !== "version") return [];
  const { version } = grounds;
  if (version.kind === "unresolved") return [version.why === "ambiguous-ref" && "ambiguous"];
  return [(version.path?.is === "not-kept" || version.path?.is === "submodule") && "not-kept"];
}

/** The DOI is that of one version, and its record does not lead to one. */
const isDepositUnplaced = ({ deposit, swhidOf }: Judgement): boolean =>
  deposit !== undefined && !deposit.isConcept && swhidOf !== undefined && swhidOf !== "named";

/** `isGuess`: the link does not name its repository or its package for certain. */
export function doubtsOf(judgement: Judgement, isGuess: boolean): Doubt[] {
  const { state, grounds, caveats, swhid, save } = judgement;
  // A lost link with no identifier claims nothing that could be doubted.
  if (state === "gone" && !swhid) return [];
  const found = [
    ...caveats.map(ofCaveat),
    ...ofDerivation(judgement),
    ...ofGrounds(judgement),
    isDepositUnplaced(judgement) && "deposit-version",
    isGuess && swhid !== undefined && "guess",
  ];
  const doubts = DOUBTS.filter((doubt) => found.includes(doubt));
  // A save settles whether a repository has changed, so that is a thing to do and no doubt.
  const isUnconfirmed =
    state === "unverified" && !(save && (grounds.kind === "repository" || grounds.kind === "worded"));
  return doubts.length === 0 && isUnconfirmed ? ["unconfirmed"] : doubts;
}
