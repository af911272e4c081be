import type { Remains } from "../cite/rescue.ts";
import type { Wish } from "./order.ts";

/** For the last whole visit, unless only another has the version that is named. A date names none, and wants the last. */
export function historyWish(
  { capture, later = [], root }: Pick<Remains, "capture" | "later" | "root">,
  isByDate = false,
): Wish | undefined {
  const visit = (isByDate && later.find(({ isPartial }) => !isPartial)) || capture;
  if (!visit) return undefined;
  const { snapshot, origin, date, isPartial } = visit;
  const passedOver = later.find((each) => each.date > date);
  return {
    kind: "history",
    id: snapshot,
    address: origin,
    visit: { date, isPartial },
    later: passedOver && { date: passedOver.date, isPartial: passedOver.isPartial },
    unplacedCommit: root?.origin ? undefined : root?.anchor,
  };
}
