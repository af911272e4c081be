import { t } from "../../../words/text.ts";
import type { PageState } from "../../messages/page-state.ts";
import { Link } from "../controls.tsx";
import { CopyBox } from "../copy-box.tsx";

export function WebhookOffer({ address, settings, mayNeedReview }: NonNullable<PageState["webhook"]>) {
  return (
    <details class="webhook">
      <summary>{t("webhook_title")}</summary>
      <div class="stack">
        <p class="muted">{t("webhook_how")}</p>
        {mayNeedReview && <p class="caveat">{t("webhook_review")}</p>}
        <CopyBox
          holds="webhook"
          text={address}
          name={t("webhook_address")}
          copyLabel={t("webhook_copy")}
          rows={2}
          actions={
            <Link data-action="webhook-settings" href={settings}>
              {t("webhook_settings")}
            </Link>
          }
        />
      </div>
    </details>
  );
}
