import browser from "webextension-polyfill";
import { type Network, NoAccess } from "../../base/net/http.ts";
import { userAgent } from "../../base/net/user-agent.ts";
import { pagePattern } from "../../forges/sites.ts";
import { TOKEN_SERVICES } from "../settings/token-services.ts";
import { isGranted } from "./site-access.ts";

const RULE_ID = 1;

/**
 * Chromium's `fetch` ignores a User-Agent header, and Firefox gives the installation's own id as the Origin. So a rule sets
 * the one and removes the other, on the extension's own requests alone.
 */
function setHeaders(): Promise<void> {
  const value = userAgent(browser.runtime.getManifest().version);
  return browser.declarativeNetRequest.updateSessionRules({
    removeRuleIds: [RULE_ID],
    addRules: [
      {
        id: RULE_ID,
        condition: { initiatorDomains: [location.host], resourceTypes: ["xmlhttprequest"] },
        action: {
          type: "modifyHeaders",
          requestHeaders: [
            { header: "User-Agent", operation: "set", value },
            { header: "Origin", operation: "remove" },
          ],
        },
      },
    ],
  });
}

const mayReach = (url: string): Promise<boolean> => isGranted(pagePattern({ base: url }));

/** The rule holds only on hosts that the extension has access to, so no other is asked, even one that would answer. */
export function ownFetch(): Network["fetch"] {
  const isSet = setHeaders();
  // The first badge would otherwise wait for these answers.
  for (const { origin } of Object.values(TOKEN_SERVICES)) void mayReach(origin);
  return async (url, init) => {
    const [isAllowed] = await Promise.all([mayReach(url), isSet]);
    if (!isAllowed) throw new NoAccess();
    return fetch(url, init);
  };
}
