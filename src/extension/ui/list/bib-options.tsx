import { useEffect, useState } from "preact/hooks";
import { programOf } from "../../../paper/documents/manuscript.ts";
import { PROGRAMS, type Program } from "../../../paper/references/programs.ts";
import { t } from "../../../words/text.ts";
import { send } from "../../messages/send.ts";
import type { ListController } from "./list-controller.ts";
import type { Bibliography } from "./use-bibliographies.ts";

/** What the user chose on this page, else what the manuscript is written for, else their last choice. */
export function useProgram({ list, inPrivate }: ListController): [Program, (program: Program) => void] {
  const [chosen, setChosen] = useState<Program>();
  const [last, setLast] = useState<Program>("latex");
  useEffect(() => {
    void send("lastProgram", { inPrivate }).then((reply) => reply.ok && setLast(reply.value));
  }, [inPrivate]);
  function choose(program: Program): void {
    setChosen(program);
    void send("lastProgram", { inPrivate, program });
  }
  return [chosen ?? programOf(list.sources.flatMap(({ manuscript }) => manuscript ?? [])) ?? last, choose];
}

export function ProgramChoice({ program, onChoose }: { program: Program; onChoose(program: Program): void }) {
  return (
    <label class="bib-for">
      {t("bib_for")}{" "}
      <select
        id="bib-for"
        value={program}
        onChange={({ currentTarget }) => onChoose(PROGRAMS[currentTarget.selectedIndex] ?? program)}
      >
        {PROGRAMS.map((each) => (
          <option key={each} value={each}>
            {t(`bib_for_${each}`)}
          </option>
        ))}
      </select>
    </label>
  );
}

const newestIn = ({ changes }: Bibliography) => changes.filter(({ doubt }) => doubt === "newest");

/** Ticks every entry that states no version, in all the files at once. */
export function NewestChoice({ bibliographies }: { bibliographies: Bibliography[] }) {
  const newest = bibliographies.flatMap(newestIn);
  if (newest.length === 0) return null;
  return (
    <label class="option">
      <input
        type="checkbox"
        data-choice="newest"
        checked={
          newest.some(({ isChosen }) => isChosen) && newest.every(({ isChosen, obstacle }) => isChosen || obstacle)
        }
        onChange={({ currentTarget }) => {
          for (const each of bibliographies) each.choose(newestIn(each), currentTarget.checked);
        }}
      />
      {t("bib_use_newest", newest.length.toLocaleString())}
    </label>
  );
}
