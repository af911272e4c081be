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
/** The less there is to show that the fault lies with this one request, the longer it is borne with. */
const MOST_STRIKES = { singledOut: 5, alone: 30, amongOthers: 240 };

function struck({ failures }: Save, { of }: Obstacle, taken: number): NonNullable<Save["failures"]> {
  const isSingledOut =
    failures !== undefined && (failures.isSingledOut || (of === "request" && taken > failures.taken));
  // What it suffered in an outage is not held against it.
  const before = isSingledOut === failures?.isSingledOut ? failures.strikes : 0;
  return { strikes: before + Number(of === "request"), taken, isSingledOut };
}

/** Holds the queue for a moment, and sends the save to the back. Gives the save if it has now failed for good. */
export async function stepAside(lanes: Lanes, save: Save, obstacle: Obstacle, now: number): Promise<Save | undefined> {
  const { failure, of } = obstacle;
  const { key, progress } = save;
  const { taken, obstaclesInARow } = lanes.head;
  if (progress.phase !== "unsent") return undefined;
  const waiting: Save = { ...save, progress: { ...progress, obstacle: failure } };
  if (failure.kind === "limited" && of !== "forge") {
    lanes.set({ hold: { obstacle: failure, until: failure.until } });
    await lanes.replace(WAITING, key, ({ isListed }) => ({ ...waiting, isListed }));
    return undefined;
  }

  const failures = of === "forge" ? save.failures : struck(save, obstacle, taken);
  let dueAt = failure.kind === "limited" ? failure.until : now + pauseAfter(save.tries);
  if (of === "request" && failures) {
    const isAlone = !(await lanes.find(WAITING, (other) => other.key !== key));
    if (failures.strikes >= MOST_STRIKES[failures.isSingledOut ? "singledOut" : isAlone ? "alone" : "amongOthers"])
      return givenUp(save, failure, now);
    dueAt = now + (STRIKE_PAUSES_MS[failures.strikes - 1] ?? LONGEST_STRIKE_PAUSE_MS);
  } else {
    // The next in line may well meet the same, so the queue's own pause grows.
    lanes.set({ obstaclesInARow: obstaclesInARow + 1 });
  }
  lanes.set({ hold: { obstacle: failure, until: now + pauseAfter(obstaclesInARow) } });
  const was = await lanes.replace(WAITING, key, () => undefined);
  if (was)
    await lanes.append(was.lane, [{ ...waiting, isListed: was.save.isListed, failures, dueAt, tries: save.tries + 1 }]);
  return undefined;
}
