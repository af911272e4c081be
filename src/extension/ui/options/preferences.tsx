import browser from "webextension-polyfill";
import { ARCHIVE } from "../../../archive/links.ts";
import { t } from "../../../words/text.ts";
import { Button, Link } from "../controls.tsx";
import { NotifyChoice } from "../notify-choice.tsx";
import { useAccess } from "../use-access.ts";
import type { SettingsView } from "../use-settings.ts";

interface SwitchProps {
  id: string;
  label: string;
  hint: string;
  look?: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}

function Switch({ id, label, hint, look = "", isOn, onChange }: SwitchProps) {
  return (
    <label class={`switch ${look}`}>
      <input id={id} type="checkbox" checked={isOn} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      <span>
        <b>{label}</b> <span class="muted">{hint}</span>
      </span>
    </label>
  );
}

export function ConsentSection({ view }: { view: SettingsView }) {
  const origins = [`${ARCHIVE}/*`];
  const hasAccess = useAccess(origins);
  return (
    <section class="card stack">
      <h2>{t("options_privacy")}</h2>
      <ul class="bullets">
        <li>{t("options_sent_forge")}</li>
        <li>{t("options_sent_archive")}</li>
        <li>{t("options_sent_else")}</li>
      </ul>
      <Switch
        id="check-automatically"
        look="prominent"
        label={t("options_automatic")}
        hint={t("options_automatic_hint")}
        isOn={view.settings.checkAutomatically}
        onChange={(checkAutomatically) => view.change({ preferences: { checkAutomatically } })}
      />
      {!hasAccess && (
        <p class="row">
          <span class="alert">{t("options_no_archive_access")}</span>
          <Button onPress={() => browser.permissions.request({ origins })}>{t("options_grant")}</Button>
        </p>
      )}
    </section>
  );
}

export function SavesSection() {
  return (
    <section class="card stack">
      <h2>{t("queue_title")}</h2>
      <NotifyChoice />
      <p>
        <Link href="list.html#saves">{t("queue_open")}</Link>
      </p>
    </section>
  );
}

export function BadgeSection({ view }: { view: SettingsView }) {
  return (
    <section class="card stack">
      <h2>{t("options_badge")}</h2>
      <Switch
        id="show-badge"
        label={t("options_show_badge")}
        hint={t("options_show_badge_hint")}
        isOn={view.settings.showBadge}
        onChange={(showBadge) => view.change({ preferences: { showBadge } })}
      />
      <label class="labelled">
        {t("options_position")}
        <input
          type="range"
          min={0}
          max={100}
          value={Math.round(view.settings.badgePosition * 100)}
          onChange={({ currentTarget }) =>
            view.change({ preferences: { badgePosition: currentTarget.valueAsNumber / 100 } })
          }
        />
      </label>
    </section>
  );
}
