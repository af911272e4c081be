import type { Archive } from "../../archive/client.ts";
import type { Bundle } from "../../archive/cooking.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { statusFailure } from "../../base/net/reply.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { Store } from "../../base/storage/store.ts";
import { Versioned } from "../../base/storage/versioned.ts";
import { isSameWish, isUnderWay, ORDERS, type Order, type Wish } from "./order.ts";
import { recipeFor } from "./recipe.ts";

const MINUTE = 60_000;
const KEPT_FOR_MS = 7 * 24 * 60 * MINUTE;
/** However many pages show an order, it is looked at no more often. */
const LEAST_PAUSE_MS = 1000;
const UNWATCHED_PAUSE_MS = { least: MINUTE / 2, most: 15 * MINUTE };

export interface VaultPlatform {
  store: Store;
  archive: Archive;
  now(): number;
  onChange(): void;
  /** For an order whose end no page saw. */
  onEnd(order: Order): void;
  wakeAt(time: number | undefined): void;
}

/** The longer it has taken, the less often. */
function nextLookAt({ askedAt, lookedAt }: Order, now: number): number {
  const { least, most } = UNWATCHED_PAUSE_MS;
  return lookedAt > now ? now : lookedAt + Math.min(Math.max((lookedAt - askedAt) / 4, least), most);
}

/** The downloads that the user has asked the archive to build. They are followed whether or not a page shows them. */
export class Vault {
  readonly #stored: Versioned<{ orders: Order[] }>;

  constructor(private readonly platform: VaultPlatform) {
    this.#stored = new Versioned(platform.store, ORDERS);
  }

  /** The newest first. */
  async orders(): Promise<Order[]> {
    return this.#recent((await this.#stored.read()).orders);
  }

  /** Only a click may call this. `null` for a copy that has no history. */
  async place(wish: Wish): Promise<Result<Order | null>> {
    const { archive, now } = this.platform;
    const recipe = await recipeFor(archive, wish);
    if (!recipe.ok) return recipe;
    if (!recipe.value) return ok(null);
    const started = await this.#start(recipe.value.bundle, (await this.#find(wish)) !== undefined);
    if (!started.ok) return started;
    const order = { wish, ...recipe.value, ...started.value, askedAt: now(), lookedAt: now() };
    await this.#change((orders) => [order, ...orders.filter((each) => !isSameWish(each.wish, wish))]);
    this.platform.onChange();
    return ok(order);
  }

  /** Asks the archive only about an order that is under way. */
  async follow(wish: Wish): Promise<Result<Order | null>> {
    const order = await this.#find(wish);
    const isDue = order && isUnderWay(order) && Math.abs(this.platform.now() - order.lookedAt) >= LEAST_PAUSE_MS;
    return ok((isDue ? await this.#look(order) : order) ?? null);
  }

  async forget(wish: Wish): Promise<void> {
    await this.#change((orders) => orders.filter((each) => !isSameWish(each.wish, wish)));
    this.platform.onChange();
  }

  /** For the alarm, and for a worker that has just started. */
  async advance(): Promise<void> {
    const { now, onEnd } = this.platform;
    const { orders } = await this.#stored.read();
    const recent = this.#recent(orders);
    if (recent.length < orders.length) await this.#change((kept) => kept);
    for (const order of recent.filter((each) => isUnderWay(each) && nextLookAt(each, now()) <= now())) {
      const next = await this.#look(order);
      if (next && !isUnderWay(next)) onEnd(next);
    }
    this.#setAlarm(await this.orders());
  }

  /** All users share a bundle, so one may be there already, or be known to be impossible. */
  async #start(bundle: Bundle, isRepeated: boolean): Promise<Result<Pick<Order, "progress" | "isRenewal">>> {
    const { archive } = this.platform;
    const found = await archive.vault(bundle, "follow-cooking");
    if (!found.ok) return found;
    const before = found.value?.stage;
    const isHopeless = !isRepeated && (before === "too-large" || before === "withdrawn");
    if (found.value && (before === "queued" || before === "cooking" || isHopeless))
      return ok({ progress: found.value });
    // This leaves a bundle that is ready as it is, and starts anew one that has expired.
    const started = await archive.vault(bundle, "cook");
    if (!started.ok) return started;
    if (!started.value) return statusFailure(ARCHIVE, 404);
    return ok({ progress: started.value, isRenewal: before === "ready" && started.value.stage !== "ready" });
  }

  async #look({ wish, bundle, askedAt }: Order): Promise<Order | undefined> {
    const { archive, now } = this.platform;
    const reply = await archive.vault(bundle, "follow-cooking");
    const seen: Partial<Order> = reply.ok
      ? { progress: reply.value ?? { stage: "expired" }, obstacle: undefined }
      : { obstacle: reply.failure };
    // Meanwhile it may have been placed again, or been seen to end.
    const isStillIt = (each: Order) => isSameWish(each.wish, wish) && each.askedAt === askedAt && isUnderWay(each);
    await this.#change((orders) =>
      orders.map((each) => (isStillIt(each) ? { ...each, ...seen, lookedAt: now() } : each)),
    );
    return this.#find(wish);
  }

  async #find(wish: Wish): Promise<Order | undefined> {
    return (await this.orders()).find((each) => isSameWish(each.wish, wish));
  }

  #recent(orders: Order[]): Order[] {
    return orders.filter(({ askedAt }) => this.platform.now() - askedAt < KEPT_FOR_MS);
  }

  async #change(change: (orders: Order[]) => Order[]): Promise<void> {
    const changed = await this.#stored.update(({ orders }) => ({ orders: change(this.#recent(orders)) }));
    if (changed.ok) this.#setAlarm(changed.value.orders);
  }

  #setAlarm(orders: Order[]): void {
    const times = orders.filter(isUnderWay).map((order) => nextLookAt(order, this.platform.now()));
    this.platform.wakeAt(times.length > 0 ? Math.min(...times) : undefined);
  }
}
