import { SAVES_AN_HOUR } from "../../../engine/saves/pace.ts";
import { countRepositories, explainSaveAll } from "../../../words/queue-words.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { Button, Link } from "../controls.tsx";
import type { ListController } from "./list-controller.ts";

export function SaveAll({
  controller,
  hasToken,
  onPress,
}: {
  controller: ListController;
  hasToken: boolean;
  onPress(): void;
}) {
  const { queue, inPrivate } = controller;
  const { orders, unsaved, view } = queue;
  if (orders.length === 0) return null;
  const unsavedOrigins = unsaved.flatMap(({ finding }) =>
    finding?.state === "elsewhere" ? [] : (finding?.save?.origin ?? []),
  );
  const elsewhere = orders.length - new Set(unsavedOrigins).size;
  const ahead = view?.waiting.length ?? 0;
  return (
    <div class="step">
      <Button id="list-save" class="button main" aria-describedby="list-save-note" onPress={onPress}>
        {t("queue_save_all")}
      </Button>
      <p id="list-save-note" class="muted">
        {together(
          explainSaveAll(orders.length, ahead),
          hasToken && t("queue_has_token"),
          elsewhere > 0 && t("queue_elsewhere", countRepositories(elsewhere)),
          t(inPrivate ? "queue_private" : "queue_goes_on"),
        )}{" "}
        {!hasToken && orders.length + ahead > SAVES_AN_HOUR.anonymous && (
          <Link href="options.html">{t("queue_token")}</Link>
        )}
      </p>
    </div>
  );
}
