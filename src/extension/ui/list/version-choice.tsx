import type { Choice } from "../../../engine/versions/cited.ts";
import { rowName } from "../../../paper/answers/list-words.ts";
import type { Row } from "../../../paper/list/row.ts";
import { nameOfChoice } from "../../../words/derivation.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";

export type OnChoose = (rowId: string, choice: Choice | undefined) => void;

/** Offers other versions in the place of one that was not found, and the way back from a choice. */
export function VersionChoice({ row, onChoose }: { row: Row; onChoose: OnChoose }) {
  const { id, choice, finding } = row;
  const isReplaced = finding?.caveats.some(({ kind }) => kind === "replaced");
  const choices: Choice[] = choice ? [] : isReplaced ? [{ kind: "present" }] : (finding?.derivation?.choices ?? []);
  if (!choice && choices.length === 0) return null;
  return (
    <fieldset class="row chips version-choice" aria-label={t("choice_label", rowName(row))}>
      {!choice && <span class="muted">{t("choice_instead")}</span>}
      {choices.map((each) => (
        <Button key={nameOfChoice(each)} class="chip" data-choose={each.kind} onPress={() => onChoose(id, each)}>
          {nameOfChoice(each)}
        </Button>
      ))}
      {choice && (
        <Button class="chip" data-choose="none" onPress={() => onChoose(id, undefined)}>
          {t("choice_undo")}
        </Button>
      )}
    </fieldset>
  );
}
