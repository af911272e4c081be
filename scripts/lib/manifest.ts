import base from "../../manifest.json" with { type: "json" };
import project from "../../package.json" with { type: "json" };
import { ARCHIVE } from "../../src/archive/links.ts";
import { builtInSites, hostPatterns, pagePattern } from "../../src/forges/sites.ts";
import type { BrowserName } from "./paths.ts";

/** An id in this form names no domain. Mozilla ties every later release to it. */
export const FIREFOX_ID = "{6f1c2d0e-8b47-4a53-9c1e-5d7a3b9e4f20}";

/** `URL.parse` and `light-dark()` set Chrome's, and the Navigation API sets Firefox's. */
export const OLDEST = { chrome: "128", firefox: "147" } satisfies Record<BrowserName, string>;

const PARTICULARS = {
  chrome: { background: { service_worker: "background.js" }, minimum_chrome_version: OLDEST.chrome },
  firefox: {
    background: { scripts: ["background.js"] },
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: `${OLDEST.firefox}.0`,
        // A new required kind would have every user asked on update. These two are asked for when first needed.
        data_collection_permissions: {
          required: ["browsingActivity"],
          optional: ["authenticationInfo", "websiteContent"],
        },
      },
    },
  },
} satisfies Record<BrowserName, object>;

export function manifestFor(browser: BrowserName): object {
  const sites = builtInSites.filter(({ optional }) => !optional);
  return {
    ...base,
    version: project.version,
    host_permissions: [`${ARCHIVE}/*`, ...sites.flatMap(hostPatterns)],
    content_scripts: [{ matches: sites.map(pagePattern), js: ["content.js"], run_at: "document_start" }],
    ...PARTICULARS[browser],
  };
}
