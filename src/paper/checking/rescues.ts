// What a rescue can still look for, and what one that has succeeded can offer.
import { historyWish } from "../../engine/vault/history-wish.ts";
import type { Wish } from "../../engine/vault/order.ts";
import type { Row } from "../list/row.ts";

export function isRescuable({ isTicked, finding, pending, isGuess }: Row): boolean {
  if (!isTicked || pending || !finding) return false;
  // A site that has no repository behind it today may have had one.
  if (finding.grounds.kind === "set-aside") return isGuess === true && !finding.rescue;
  if (finding.state !== "gone" || finding.grounds.kind === "deposit") return false;
  // Release 1.1 did not store which visit it had found, and the history needs that.
  return !finding.rescue || (finding.grounds.kind === "worded" && finding.rescue !== "none");
}

export function historyOf({ finding }: Row): Wish | undefined {
  const remains = finding?.rescue && finding.grounds.kind === "remains" ? finding.grounds.remains : undefined;
  return remains && historyWish(remains, finding?.derivation?.dating !== undefined);
}
