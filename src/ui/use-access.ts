import { useEffect, useState } from "preact/hooks";
import browser from "webextension-polyfill";

/** Whether the browser lets us reach these hosts, followed live. True until known, so that no warning flashes. */
export function useAccess(origins: string[]): boolean {
  const [hasAccess, setAccess] = useState(true);
  useEffect(() => {
    const { onAdded, onRemoved } = browser.permissions;
    const ask = () => void browser.permissions.contains({ origins }).then(setAccess);
    ask();
    onAdded.addListener(ask);
    onRemoved.addListener(ask);
    return () => {
      onAdded.removeListener(ask);
      onRemoved.removeListener(ask);
    };
  }, [origins.join()]);
  return hasAccess;
}
