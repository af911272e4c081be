import { formatDateTime, formatRecent } from "../../../words/dates.ts";
import { explainBasis, explainStatus } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageState } from "../../messages/page-state.ts";

export function Verdict({ state }: { state: PageState }) {
  const { status, failedSave, rejectedTokens } = state;
  return (
    <div>
      <p>{explainStatus(status)}</p>
      {"basis" in status && <p class="muted">{explainBasis(status.basis)}</p>}
      {state.canAskAnyway && <p class="muted">{t("says_ask_anyway")}</p>}
      {failedSave && <p class="alert">{explainStatus(failedSave)}</p>}
      {rejectedTokens.map((service) => (
        <p key={service} class="alert">
          {t("says_token_rejected", t(`service_${service}`))}
        </p>
      ))}
    </div>
  );
}

export function Dates({ state }: { state: PageState }) {
  const rows = [
    { name: t("fact_archived"), time: state.capture?.date, format: formatDateTime },
    { name: t("fact_changed"), time: state.changedAt, format: formatDateTime },
    { name: t("fact_checked"), time: state.checkedAt, format: formatRecent },
  ].flatMap(({ time, ...row }) => (time === undefined ? [] : [{ ...row, time }]));
  if (rows.length === 0) return null;
  return (
    <dl class="dates">
      {rows.map(({ name, time, format }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <time dateTime={new Date(time).toISOString()}>{format(time)}</time>
          </dd>
        </div>
      ))}
    </dl>
  );
}
