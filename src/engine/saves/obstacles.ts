// What becomes of a save that could not be sent. An outage is waited out, and one bad request holds up no other.
import type { Failure } from "../../base/net/result.ts";
import { type Lanes, WAITING } from "./lanes.ts";
import type { Save } from "./save.ts";
import { givenUp, pauseAfter } from "./transitions.ts";

export interface Obstacle {
  failure: Failure;
  /** `request`: the archive did not take it, though it was seen to be up. */
  of: "forge" | "archive" | "request";
}

const STRIKE_PAUSES_MS = [10, 30, 120, 600, 1800].map((seconds) => seconds * 1000);
const LONGEST_STRIKE_PAUSE_MS = 3600_000;
/** A forge that has failed for over an hour is asked less often. */
const QUICK_TRIES = 20;
const FORGE_PAUSE_MS = 1800_000;
/** The less there is to show that the fault lies with this one request, the longer it is borne with. */
const MOST_STRIKES = { singledOut: 5, alone: 30, amongOthers: 240 };

function struck({ failures }: Save, { of }: Obstacle, taken: number): NonNullable<Save["failures"]> {
  const isSingledOut =
    failures !== undefined && (failures.isSingledOut || (of === "request" && taken > failures.taken));
  // What it suffered in an outage is not held against it.
  const before = isSingledOut === failures?.isSingledOut ? failures.strikes : 0;
  return { strikes: before + Number(of === "request"), taken, isSingledOut };
}

async function mostStrikes(lanes: Lanes, key: string, isSingledOut: boolean): Promise<number> {
  // Others that fail too, with none taken meanwhile, point to an outage.
  const isCompany = (other: Save) => other.key !== key && (!isSingledOut || other.failures?.isSingledOut === false);
  if (await lanes.find(WAITING, isCompany)) return MOST_STRIKES.amongOthers;
  return isSingledOut ? MOST_STRIKES.singledOut : MOST_STRIKES.alone;
}

/** When a save that has met this obstacle, and has its strike for it, may be tried again. */
function nextTryAt({ tries, failures }: Save, { failure, of }: Obstacle, now: number): number {
  if (failure.kind === "limited") return failure.until;
  if (of === "request" && failures) return now + (STRIKE_PAUSES_MS[failures.strikes - 1] ?? LONGEST_STRIKE_PAUSE_MS);
  return now + (of === "forge" && tries >= QUICK_TRIES ? FORGE_PAUSE_MS : pauseAfter(tries));
}

/** The others of its forge go with it, as they are likely to meet the same. */
async function sendBack(lanes: Lanes, save: Save): Promise<void> {
  const was = await lanes.replace(WAITING, save.key, () => undefined);
  if (!was) return;
  const isAlike = ({ place }: Save) => place.base === save.place.base;
  const isMixed = await lanes.find([was.lane], (other) => !isAlike(other));
  const alike = isMixed ? await lanes.takeOut([was.lane], isAlike) : [];
  await lanes.append(was.lane, [...alike, { ...save, isListed: was.save.isListed }]);
}

/** Holds the queue for a moment, and sends the save to the back. Gives the save if it has now failed for good. */
export async function stepAside(lanes: Lanes, save: Save, obstacle: Obstacle, now: number): Promise<Save | undefined> {
  const { failure, of } = obstacle;
  const { key, progress, tries } = save;
  const { taken, obstaclesInARow } = lanes.head;
  if (progress.phase !== "unsent") return undefined;
  const waiting: Save = { ...save, progress: { ...progress, obstacle: failure } };
  if (failure.kind === "limited" && of !== "forge") {
    lanes.set({ hold: { obstacle: failure, until: failure.until }, obstaclesInARow: 0 });
    await lanes.replace(WAITING, key, ({ isListed }) => ({ ...waiting, isListed }));
    return undefined;
  }

  const failures = of === "forge" ? save.failures : struck(save, obstacle, taken);
  if (of === "request" && failures && failures.strikes >= (await mostStrikes(lanes, key, failures.isSingledOut)))
    return givenUp(save, failure, now);
  // The next in line may well meet the same, so the queue's own pause grows.
  lanes.set({
    hold: { obstacle: failure, until: now + pauseAfter(obstaclesInARow) },
    obstaclesInARow: obstaclesInARow + 1,
  });
  const dueAt = nextTryAt({ ...save, failures }, obstacle, now);
  await sendBack(lanes, { ...waiting, failures, dueAt, tries: tries + 1 });
  return undefined;
}
