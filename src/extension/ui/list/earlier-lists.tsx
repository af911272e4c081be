import { useState } from "preact/hooks";
import { countLinks, nameOfList } from "../../../paper/answers/list-words.ts";
import type { EarlierList } from "../../../paper/list/shelf.ts";
import { formatDateTime } from "../../../words/dates.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import type { ListController } from "./list-controller.ts";

function Entry({ controller, earlier }: { controller: ListController; earlier: EarlierList }) {
  const [isAsking, setAsking] = useState(false);
  const name = nameOfList(earlier);
  return (
    <li class="source">
      <p>
        <Button
          class="as-link"
          data-action="open-list"
          onPress={() => controller.act(() => controller.changeList(earlier.id))}
        >
          {name}
        </Button>
        <span class="note">{t("earlier_about", countLinks(earlier.links), formatDateTime(earlier.putAwayAt))}</span>
      </p>
      {isAsking && (
        <Button data-action="confirm-delete" onPress={() => controller.deleteList(earlier.id)}>
          {t("earlier_delete_for_good")}
        </Button>
      )}
      {/* It stays where it was, so that a double click deletes nothing. */}
      <Button
        key="ask"
        class="button quiet"
        data-action="delete-list"
        aria-label={t(isAsking ? "earlier_keep_of" : "earlier_delete_of", name)}
        onPress={() => setAsking(!isAsking)}
      >
        {t(isAsking ? "earlier_keep" : "earlier_delete")}
      </Button>
    </li>
  );
}

/** A private window keeps no earlier lists, only the way back from the last "New list". */
export function EarlierLists({ controller }: { controller: ListController }) {
  const { earlier, mostEarlier } = controller.shelf;
  const oldest = earlier.at(-1);
  if (!oldest) return null;
  if (controller.inPrivate)
    return (
      <div class="row">
        <Button
          class="button quiet"
          data-action="back-to-list"
          onPress={() => controller.act(() => controller.changeList(oldest.id))}
        >
          {t("earlier_back", nameOfList(oldest))}
        </Button>
      </div>
    );
  return (
    <nav class="card earlier" aria-labelledby="earlier-title">
      <h2 id="earlier-title">{t("earlier_title")}</h2>
      <ul>
        {earlier.map((each) => (
          <Entry key={each.id} controller={controller} earlier={each} />
        ))}
      </ul>
      {earlier.length >= mostEarlier && (
        <p class="caveat">{t("earlier_full", String(mostEarlier), nameOfList(oldest))}</p>
      )}
    </nav>
  );
}
