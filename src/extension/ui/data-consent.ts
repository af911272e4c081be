import browser from "webextension-polyfill";

/**
 * Firefox has a consent of its own for each kind of data that is sent, and asks only while it lacks it. As with a host, the
 * request has to come straight from a click.
 */
export function askConsent(kind: "authenticationInfo" | "websiteContent"): Promise<boolean> {
  if (!browser.runtime.getManifest().browser_specific_settings) return Promise.resolve(true);
  return browser.permissions.request({ data_collection: [kind] }).catch(() => false);
}
