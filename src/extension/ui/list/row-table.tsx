import { useState } from "preact/hooks";
import { assessRow, type Shown } from "../../../paper/answers/tally.ts";
import type { Row } from "../../../paper/list/row.ts";
import { GROUPS, type Group } from "../../../words/assessment/groups.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import type { ListController } from "./list-controller.ts";
import { TableRow } from "./table-row.tsx";
import { type Column, useRowOrder } from "./use-row-order.ts";
import type { OnChoose } from "./version-choice.tsx";

const PAGE_ROWS = 500;

type Filter = Group | "attention";

export function RowTable({ controller, shown }: { controller: ListController; shown: Shown[] }) {
  const [filter, setFilter] = useState<Filter>();
  const { sort, compare, turn } = useRowOrder(shown, !controller.isBusy);
  const [wantedPage, setPage] = useState(0);

  // The filters count what the headline does, which is the ticked rows.
  const ticked = shown.filter(({ row }) => row.isTicked);
  const filtered = new Map<Filter, Shown[]>(Map.groupBy(ticked, (each) => assessRow(each).group));
  const troubled = ticked.filter((each) => assessRow(each).needsAttention);
  if (troubled.length > 0) filtered.set("attention", troubled);
  // A filter whose last row has moved on gives way to the whole list.
  const active = filter && filtered.has(filter) ? filter : undefined;
  const matching = ((active && filtered.get(active)) || shown).toSorted(compare);
  const lastPage = Math.ceil(matching.length / PAGE_ROWS) - 1;
  const page = Math.min(wantedPage, lastPage);
  const visible = matching.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
  const tick = (ids: string[], isTicked: boolean) => controller.act(() => controller.tick(ids, isTicked));
  const choose: OnChoose = (id, choice) => controller.act(() => controller.choose(id, choice));
  const isListed = (repository: string) =>
    shown.some(({ row }) => row.repository?.toLowerCase() === repository.toLowerCase());
  const addRepository = (row: Row, repository: string) =>
    controller.act(() => controller.addRepositoryOf(row, repository));

  const chip = (value: Filter | undefined, name: string, count: number) => (
    <Button
      key={value}
      class="chip"
      data-filter={value ?? "all"}
      aria-pressed={value === active}
      onPress={() => setFilter(value)}
    >
      {name} <b>{count.toLocaleString()}</b>
    </Button>
  );
  const heading = (column: Column) => (
    <th
      scope="col"
      class={column}
      aria-sort={sort?.column !== column ? undefined : sort.sign > 0 ? "ascending" : "descending"}
    >
      <Button class="sorter" onPress={() => turn(column)}>
        {t(`column_${column}`)}
      </Button>
    </th>
  );

  return (
    <section class="card stack rows" aria-label={t("list_rows")}>
      <fieldset class="row chips" aria-label={t("list_filter")}>
        {chip(undefined, t("list_all"), shown.length)}
        {troubled.length > 0 && chip("attention", t("list_attention"), troubled.length)}
        {GROUPS.flatMap((group) =>
          filtered.has(group) ? chip(group, t(`group_${group}`), filtered.get(group)?.length ?? 0) : [],
        )}
      </fieldset>
      <table>
        <thead>
          <tr>
            <th scope="col" class="tick">
              <label>
                <span class="unseen">{t("list_tick_all")}</span>
                <input
                  type="checkbox"
                  checked={matching.every(({ row }) => row.isTicked)}
                  onChange={({ currentTarget }) =>
                    tick(
                      matching.map(({ row }) => row.id),
                      currentTarget.checked,
                    )
                  }
                />
              </label>
            </th>
            {heading("state")}
            {heading("link")}
            {heading("where")}
            {heading("archived")}
          </tr>
        </thead>
        <tbody>
          {visible.map((each) => (
            <TableRow
              key={each.row.id}
              shown={each}
              sources={controller.list.sources}
              onTick={tick}
              onChoose={choose}
              isListed={isListed}
              onAddRepository={addRepository}
              askVault={controller.askVault}
            />
          ))}
        </tbody>
      </table>
      {lastPage > 0 && (
        <nav class="row" aria-label={t("list_pages")}>
          <Button aria-disabled={page === 0} onPress={() => setPage(Math.max(page - 1, 0))}>
            {t("list_previous")}
          </Button>
          <span>{t("list_page_of", String(page + 1), String(lastPage + 1))}</span>
          <Button aria-disabled={page === lastPage} onPress={() => setPage(Math.min(page + 1, lastPage))}>
            {t("list_next")}
          </Button>
        </nav>
      )}
    </section>
  );
}
