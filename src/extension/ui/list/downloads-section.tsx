import { useEffect, useState } from "preact/hooks";
import { isSameWish, type Order, type Wish } from "../../../engine/vault/order.ts";
import type { Shown } from "../../../paper/answers/tally.ts";
import { historyOf } from "../../../paper/checking/rescues.ts";
import { originName } from "../../../words/queue-words.ts";
import { t } from "../../../words/text.ts";
import { onNotice, send } from "../../messages/send.ts";
import { Button } from "../controls.tsx";
import { DownloadOffer } from "../download-offer.tsx";
import type { ListController } from "./list-controller.ts";

/** What was ordered from a tab that may be closed by now. A row of this list shows its own. */
export function DownloadsSection({ controller, shown }: { controller: ListController; shown: Shown[] }) {
  const [orders, setOrders] = useState<Order[]>([]);
  async function refresh(forget?: Wish): Promise<void> {
    const reply = await send("downloads", { forget, inPrivate: controller.inPrivate });
    if (reply.ok) setOrders(reply.value);
  }
  useEffect(() => {
    void refresh();
    return onNotice(({ type }) => void (type === "downloadsChanged" && refresh()));
  }, []);

  const onRows = orders.length > 0 ? shown.flatMap(({ row }) => historyOf(row) ?? []) : [];
  const wishes = orders.map(({ wish }) => wish).filter((wish) => !onRows.some((each) => isSameWish(each, wish)));
  if (wishes.length === 0) return null;

  function remove(wish: Wish): void {
    // The button goes, and would take the focus with it.
    document.getElementById(wishes.length > 1 ? "downloads-title" : "list-file")?.focus({ preventScroll: true });
    void refresh(wish);
  }
  return (
    <section id="downloads" class="card stack" aria-labelledby="downloads-title">
      <h2 id="downloads-title" tabIndex={-1}>
        {t("downloads_title")}
      </h2>
      <ul class="some">
        {wishes.map((wish) => (
          <li key={wish.kind + wish.id} class="stack">
            <div class="source">
              <p>{originName(wish.address)}</p>
              <Button
                class="button quiet"
                aria-label={t("options_remove_site", originName(wish.address))}
                onPress={() => remove(wish)}
              >
                {t("options_remove")}
              </Button>
            </div>
            <DownloadOffer wish={wish} ask={controller.askVault} />
          </li>
        ))}
      </ul>
    </section>
  );
}
