import browser from "webextension-polyfill";
import { hostPatterns, type Site, siteLabel } from "../../forges/sites.ts";
import { selfHostedHandlers } from "../../forges/table.ts";
import { t } from "../../words/text.ts";
import { SITE_MODES, type SiteMode, type SiteSetting } from "../settings/settings.ts";

/** Browsers show their dialog only if this is called straight from a click, before any `await`. */
export function requestAccess(sites: Site[]): Promise<boolean> {
  const origins = [...new Set(sites.flatMap(hostPatterns))];
  return origins.length === 0 ? Promise.resolve(true) : browser.permissions.request({ origins }).catch(() => false);
}

export function ModeSelect({ site, onChange }: { site: SiteSetting; onChange(site: SiteSetting): void }) {
  function choose(mode: SiteMode): void {
    if (site.mode === "off" && mode !== "off") void requestAccess([site]);
    onChange({ base: site.base, type: site.type, mode });
  }
  return (
    <select
      aria-label={t("mode_label", siteLabel(site))}
      value={site.mode}
      onChange={({ currentTarget }) => choose(SITE_MODES[currentTarget.selectedIndex] ?? site.mode)}
    >
      {SITE_MODES.map((mode) => (
        <option key={mode} value={mode}>
          {t(`mode_${mode}`)}
        </option>
      ))}
    </select>
  );
}

export function TypeOptions() {
  return (
    <>
      {selfHostedHandlers.map(({ type, name }) => (
        <option key={type} value={type}>
          {name}
        </option>
      ))}
    </>
  );
}
