import { useState } from "preact/hooks";
import { siteLabel } from "../../../forges/sites.ts";
import { handlerOf } from "../../../forges/table.ts";
import { t } from "../../../words/text.ts";
import { exportSettings, type ImportPlan, MAX_IMPORT_BYTES, planImport } from "../../settings/transfer.ts";
import { Button } from "../controls.tsx";
import { download } from "../download.ts";
import { requestAccess } from "../site-controls.tsx";
import type { SettingsView } from "../use-settings.ts";

function listChanges({ preferences, sites }: ImportPlan): string[] {
  const { checkAutomatically, showBadge, badgePosition } = preferences;
  const switched = (label: string, isOn?: boolean) =>
    isOn === undefined ? [] : [t("import_preference", label, t(isOn ? "import_on" : "import_off"))];
  return [
    ...switched(t("options_automatic"), checkAutomatically),
    ...switched(t("options_show_badge"), showBadge),
    ...(badgePosition === undefined
      ? []
      : [t("import_preference", t("options_position"), `${Math.round(badgePosition * 100)}%`)]),
    ...sites.map((site) =>
      t("import_site", siteLabel(site), handlerOf(site.type)?.name ?? site.type, t(`mode_${site.mode}`)),
    ),
  ];
}

function Bullets({ lines, look = "" }: { lines: string[]; look?: string }) {
  return (
    <ul class={`bullets ${look}`}>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

function Preview({ plan, onConfirm, onCancel }: { plan: ImportPlan; onConfirm(): void; onCancel(): void }) {
  const changes = listChanges(plan);
  return (
    <>
      <p>{t(changes.length > 0 ? "import_preview" : "import_nothing")}</p>
      {changes.length > 0 && <Bullets lines={changes} />}
      {plan.unchanged > 0 && <p class="muted">{t("import_unchanged", String(plan.unchanged))}</p>}
      {plan.skipped.length > 0 && (
        <>
          <p>{t("import_skipped")}</p>
          <Bullets
            look="alert"
            lines={plan.skipped.map(({ entry, problem }) => t("import_entry", entry, t(`skipped_${problem}`)))}
          />
        </>
      )}
      <div class="row">
        {changes.length > 0 && (
          <Button class="button main" onPress={onConfirm}>
            {t("import_confirm")}
          </Button>
        )}
        <Button onPress={onCancel}>{t("import_cancel")}</Button>
      </div>
    </>
  );
}

export function TransferSection({ view }: { view: SettingsView }) {
  const [step, setStep] = useState<{ plan: ImportPlan } | { message: string; isProblem: boolean }>();

  async function read(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    // One byte past the limit is enough to refuse a file of any size.
    const plan = planImport(new Uint8Array(await file.slice(0, MAX_IMPORT_BYTES + 1).arrayBuffer()), view.settings);
    input.value = "";
    setStep(
      plan.ok
        ? { plan: plan.value }
        : { message: t(`import_${plan.failure.problem}`, plan.failure.detail ?? ""), isProblem: true },
    );
  }

  async function merge({ preferences, sites }: ImportPlan): Promise<void> {
    void requestAccess(sites.filter(({ mode }) => mode !== "off"));
    if (await view.change({ preferences, sites })) setStep({ message: t("import_done"), isProblem: false });
  }

  return (
    <section class="card stack">
      <h2>{t("options_transfer")}</h2>
      <p class="muted">{t("options_transfer_hint")}</p>
      <div class="row">
        <Button onPress={() => download("heirloom-settings.json", "application/json", exportSettings(view.settings))}>
          {t("options_export")}
        </Button>
        <label class="button file">
          {t("options_import")}
          <input type="file" accept=".json,application/json" onChange={({ currentTarget }) => read(currentTarget)} />
        </label>
      </div>
      <div role="status" class="stack">
        {step &&
          ("plan" in step ? (
            <Preview plan={step.plan} onConfirm={() => merge(step.plan)} onCancel={() => setStep(undefined)} />
          ) : (
            <p class={step.isProblem ? "alert" : undefined}>{step.message}</p>
          ))}
      </div>
    </section>
  );
}
