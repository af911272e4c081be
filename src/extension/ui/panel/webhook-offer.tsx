import { t } from "../../../words/text.ts";
import type { PageState } from "../../messages/page-state.ts";
import { Button, Link } from "../controls.tsx";
import { useCopy } from "../use-copy.ts";

export function WebhookOffer({ address, settings, mayNeedReview }: NonNullable<PageState["webhook"]>) {
  const { field, copy, outcome } = useCopy(address);
  return (
    <details class="webhook">
      <summary>{t("webhook_title")}</summary>
      <div class="stack">
        <p class="muted">{t("webhook_how")}</p>
        {mayNeedReview && <p class="caveat">{t("webhook_review")}</p>}
        <div class="copy-box">
          <textarea ref={field} data-webhook="" readOnly rows={2} aria-label={t("webhook_address")} value={address} />
        </div>
        <div class="row">
          <Button onPress={copy}>{t("webhook_copy")}</Button>
          <Link data-action="webhook-settings" href={settings}>
            {t("webhook_settings")}
          </Link>
          <span role="status" class="muted">
            {outcome}
          </span>
        </div>
      </div>
    </details>
  );
}
