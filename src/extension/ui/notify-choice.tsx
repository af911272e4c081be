import browser from "webextension-polyfill";
import { t } from "../../words/text.ts";
import { usePermission } from "./use-access.ts";

/** The permission is the setting, so the two cannot disagree. */
export function NotifyChoice() {
  const wanted = { permissions: ["notifications" as const] };
  const isOn = usePermission(wanted) ?? false;
  return (
    <label class="option">
      <input
        id="notify"
        type="checkbox"
        checked={isOn}
        onChange={({ currentTarget }) => {
          // It is ticked when the browser says yes.
          currentTarget.checked = isOn;
          void (isOn ? browser.permissions.remove(wanted) : browser.permissions.request(wanted));
        }}
      />
      {t("queue_notify")}
    </label>
  );
}
