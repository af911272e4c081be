import { countLinks, rowLabel, rowName, sourceName } from "../../../paper/answers/list-words.ts";
import { assessRow } from "../../../paper/answers/tally.ts";
import { isOpen } from "../../../paper/checking/open-rows.ts";
import { sourceOfVersion } from "../../../paper/checking/row-version.ts";
import type { Change } from "../../../paper/exports/own-bib.ts";
import { explainDerivation } from "../../../words/derivation.ts";
import { caveatsInWords } from "../../../words/findings.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { Some } from "./some.tsx";
import type { Bibliography } from "./use-bibliographies.ts";
import { type OnChoose, VersionChoice } from "./version-choice.tsx";

function explain({ row, obstacle, heir = "", doubt }: Change): string {
  const { finding, version } = row;
  const derived = finding ? explainDerivation(finding) : [];
  if (obstacle === "no-swhid")
    return together(t("bib_no_swhid", rowLabel({ row, state: finding?.state ?? "idle" })), ...derived);
  if (obstacle || !finding) return t(`bib_${obstacle ?? "unread"}`, heir);
  const source = sourceOfVersion(finding);
  const release = source !== "address" && finding.grounds.kind === "package" && finding.grounds.package.version;
  return together(
    doubt && doubt !== "version" && doubt !== "newest" && doubt !== "open" && t(`bib_${doubt}`),
    source === "address" && t("bib_named", version ?? finding.deposit?.version ?? rowName(row)),
    release && t("bib_release", release),
    ...derived,
    assessRow({ row }).doubts.includes("deposit-version") && t("deposit_unplaced"),
    row.isGuess && doubt !== "guess" && t("bib_guess"),
    source === "newest" && t("bib_newest"),
    (isOpen(row) || doubt === "open") && t("bib_open"),
    ...caveatsInWords(finding).map(({ text }) => text),
  );
}

interface Props {
  bibliography: Bibliography;
  onChoose: OnChoose;
}

/** Shows what a download would add to the user's file, and lets them choose. */
export function BibChanges({ bibliography: { source, changes, preamble, choose }, onChoose }: Props) {
  const chosen = changes.filter(({ isChosen }) => isChosen);
  const newest = changes.filter(({ doubt, obstacle }) => doubt === "newest" && !obstacle);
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
            checked={newest.every(({ isChosen }) => isChosen)}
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
                    checked={change.isChosen}
                    onChange={({ currentTarget }) => choose([change], currentTarget.checked)}
                  />
                  <span>
                    <b>{change.key}</b> {rowName(change.row)} <span class="muted">{explain(change)}</span>
                  </span>
                </label>
                {change.obstacle === "no-swhid" && <VersionChoice row={change.row} onChoose={onChoose} />}
                {change.isChosen &&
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
      {preamble && chosen.length > 0 && (
        <details>
          <summary>{t("bib_preamble")}</summary>
          <code class="addition">
            <ins>{preamble}</ins>
          </code>
        </details>
      )}
    </div>
  );
}
