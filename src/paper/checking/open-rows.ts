// The rows with open questions: which go on by themselves, in what order, and how long the rest would take.
import { isAhead } from "../../base/clock.ts";
import { SHARE_LEFT } from "../../base/net/quotas.ts";
import type { OpenQuestion, Question } from "../../engine/judge/finding.ts";
import { hoursToSend } from "../../engine/saves/pace.ts";
import { handlerOf } from "../../forges/table.ts";
import type { Row } from "../list/row.ts";

/** Up to this many ticked rows, a list is a paper's, and settles all of them by itself. */
export const PAPER_ROWS = 100;
/** How many a longer list settles without being told to. */
const FEW_ROWS = 20;

const HOUR = 3_600_000;
const FEW_MINUTES = HOUR / 6;
const CALLS_AN_HOUR = { archive: 120, archiveWithToken: 1200, githubWithToken: 5000 };

/** The questions that spend an hourly quota. */
const OF_ARCHIVE: Question[] = ["contents", "earlier-visits", "omissions"];
const OF_FORGE: Question[] = ["name", "commit", "history"];

export const openQuestions = ({ finding, attempt }: Row): OpenQuestion[] =>
  attempt?.open.length ? attempt.open : (finding?.open ?? []);

export const isOpen = (row: Row): boolean => openQuestions(row).length > 0;

/** The questions that only need their turn, or a quota. The others failed, and are asked again on a click. */
export const awaitedAmong = (open: OpenQuestion[]): OpenQuestion[] =>
  open.filter(({ failure }) => failure.kind === "limited");

export const awaited = (row: Row): OpenQuestion[] => awaitedAmong(openQuestions(row));

/** Submodules and LFS add caveats to an answer, and are no part of it. */
export const besidesOmissions = (open: OpenQuestion[]): OpenQuestion[] =>
  open.filter(({ about }) => about !== "omissions");

/**
 * The rows with the most to ask go first, and the forge answers the others while the archive is busy. Of those that lack
 * only their name, one with a version has its other spelling still to ask about.
 */
export function turnOf(row: Row): number {
  if (besidesOmissions(openQuestions(row)).some(({ about }) => about !== "name")) return 0;
  return row.finding?.swhidOf === "newest" ? 2 : 1;
}

/** A branch is not a version. */
export function namesVersion({ version, cited, choice, finding }: Row): boolean {
  if (cited || choice) return true;
  const facts = finding?.grounds.kind === "version" ? finding.grounds.version : undefined;
  return version !== undefined && !(facts?.kind === "resolved" && facts.by === "branch");
}

/** Of a long list's open rows: all if they are few, and else a few that name a version. */
export const settledUnasked = (open: Row[]): Row[] =>
  open.length <= FEW_ROWS ? open : open.filter(namesVersion).slice(0, FEW_ROWS);

/** An estimate, in whole hours, by the slowest of the quotas that the rows need. */
export function hoursToSettle(rows: Row[], hasToken: { archive: boolean; github: boolean }, now: number): number {
  const hosts = new Map<string, { calls: number; anHour: number; waitMs: number }>();
  for (const row of rows) {
    const { site, version } = row;
    for (const { about, failure } of openQuestions(row)) {
      const ofForge =
        hasToken.github && site?.type === "github"
          ? CALLS_AN_HOUR.githubWithToken
          : site && handlerOf(site.type)?.apiCallsAnHour;
      const ofArchive = hasToken.archive ? CALLS_AN_HOUR.archiveWithToken : CALLS_AN_HOUR.archive;
      const anHour = OF_ARCHIVE.includes(about) ? ofArchive : OF_FORGE.includes(about) ? ofForge : undefined;
      const isDouble = about === "omissions" || (about === "contents" && (version || row.finding?.wanted));
      const host = hosts.get(failure.host) ?? { calls: 0, anHour: Number.POSITIVE_INFINITY, waitMs: 0 };
      hosts.set(failure.host, {
        calls: host.calls + (anHour ? (isDouble ? 2 : 1) : 0),
        anHour: anHour ?? host.anHour,
        waitMs: Math.max(
          host.waitMs,
          failure.kind === "limited" && isAhead(failure.until, now) ? failure.until - now : 0,
        ),
      });
    }
  }
  const hours = Array.from(
    hosts.values(),
    ({ calls, anHour, waitMs }) =>
      hoursToSend(calls, Math.round(anHour * (1 - SHARE_LEFT.list))) +
      Math.max(Math.ceil((waitMs - FEW_MINUTES) / HOUR), 0),
  );
  return Math.max(0, ...hours);
}
