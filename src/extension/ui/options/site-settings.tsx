import { useRef, useState } from "preact/hooks";
import { builtInAt, hostPatterns, siteLabel } from "../../../forges/sites.ts";
import { handlerOf } from "../../../forges/table.ts";
import { t } from "../../../words/text.ts";
import { send } from "../../messages/send.ts";
import { type ListedSite, listSites } from "../../settings/settings.ts";
import { possibleBases, readTypedAddress } from "../../settings/typed-address.ts";
import { Button } from "../controls.tsx";
import { ModeSelect, requestAccess, TypeOptions } from "../site-controls.tsx";
import { useAccess } from "../use-access.ts";
import type { SettingsView } from "../use-settings.ts";

function SiteRow({ site, view }: { site: ListedSite; view: SettingsView }) {
  const label = siteLabel(site);
  const hasAccess = useAccess(hostPatterns(site));
  return (
    <li class="site row">
      <span class="wide">
        {label} <span class="muted">{handlerOf(site.type)?.name ?? site.type}</span>
      </span>
      {!hasAccess && site.mode !== "off" && (
        <>
          <span class="alert">{t("options_no_access")}</span>
          <Button aria-label={t("options_grant_site", label)} onPress={() => requestAccess([site])}>
            {t("options_grant")}
          </Button>
        </>
      )}
      <ModeSelect site={site} onChange={(changed) => view.change({ sites: [changed] })} />
      {!site.isBuiltIn && (
        <Button
          class="button quiet"
          aria-label={t("options_remove_site", label)}
          onPress={() => view.change({ removeSite: site.base })}
        >
          {t("options_remove")}
        </Button>
      )}
    </li>
  );
}

function SiteList({ view, isBuiltIn }: { view: SettingsView; isBuiltIn: boolean }) {
  const sites = listSites(view.settings).filter((site) => site.isBuiltIn === isBuiltIn);
  if (sites.length === 0) return null;
  return (
    <ul>
      {sites.map((site) => (
        <SiteRow key={site.base} site={site} view={view} />
      ))}
    </ul>
  );
}

export function OwnSites({ view }: { view: SettingsView }) {
  const addressField = useRef<HTMLInputElement>(null);
  const typeField = useRef<HTMLSelectElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; isProblem: boolean }>();

  async function add(event: Event): Promise<void> {
    event.preventDefault();
    const field = addressField.current;
    const handler = handlerOf(typeField.current?.value ?? "");
    if (!field || !handler) return;
    const address = readTypedAddress(field.value);
    if (!address.ok) return setOutcome({ text: t(`address_${address.failure}`), isProblem: true });

    const [base, ...otherBases] = possibleBases(address.value, handler);
    const type = builtInAt(base)?.type ?? handler.type;
    const isGranted = await requestAccess([{ base, type }]);
    const mode = view.settings.sites.find((site) => site.base === base)?.mode === "click" ? "click" : "automatic";
    if (!(await view.adopt(send("addSite", { site: { base, type, mode }, otherBases: isGranted ? otherBases : [] }))))
      return;
    field.value = "";
    setOutcome({
      text: t(isGranted ? "options_added" : "options_added_refused", address.value.host),
      isProblem: !isGranted,
    });
  }

  return (
    <section class="card stack">
      <h2>{t("options_own_sites")}</h2>
      <p class="muted">{t("options_own_sites_hint")}</p>
      <form class="row" onSubmit={add}>
        <label class="labelled wide">
          {t("options_address")}
          <input
            id="site-address"
            ref={addressField}
            class="field"
            inputMode="url"
            spellcheck={false}
            placeholder="git.example.org"
          />
        </label>
        <label class="labelled">
          {t("options_type")}
          <select id="site-type" ref={typeField}>
            <TypeOptions />
          </select>
        </label>
        <button id="add-site" type="submit" class="button main">
          {t("options_add")}
        </button>
      </form>
      <p role="status" class={outcome?.isProblem ? "alert" : undefined}>
        {outcome?.text}
      </p>
      <SiteList view={view} isBuiltIn={false} />
    </section>
  );
}

export function BuiltInSites({ view }: { view: SettingsView }) {
  return (
    <section class="card stack">
      <h2>{t("options_built_in")}</h2>
      <SiteList view={view} isBuiltIn />
    </section>
  );
}
