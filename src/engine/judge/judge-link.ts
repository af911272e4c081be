// From a repository's report to the finding for one link.

import type { Capture } from "../../archive/history.ts";
import { type PastBounds, PastCopies } from "../../archive/past-copies.ts";
import { snapshotIdOfRefs } from "../../archive/snapshot-id.ts";
import { fail } from "../../base/net/result.ts";
import { startOfDay } from "../../base/text/days.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Match } from "../../forges/match.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Report } from "../check/report.ts";
import { isTrouble, type State } from "../verdict/status.ts";
import type { Replaced } from "../versions/caveat.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { wantsAnything } from "../versions/derive.ts";
import { openForge } from "../versions/forge-refs.ts";
import type { Ground } from "../versions/ground.ts";
import { countVisits, findPredecessor, namesPresent } from "../versions/predecessor.ts";
import { asInMercurial } from "../versions/readings.ts";
import { type Judgement, judged, judgedByFailure } from "./finding.ts";
import type { RowClients } from "./inquiry.ts";
import { judgeOriginal } from "./judge-in-archive.ts";
import { VersionJudge } from "./version-judge.ts";

const LONGEST_DAY_MS = 36 * 3_600_000;
const LACKING: State[] = ["outdated", "absent", "elsewhere", "failed"];

/** A link that is in doubt, or leads nowhere, is no reason to save a repository, nor one to pass it over. */
function isHelpedBySave(link: State, repository: State): boolean {
  if (link === "unverified" || link === "gone") return repository === "unverified" || LACKING.includes(repository);
  return LACKING.includes(link);
}

/** Other spellings cost a request each, which is spent only on a row whose SWHID could be written unasked. */
export const isWorthSpellings = (scene: Scene, wanted: VersionRequest | undefined): boolean =>
  wantsAnything(wanted) || wordsOf(scene) !== undefined;

/** `isOfToday`: the link is from an owner's listing, so it cannot mean a repository that had the address earlier. */
export async function judgeLink(
  clients: RowClients,
  { repository, scene: addressed }: Match,
  report: Report,
  wanted: VersionRequest | undefined,
  isOfToday: boolean,
): Promise<Judgement> {
  const { status, record, capture, target } = report;
  if (isTrouble(status)) return judgedByFailure(status.failure);
  if (!record) return judged("gone", { kind: "repository", status });

  const scene = record.vcs === "hg" ? asInMercurial(addressed) : addressed;
  const forge = await openForge(clients, repository, record);
  const pastArchive = clients.archiveFor("earlier-visits");
  const groundOf = (copy: Capture | undefined, bounds: PastBounds, onForge = forge): Ground => ({
    archive: clients.archive,
    forge: onForge,
    copies: copy ? [copy] : [],
    past: new PastCopies(pastArchive, copy ? [copy] : [], bounds),
    address: record.url,
    onHistoryRefused: (failure) => clients.noting("history", fail(failure)),
  });
  const about = {
    repository: record.url,
    changedAt: record.changedAt,
    refs: typeof forge === "string" || !forge.listing ? undefined : await snapshotIdOfRefs(forge.listing.refs),
  };

  const cited = { origin: repository.origin, archive: isWorthSpellings(scene, wanted) ? clients.archive : undefined };
  const wasDepositedSince = (wanted?.deposited?.at ?? 0) > (record.createdAt ?? 0);
  const earlier =
    isOfToday || wasDepositedSince
      ? undefined
      : clients.noting("earlier-visits", await findPredecessor(pastArchive, forge, report, cited));
  const replaced = earlier?.ok ? (earlier.value ?? seenBeforeItWasMade(record, wanted)) : undefined;
  const since = typeof replaced === "object" ? replaced.createdAt : undefined;
  const own = capture && capture.date >= (since ?? 0) ? capture : undefined;
  const ground = groundOf(own, { visits: countVisits(report), since });
  const judge = new VersionJudge(clients, scene, ground, { ...report, status, capture: own });
  const judgement = await (status.state === "empty" ? judge.repository() : judge.cited(wanted));

  if (typeof replaced === "object" && !meansPresent(judgement, report, replaced, wanted)) {
    const { original, createdAt } = replaced;
    if (original)
      return {
        ...(await judgeOriginal(groundOf(original, { until: createdAt }, "gone"), scene, replaced, wanted)),
        ...about,
      };
    judgement.caveats = [replaced, ...judgement.caveats];
  }
  const { state } = judgement;
  return {
    ...judgement,
    ...about,
    archivedAt: own?.date,
    save:
      target && isHelpedBySave(state, status.state)
        ? { place: repository.place, ...target, hasNoCopy: !own && state !== "elsewhere" }
        : undefined,
  };
}

/** Whether the repository of today existed when it was deposited, or else by the end of each day that the access date can mean. */
function existedWhenSeen(createdAt: number, { cited, deposited }: VersionRequest = {}): boolean[] {
  const times = deposited?.at === undefined ? (cited?.accessed?.days.map(startOfDay) ?? []) : [deposited.at];
  return times.map((time) => createdAt < time + LONGEST_DAY_MS);
}

/** Such a date shows that another repository had the address, even where the archive never visited that one. */
function seenBeforeItWasMade({ createdAt }: ForgeRecord, wanted: VersionRequest | undefined): Replaced | undefined {
  if (createdAt === undefined) return undefined;
  const existed = existedWhenSeen(createdAt, wanted);
  return existed.length > 0 && !existed.includes(true) ? { kind: "replaced", createdAt } : undefined;
}

function meansPresent(
  { grounds, swhidOf }: Judgement,
  report: Report,
  replaced: Replaced,
  wanted: VersionRequest | undefined,
): boolean {
  const existed = existedWhenSeen(replaced.createdAt, wanted);
  return (
    wanted?.choice?.kind === "present" ||
    (existed.length > 0 && !existed.includes(false)) ||
    (grounds.kind === "version" && swhidOf === "named" && namesPresent(grounds.version, report, replaced))
  );
}
