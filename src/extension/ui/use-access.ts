import { useEffect, useState } from "preact/hooks";
import browser, { type Permissions } from "webextension-polyfill";

/** Whether the browser has granted this, followed live. */
export function usePermission(wanted: Permissions.AnyPermissions): boolean | undefined {
  const [isGranted, setGranted] = useState<boolean>();
  useEffect(() => {
    const { onAdded, onRemoved } = browser.permissions;
    const ask = () => void browser.permissions.contains(wanted).then(setGranted);
    ask();
    onAdded.addListener(ask);
    onRemoved.addListener(ask);
    return () => {
      onAdded.removeListener(ask);
      onRemoved.removeListener(ask);
    };
  }, [JSON.stringify(wanted)]);
  return isGranted;
}

/** True until known, so that no warning flashes. */
export const useAccess = (origins: string[]): boolean => usePermission({ origins }) ?? true;
