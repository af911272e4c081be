// The rules of the queue, as edits to its lanes.
import { isAhead } from "../../base/clock.ts";
import type { StorageProblem } from "../../base/storage/versioned.ts";
import { type Head, type Lane, type Lanes, LISTED, WAITING } from "./lanes.ts";
import type { NewSave, Save } from "./save.ts";
import { FAILURE_SHOWN_FOR, fresh } from "./transitions.ts";

const ENDED_KEPT_MS = 7 * 24 * 3600_000;
const ENDED_PAGES = 10;

export interface NewListSave extends NewSave {
  hasNoCopy: boolean;
}

/** What is worth a notification: a click's save has ended, or the last of a list's. */
export type Ending = { save: Save } | Head["outcomes"];

export type Entry = Pick<Save, "key" | "origin" | "isListed" | "since" | "progress">;

export interface QueueView extends Pick<Head, "isPaused" | "hold"> {
  /** Clicks, then a list's saves with no copy, then the rest. After an obstacle they may be sent in another order. */
  waiting: Entry[];
  followed: Entry[];
  /** The latest first. */
  ended: Entry[];
  problem?: StorageProblem | "unwritable";
}

/** The save that a repository's badge shows. One that waits in a list is left out, so that a click can still pass it. */
export async function saveOnBadge(lanes: Lanes, key: string): Promise<Save | undefined> {
  const { save } = (await lanes.find(["clicked", "followed", "ended"], (each) => each.key === key)) ?? {};
  const { hold } = lanes.head;
  if (save?.progress.phase === "unsent" && hold && hold.until >= save.dueAt)
    return { ...save, dueAt: hold.until, progress: { ...save.progress, obstacle: hold.obstacle } };
  return save;
}

export async function addClick(lanes: Lanes, order: NewSave, now: number): Promise<void> {
  const { key, place, origin } = order;
  const isSame = (save: Save) => save.key === key || save.origin === origin;
  await lanes.takeOut(["ended"], isSame);
  const isFollowed = await lanes.replace(["followed"], key, (save) => ({ ...save, isListed: undefined }));
  if (isFollowed || (await lanes.find(["clicked"], (save) => save.key === key))) return;
  // A repository's former name leads to the same origin, and that request serves both.
  const sent = await lanes.find(["followed"], isSame);
  if (sent) return lanes.append("followed", [{ ...sent.save, key, place, isListed: undefined }]);
  const [listed] = await lanes.takeOut(LISTED, isSame);
  await lanes.append("clicked", [
    { ...(listed ?? fresh(order, now)), key, place, isListed: undefined, isVouchedFor: order.isVouchedFor, dueAt: now },
  ]);
  lanes.set({ hold: undefined, obstaclesInARow: 0 });
}

export async function addList(lanes: Lanes, orders: NewListSave[], now: number): Promise<void> {
  const underWay = await lanes.all([...WAITING, "followed"]);
  if (!underWay.some(({ isListed }) => isListed)) lanes.set({ outcomes: { done: 0, failed: 0 } });
  if (lanes.isEmpty(LISTED)) lanes.set({ isPaused: false });
  const taken = new Set(underWay.flatMap(({ key, origin }) => [key, origin]));
  const added = { uncopied: [] as Save[], copied: [] as Save[] };
  for (const order of orders) {
    if (taken.has(order.key) || taken.has(order.origin)) continue;
    taken.add(order.key).add(order.origin);
    added[order.hasNoCopy ? "uncopied" : "copied"].push({ ...fresh(order, now), isListed: true });
  }
  await lanes.takeOut(["ended"], ({ key, origin }) => taken.has(key) || taken.has(origin));
  for (const lane of LISTED) await lanes.append(lane, added[lane]);
}

/** Files a save where it belongs after a step. It may have been cancelled or clicked while the step was taken. */
export async function settle(lanes: Lanes, next: Save): Promise<Ending | undefined> {
  const { key, progress } = next;
  const goesOn = progress.phase === "sent";
  const followed = await lanes.replace(["followed"], key, ({ isListed }) =>
    goesOn ? { ...next, isListed } : undefined,
  );
  if (followed && goesOn) return undefined;
  // A cancellation cannot call back a request that has arrived, so that one is followed all the same.
  const was = followed ?? (await lanes.replace(WAITING, key, () => undefined));
  const save = { ...next, isListed: (was?.save ?? next).isListed };
  if (!followed) lanes.set({ hold: undefined });
  if (!followed && progress.phase !== "failed") lanes.set({ taken: lanes.head.taken + 1, obstaclesInARow: 0 });
  await lanes.append(goesOn ? "followed" : "ended", [save]);
  if (progress.phase === "sent" || progress.phase === "unsent") return undefined;

  lanes.trim("ended", ENDED_PAGES);
  if (!save.isListed) return { save };
  const outcomes = { ...lanes.head.outcomes, [progress.phase]: lanes.head.outcomes[progress.phase] + 1 };
  lanes.set({ outcomes });
  const isLast = lanes.isEmpty(LISTED) && !(await lanes.find(["followed"], ({ isListed }) => isListed === true));
  return isLast ? outcomes : undefined;
}

/** The end of a wait that is still on, and else now. */
const endOfWait = (until: number, now: number): number => (isAhead(until, now) ? until : now);

const endOfHold = ({ head }: Lanes, now: number): number => endOfWait(head.hold?.until ?? now, now);

/** While tries fail, the lanes take turns at going first. One that is stuck would otherwise starve those after it. */
export async function firstToSend(lanes: Lanes, from: readonly Lane[], now: number): Promise<Save | undefined> {
  if (endOfHold(lanes, now) > now) return undefined;
  const inUse = from.filter((lane) => !lanes.isEmpty([lane]));
  const turn = lanes.head.obstaclesInARow % inUse.length;
  const inOrder = [...inUse.slice(turn), ...inUse.slice(0, turn)];
  return (await lanes.find(inOrder, ({ dueAt }) => !isAhead(dueAt, now)))?.save;
}

/** Stores that a request may arrive. Tells whether it is still wanted. */
export async function markLeaving(lanes: Lanes, leaving: Save): Promise<boolean> {
  const { key, origin, progress } = leaving;
  const was = await lanes.replace(WAITING, key, ({ isListed }) => ({ ...leaving, isListed }));
  // It has a new name, under which another may be waiting. This request serves both.
  if (was && was.save.origin !== origin)
    await lanes.changeEach(WAITING, (other) => (other.origin === origin ? { ...other, progress } : other));
  return was !== undefined;
}

/** When the first of those lanes' saves may go. */
export async function nextSending(lanes: Lanes, from: readonly Lane[], now: number): Promise<number | undefined> {
  let soonest = Number.POSITIVE_INFINITY;
  await lanes.find(from, ({ dueAt }) => {
    soonest = Math.min(soonest, endOfWait(dueAt, now));
    return soonest === now;
  });
  return Number.isFinite(soonest) ? Math.max(soonest, endOfHold(lanes, now)) : undefined;
}

/** Brings back the times that a clock wrote while it was far ahead. Those of a waiting save are passed over when read. */
export async function rewind(lanes: Lanes, now: number): Promise<void> {
  const isFarOff = (time: number) => time > now && !isAhead(time, now);
  if (lanes.head.hold && isFarOff(lanes.head.hold.until)) lanes.set({ hold: undefined });
  await lanes.changeEach(["clicked", "followed", "ended"], (save) => {
    const shownFor = save.progress.phase === "failed" ? FAILURE_SHOWN_FOR : 0;
    return isFarOff(save.since) || isFarOff(save.dueAt - shownFor)
      ? { ...save, since: Math.min(save.since, now), dueAt: now + shownFor }
      : save;
  });
}

export async function forgetOld(lanes: Lanes, now: number): Promise<void> {
  const isOld = ({ since }: Save) => now - since > ENDED_KEPT_MS;
  const oldest = await lanes.find(["ended"]);
  if (oldest && isOld(oldest.save)) await lanes.takeOut(["ended"], isOld);
}

export async function viewOf(lanes: Lanes): Promise<QueueView> {
  const entry = ({ key, origin, isListed, since, progress }: Save): Entry => ({
    key,
    origin,
    isListed,
    since,
    progress,
  });
  const { isPaused, hold } = lanes.head;
  return {
    isPaused: isPaused && !lanes.isEmpty(LISTED),
    hold,
    waiting: (await lanes.all(WAITING)).map(entry),
    followed: (await lanes.all(["followed"])).map(entry),
    ended: (await lanes.all(["ended"])).map(entry).reverse(),
  };
}
