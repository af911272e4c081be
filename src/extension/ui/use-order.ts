import { useEffect, useState } from "preact/hooks";
import type { Failure, Result } from "../../base/net/result.ts";
import { isUnderWay, type Order, type VaultAction, type Wish } from "../../engine/vault/order.ts";

const FIRST_PAUSE_MS = 1500;
const LONGEST_PAUSE_MS = 10_000;

/** The way to the background's `Vault`. The reply is `null` where there is no order, or nothing to order. */
export type AskVault = (wish: Wish, action: VaultAction) => Promise<Result<Order | null>>;

interface Seen {
  order?: Order;
  isPlacing?: boolean;
  failure?: Failure;
  hasNoHistory?: boolean;
  /** Since the last click. */
  looks: number;
}

/** Keeps up with one wish. An order that an earlier tab placed is picked up where it stands. */
export function useOrder(wish: Wish, ask: AskVault): Seen & { place(): Promise<void> } {
  const [seen, setSeen] = useState<Seen>({ looks: 0 });
  const { order, looks, isPlacing } = seen;

  useEffect(() => {
    if (isPlacing || (looks > 0 && !(order && isUnderWay(order)))) return;
    let isWanted = true;
    async function look(): Promise<void> {
      const reply = await ask(wish, "follow");
      if (isWanted) setSeen({ order: reply.ok ? (reply.value ?? undefined) : order, looks: looks + 1 });
    }
    const timer = setTimeout(look, Math.min(FIRST_PAUSE_MS * looks, LONGEST_PAUSE_MS));
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [seen]);

  async function place(): Promise<void> {
    setSeen({ order, isPlacing: true, looks });
    const reply = await ask(wish, "place");
    if (reply.ok) setSeen({ order: reply.value ?? undefined, hasNoHistory: !reply.value, looks: 1 });
    else setSeen({ order, failure: reply.failure, looks: 1 });
  }

  // A renamed repository has one snapshot under two names, and each page tells of its own.
  return { ...seen, order: order && { ...order, wish }, place };
}
