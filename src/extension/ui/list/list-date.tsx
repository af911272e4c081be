import { useRef, useState } from "preact/hooks";
import { DAY_FORM, dayAt } from "../../../base/text/days.ts";
import { sourceName } from "../../../paper/answers/list-words.ts";
import { formatDay } from "../../../words/dates.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import type { ListController } from "./list-controller.ts";

const EARLIEST = "1990-01-01";
/** Somewhere it is tomorrow already. */
const latest = (): string => dayAt(Date.now() + 14 * 3_600_000);

/** The day for links that say nothing of their version. A document's own date is only ever suggested. */
export function ListDate({ controller }: { controller: ListController }) {
  const { date, sources } = controller.list;
  const [typed, setTyped] = useState(date ?? "");
  const field = useRef<HTMLInputElement>(null);
  const isUsable = (day: string) => DAY_FORM.test(day) && day >= EARLIEST && day <= latest();
  const dated = sources.filter((source) => source.date && isUsable(source.date.day));
  const source = dated.find((each) => each.date?.isPrinted) ?? dated[0];
  const suggested = source?.date;

  function take(day: string): void {
    setTyped(day);
    controller.act(() => controller.setDate(isUsable(day) ? day : undefined));
  }
  const press = (day: string) => () => {
    field.current?.focus();
    take(day);
  };

  return (
    <div class="list-date">
      <div class="row">
        <label for="list-date">{t("list_date_label")}</label>
        <input
          id="list-date"
          ref={field}
          class="field"
          type="date"
          min={EARLIEST}
          max={latest()}
          value={typed}
          aria-describedby="list-date-note"
          onInput={({ currentTarget }) => take(currentTarget.value)}
          onChange={({ currentTarget }) => take(currentTarget.value)}
        />
        {date && (
          <Button class="button quiet" data-action="clear-date" onPress={press("")}>
            {t("list_date_clear")}
          </Button>
        )}
      </div>
      <p id="list-date-note" class="muted">
        {typed !== "" && !isUsable(typed) ? <span class="alert">{t("list_date_wrong")}</span> : t("list_date_note")}{" "}
        {source && suggested && suggested.day !== date && (
          <Button class="as-link" data-action="suggested-date" onPress={press(suggested.day)}>
            {t(
              suggested.isPrinted ? "list_date_printed" : "list_date_made",
              formatDay(suggested.day),
              sourceName(source),
            )}
          </Button>
        )}
      </p>
    </div>
  );
}
