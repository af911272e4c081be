import type { Change } from "../../../paper/exports/own-bib.ts";
import { countLinks, rowLabel, sourceName } from "../../../paper/list/list-words.ts";
import { isOpen } from "../../../paper/list/open-rows.ts";
import { caveatsInWords } from "../../../words/findings.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { Some } from "./some.tsx";
import type { Bibliography } from "./use-bibliographies.ts";

function explain({ row, obstacle, doubt }: Change): string {
  const { finding, version = "" } = row;
  if (obstacle === "no-swhid") return t("bib_no_swhid", rowLabel({ row, state: finding?.state ?? "idle" }));
  if (obstacle) return t(`bib_${obstacle}`);
  const caveats = finding ? caveatsInWords(finding).map(({ text }) => text) : [];
  return together(
    doubt === "mention" && t("bib_mention"),
    finding?.swhidOf === "named" ? t("bib_named", version) : t("bib_newest"),
    isOpen(row) && t("bib_open"),
    ...caveats,
  );
}

/** Shows what a download would add to the user's file, and lets them choose. */
export function BibChanges({ bibliography: { source, changes, chosen, choose } }: { bibliography: Bibliography }) {
  const isChosen = new Set(chosen);
  const newest = changes.filter(({ doubt }) => doubt === "newest");
  const open = changes.filter(({ row }) => isOpen(row)).length;
  return (
    <div class="stack bib-changes">
      <p>
        {together(
          t("bib_summary", sourceName(source), chosen.length.toLocaleString(), changes.length.toLocaleString()),
          open > 0 && t("export_open", countLinks(open)),
        )}
      </p>
      {newest.length > 0 && (
        <label class="option">
          <input
            type="checkbox"
            data-choice="newest"
            checked={newest.every((change) => isChosen.has(change))}
            onChange={({ currentTarget }) => choose(newest, currentTarget.checked)}
          />
          {t("bib_use_newest", newest.length.toLocaleString())}
        </label>
      )}
      {changes.length > 0 && (
        <details open>
          <summary>{t("bib_each")}</summary>
          <Some items={changes}>
            {(change) => (
              <li key={change.start} data-change={change.key}>
                <label class="option">
                  <input
                    type="checkbox"
                    disabled={change.obstacle !== undefined}
                    checked={isChosen.has(change)}
                    onChange={({ currentTarget }) => choose([change], currentTarget.checked)}
                  />
                  <span>
                    <b>{change.key}</b> {change.row.repository?.replace("https://", "")}{" "}
                    <span class="muted">{explain(change)}</span>
                  </span>
                </label>
                {isChosen.has(change) &&
                  change.additions.map(({ field, value, isAppended }) => (
                    <code key={field} class="addition">
                      {isAppended ? (
                        <>
                          {`${field} = {…`}
                          <ins>{value}</ins>
                          {"}"}
                        </>
                      ) : (
                        <ins>{`${field} = {${value}}`}</ins>
                      )}
                    </code>
                  ))}
              </li>
            )}
          </Some>
        </details>
      )}
    </div>
  );
}
