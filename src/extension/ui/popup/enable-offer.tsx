import { useState } from "preact/hooks";
import { ADD_FORGE_PAGE } from "../../../archive/links.ts";
import { builtInAt, type Site, siteLabel } from "../../../forges/sites.ts";
import { handlerOf } from "../../../forges/table.ts";
import { t } from "../../../words/text.ts";
import type { ListedSite } from "../../settings/settings.ts";
import { Button, Link } from "../controls.tsx";
import { requestAccess, TypeOptions } from "../site-controls.tsx";
import type { SettingsView } from "../use-settings.ts";

interface Props {
  address: URL;
  /** Listed already, but off or without permission. */
  listed: ListedSite | undefined;
  recognised: Site | undefined;
  view: SettingsView;
}

export function EnableOffer({ address, listed, recognised, view }: Props) {
  const [chosenType, setChosenType] = useState("");
  const [wasRefused, setRefused] = useState(false);
  const { base, type } = listed ?? recognised ?? { base: address.origin, type: chosenType };
  const label = siteLabel({ base });
  const forge = handlerOf(type)?.name;

  async function enable(): Promise<void> {
    // The dialog may close the popup. So the site is recorded now, and the background acts on the grant by itself.
    const recorded = view.change({ sites: [{ base, type, mode: listed?.mode === "click" ? "click" : "automatic" }] });
    const isGranted = await requestAccess([{ base, type }]);
    if (isGranted && (await recorded)) window.close();
    setRefused(!isGranted);
  }

  return (
    <div class="panel">
      <p>
        {listed
          ? t("popup_site_off", label)
          : recognised
            ? t("popup_recognised", label, forge ?? "")
            : t("popup_unknown", label)}
      </p>
      <div class="row">
        {!listed && !recognised && (
          <select
            aria-label={t("options_type")}
            value={chosenType}
            onChange={({ currentTarget }) => setChosenType(currentTarget.value)}
          >
            <option value="">{t("popup_choose_type")}</option>
            <TypeOptions />
          </select>
        )}
        {forge && (
          <Button class="button main" onPress={enable}>
            {t("popup_enable", forge)}
          </Button>
        )}
      </div>
      <p role="status" class="alert">
        {wasRefused && t("popup_refused")}
      </p>
      {forge && !builtInAt(base) && (
        <p class="muted">
          {t("says_add_forge")} <Link href={ADD_FORGE_PAGE}>{t("link_add_forge")}</Link>
        </p>
      )}
    </div>
  );
}
