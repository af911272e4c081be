import browser from "webextension-polyfill";
import { hostPatterns, type Site, siteLabel } from "../../forges/sites.ts";
import { selfHostedHandlers } from "../../forges/table.ts";
import { t } from "../../words/text.ts";
import { SITE_MODES, type SiteMode, type SiteSetting } from "../settings/settings.ts";

/** Browsers show their dialog only if this is called straight from a click, before any `await`. */
const requestOrigins = (origins: string[]): Promise<boolean> =>
  origins.length === 0 ? Promise.resolve(true) : browser.permissions.request({ origins }).catch(() => false);

export const requestAccess = (sites: Site[]): Promise<boolean> =>
  requestOrigins([...new Set(sites.flatMap(hostPatterns))]);

/** Gives those that are still not allowed. Outside a click Firefox refuses the request, even for what it has granted. */
export async function requestHosts(hosts: string[]): Promise<string[]> {
  const patternOf = (host: string) => `https://${host}/*`;
  if (await requestOrigins(hosts.map(patternOf))) return [];
  const answers = await Promise.all(hosts.map((host) => browser.permissions.contains({ origins: [patternOf(host)] })));
  return hosts.filter((_, index) => !answers[index]);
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
