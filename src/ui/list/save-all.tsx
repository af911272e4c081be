import browser from "webextension-polyfill";
import { countRepositories, explainSaveAll } from "../../presentation/queue-words.ts";
import { t } from "../../presentation/text.ts";
import { Button } from "../controls.tsx";
import type { Desk } from "./desk.ts";

export function SaveAll({ desk, hasToken }: { desk: Desk; hasToken: boolean }) {
  const { queue, inPrivate } = desk;
  const { orders, unsaved, view } = queue;
  if (orders.length === 0) return null;
  const unsavedOrigins = unsaved.flatMap(({ answer }) =>
    answer?.state === "elsewhere" ? [] : (answer?.save?.origin ?? []),
  );
  const elsewhere = orders.length - new Set(unsavedOrigins).size;
  return (
    <div class="step">
      <Button id="list-save" class="button main" aria-describedby="list-save-note" onPress={() => queue.saveAll()}>
        {t("queue_save_all")}
      </Button>
      <p id="list-save-note" class="muted">
        {[
          explainSaveAll(orders.length, view?.waiting.length ?? 0),
          hasToken && t("queue_has_token"),
          elsewhere > 0 && t("queue_elsewhere", countRepositories(elsewhere)),
          t(inPrivate ? "queue_private" : "queue_goes_on"),
        ]
          .filter(Boolean)
          .join(" ")}{" "}
        {!hasToken && (
          <a href={browser.runtime.getURL("options.html")} target="_blank" rel="noopener">
            {t("queue_token")}
          </a>
        )}
      </p>
    </div>
  );
}
