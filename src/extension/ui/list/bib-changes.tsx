import { countLinks, rowLabel, rowName, sourceName } from "../../../paper/answers/list-words.ts";
import { assessRow } from "../../../paper/answers/tally.ts";
import { isOpen } from "../../../paper/checking/open-rows.ts";
import { sourceOfVersion } from "../../../paper/checking/row-version.ts";
import type { FieldEdit } from "../../../paper/own-bib/bib-fields.ts";
import type { Change } from "../../../paper/own-bib/own-bib.ts";
import { explainDerivation } from "../../../words/derivation.ts";
import { caveatsInWords } from "../../../words/findings.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import { Some } from "./some.tsx";
import type { Bibliography } from "./use-bibliographies.ts";
import { type OnChoose, VersionChoice } from "./version-choice.tsx";

function explain({ row, obstacle, heir = "", doubt, replaces, unprinted, staleVersion }: Change): string {
  const { finding, version } = row;
  const derived = finding ? explainDerivation(finding) : [];
  if (obstacle === "no-swhid")
    return together(t("bib_no_swhid", rowLabel({ row, state: finding?.state ?? "idle" })), ...derived);
  if (obstacle === "unconfirmed-swhid") return together(t("bib_unconfirmed_swhid"), ...derived);
  if (obstacle || !finding) return t(`bib_${obstacle ?? "unread"}`, heir);
  const source = sourceOfVersion(finding);
  const release = source !== "address" && finding.grounds.kind === "package" && finding.grounds.package.version;
  return together(
    replaces && t(`bib_replace_${replaces}`),
    doubt && doubt !== "version" && doubt !== "newest" && doubt !== "open" && t(`bib_${doubt}`),
    source === "address" && t("bib_named", version ?? finding.deposit?.version ?? rowName(row)),
    release && t("bib_release", release),
    ...derived,
    assessRow({ row }).doubts.includes("deposit-version") && t("deposit_unplaced"),
    row.isGuess && doubt !== "guess" && t("bib_guess"),
    source === "newest" && t("bib_newest"),
    (isOpen(row) || doubt === "open") && t("bib_open"),
    ...caveatsInWords(finding).map(({ text }) => text),
    unprinted && t(`bib_unprinted_${unprinted}`),
    staleVersion && t("bib_stale_version", staleVersion),
  );
}

function ShownEdit({ edit: { field, value, way } }: { edit: FieldEdit }) {
  if (way === "removed") return <p class="addition muted">{t("bib_taken_out", field)}</p>;
  return (
    <code class="addition">
      {way === "appended" ? (
        <>
          {`${field} = {…`}
          <ins>{value}</ins>
          {"}"}
        </>
      ) : (
        <ins>{`${field} = {${value}}`}</ins>
      )}
    </code>
  );
}

const showEdits = (edits: FieldEdit[]) =>
  edits.map((edit) => <ShownEdit key={`${edit.field} ${edit.at}`} edit={edit} />);

interface Props {
  bibliography: Bibliography;
  isChecked: boolean;
  onChoose: OnChoose;
}

function ChangeItem({ change, bibliography: { choose }, onChoose }: Omit<Props, "isChecked"> & { change: Change }) {
  const { key, row, edits, obstacle, replaces, isChosen } = change;
  return (
    <li data-change={key}>
      <label class="option">
        <input
          type="checkbox"
          disabled={obstacle !== undefined}
          checked={isChosen}
          onChange={({ currentTarget }) => choose([change], currentTarget.checked)}
        />
        <span>
          <b>{key}</b> {rowName(row)} <span class="muted">{explain(change)}</span>
        </span>
      </label>
      {obstacle === "no-swhid" && <VersionChoice row={row} onChoose={onChoose} />}
      {replaces && !obstacle && (
        <div class="row chips version-choice">
          <Button class="chip" data-action="replace-swhid" onPress={() => choose([change], !isChosen)}>
            {t(isChosen ? "bib_keep_swhid" : "bib_replace_swhid")}
          </Button>
        </div>
      )}
      {isChosen && showEdits(edits)}
    </li>
  );
}

function TidyChoice({ bibliography: { source, tidying, isTidied, setTidied } }: Pick<Props, "bibliography">) {
  const { entries, preambles } = tidying;
  if (entries.size + preambles.length === 0) return null;
  return (
    <>
      <label class="option">
        <input
          type="checkbox"
          data-choice="tidy"
          checked={isTidied}
          onChange={({ currentTarget }) => setTidied(currentTarget.checked)}
        />
        <span>
          {t("bib_tidy", sourceName(source))}{" "}
          <span class="muted">
            {together(
              preambles.length > 0 && t("bib_tidy_preamble"),
              entries.size > 0 && t("bib_tidy_entries", entries.size.toLocaleString()),
            )}
          </span>
        </span>
      </label>
      {isTidied && entries.size > 0 && (
        <details>
          <summary>{t("bib_tidy_each")}</summary>
          <Some items={[...entries]}>
            {([start, { key, edits }]) => (
              <li key={start}>
                <b>{key}</b>
                {showEdits(edits)}
              </li>
            )}
          </Some>
        </details>
      )}
    </>
  );
}

/** Shows what a download would change in the user's file, and lets them choose. */
export function BibChanges({ bibliography, isChecked, onChoose }: Props) {
  const { source, changes } = bibliography;
  if (!isChecked) return <TidyChoice bibliography={bibliography} />;
  const chosen = changes.filter(({ isChosen }) => isChosen);
  const outdated = changes.filter(({ replaces, isChosen }) => replaces === "other-swhid" && !isChosen);
  const open = changes.filter(({ row }) => isOpen(row)).length;
  return (
    <div class="stack bib-changes">
      <p>
        {together(
          t("bib_summary", sourceName(source), chosen.length.toLocaleString(), changes.length.toLocaleString()),
          source.needsRereading && t("bib_reread"),
          outdated.length > 0 && t("bib_outdated", outdated.length.toLocaleString()),
          open > 0 && t("export_open", countLinks(open)),
        )}
      </p>
      <TidyChoice bibliography={bibliography} />
      {changes.length > 0 && (
        <details open>
          <summary>{t("bib_each")}</summary>
          <Some items={changes.toSorted((left, right) => Number(!left.replaces) - Number(!right.replaces))}>
            {(change) => <ChangeItem key={change.start} {...{ change, bibliography, onChoose }} />}
          </Some>
        </details>
      )}
    </div>
  );
}
