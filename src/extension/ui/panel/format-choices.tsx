import { useEffect, useState } from "preact/hooks";
import { type CopyFormat, FORMAT_GROUPS } from "../../../engine/cite/formats.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import { Button } from "../controls.tsx";

const GROUPS = ["identifier", "link", "reference"] as const;

/** The format last chosen on any page, and the way to choose another. */
export function useFormat(session: PageSession): [CopyFormat, (format: CopyFormat) => void] {
  const [format, setFormat] = useState<CopyFormat>();
  useEffect(() => {
    void session.ask("lastFormat", {}).then((last) => last.ok && setFormat((chosen) => chosen ?? last.value));
  }, [session]);
  function choose(chosen: CopyFormat): void {
    setFormat(chosen);
    void session.ask("lastFormat", { format: chosen });
  }
  return [format ?? "swhid", choose];
}

export function FormatChoices({ chosen, onChoose }: { chosen: CopyFormat; onChoose(format: CopyFormat): void }) {
  return (
    <div class="formats">
      {GROUPS.map((group) => (
        <fieldset key={group} class="choices" aria-label={t(`formats_${group}`)}>
          <span aria-hidden="true">{t(`formats_${group}`)}</span>
          <div>
            {FORMAT_GROUPS[group].map((format) => (
              <Button
                key={format}
                class="choice"
                data-format={format}
                aria-pressed={format === chosen}
                onPress={() => onChoose(format)}
              >
                {t(`format_${format}`)}
              </Button>
            ))}
          </div>
        </fieldset>
      ))}
    </div>
  );
}
