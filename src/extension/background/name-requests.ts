import browser from "webextension-polyfill";
import { userAgent } from "../../base/net/user-agent.ts";

const RULE_ID = 1;

/** Chromium's `fetch` ignores a User-Agent header, so a rule sets it, on the extension's own requests alone. */
export function nameRequests(): Promise<void> {
  const value = userAgent(browser.runtime.getManifest().version);
  return browser.declarativeNetRequest.updateSessionRules({
    removeRuleIds: [RULE_ID],
    addRules: [
      {
        id: RULE_ID,
        condition: { initiatorDomains: [location.host], resourceTypes: ["xmlhttprequest"] },
        action: { type: "modifyHeaders", requestHeaders: [{ header: "User-Agent", operation: "set", value }] },
      },
    ],
  });
}
