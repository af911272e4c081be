import { countLinks } from "../../../paper/answers/list-words.ts";
import { hoursToSettle } from "../../../paper/checking/open-rows.ts";
import { formatHours } from "../../../words/dates.ts";
import { t } from "../../../words/text.ts";
import type { Service } from "../../settings/token-services.ts";
import { Button, Link } from "../controls.tsx";
import type { ListController } from "./list-controller.ts";

interface Props {
  controller: ListController;
  hasToken: Record<Service, boolean>;
}

/** Offers to go on with the open questions, or tells that they go on by themselves, and says how long that takes. */
export function Finish({ controller, hasToken }: Props) {
  const rows = controller.openRows;
  const isUnderWay = rows.every(({ pending }) => pending);
  const hours = hoursToSettle(rows, hasToken, Date.now());
  // A paper's rows pass through here within seconds, which is not worth telling.
  if (rows.length === 0 || (controller.isBusy && (!isUnderWay || hours === 0))) return null;
  return (
    <div class="step">
      <Button
        id="list-finish"
        aria-describedby="list-finish-note"
        aria-disabled={isUnderWay}
        onPress={() => isUnderWay || controller.act(() => controller.finish())}
      >
        {t(isUnderWay ? "list_finishing" : "list_finish", formatHours(hours))}
      </Button>
      <p id="list-finish-note" class="muted">
        {t("list_finish_note", countLinks(rows.length))}{" "}
        {hours > 0 && !(hasToken.archive && hasToken.github) && (
          <Link href="options.html">{t("list_finish_token")}</Link>
        )}
      </p>
    </div>
  );
}
