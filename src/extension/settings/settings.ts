import * as v from "valibot";
import type { Format } from "../../base/storage/versioned.ts";
import { builtInAt, builtInSites, type Site } from "../../forges/sites.ts";

export const SITE_MODES = ["automatic", "click", "off"] as const;
export type SiteMode = (typeof SITE_MODES)[number];

const isBase = (text: string): boolean => {
  const url = URL.parse(text);
  return (
    !!url &&
    /^https?:$/.test(url.protocol) &&
    !text.includes("*") &&
    text === url.origin + url.pathname.replace(/\/$/, "")
  );
};

export const siteSetting = v.object({
  base: v.pipe(v.string(), v.check(isBase)),
  type: v.string(),
  mode: v.picklist(SITE_MODES),
});
export type SiteSetting = v.InferOutput<typeof siteSetting>;

export const preferences = v.object({
  checkAutomatically: v.boolean(),
  showBadge: v.boolean(),
  /** From the top of the window (0) to its foot (1). */
  badgePosition: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
});
export type Preferences = v.InferOutput<typeof preferences>;

/** `sites` holds the user's own sites, and those built-in ones whose mode the user has chosen. */
const settings = v.object({ ...preferences.entries, sites: v.array(siteSetting) });
export type Settings = v.InferOutput<typeof settings>;

export const SETTINGS_FORMAT: Format<Settings> = {
  key: "settings",
  version: 1,
  shape: settings,
  initial: { checkAutomatically: false, showBadge: true, badgePosition: 0.4, sites: [] },
};

export const settingsChange = v.object({
  preferences: v.optional(v.partial(preferences)),
  sites: v.optional(v.array(siteSetting)),
  removeSite: v.optional(v.string()),
});
export type SettingsChange = v.InferOutput<typeof settingsChange>;

export function applyChange(current: Settings, change: SettingsChange): Settings {
  const sites = new Map([...current.sites, ...(change.sites ?? [])].map((site) => [site.base, site]));
  if (change.removeSite) sites.delete(change.removeSite);
  return { ...current, ...change.preferences, sites: [...sites.values()] };
}

export interface ListedSite extends Site {
  mode: SiteMode;
  isBuiltIn: boolean;
}

/** The user's own sites, then the built-in ones. */
export function listSites({ sites }: Settings): ListedSite[] {
  const own = sites.filter(({ base }) => !builtInAt(base)).map((site) => ({ ...site, isBuiltIn: false }));
  const builtIn = builtInSites.map(({ base, type, optional }) => {
    const mode = sites.find((site) => site.base === base)?.mode ?? (optional ? "off" : "automatic");
    return { base, type, mode, isBuiltIn: true };
  });
  return [...own, ...builtIn];
}
