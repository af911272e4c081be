import { useState } from "preact/hooks";
import type { Shown } from "../../../paper/answers/tally.ts";
import { availabilityOf, MARKUPS, type Markup } from "../../../paper/exports/availability.ts";
import { t } from "../../../words/text.ts";
import { Choices } from "../controls.tsx";
import { CopyBox } from "../copy-box.tsx";

export function Availability({ shown }: { shown: Shown }) {
  const [markup, setMarkup] = useState<Markup>("latex");
  return (
    <div class="stack availability">
      <Choices
        label={t("availability_markup")}
        look="pills"
        choices={MARKUPS.map((value) => ({ value, name: t(`availability_in_${value}`) }))}
        chosen={markup}
        onChoose={setMarkup}
      />
      <CopyBox
        holds="availability"
        text={availabilityOf(shown, markup)}
        name={t("availability_name")}
        copyLabel={t("availability_copy")}
        rows={5}
      />
    </div>
  );
}
