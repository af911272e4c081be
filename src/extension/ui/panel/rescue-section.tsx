import { useState } from "preact/hooks";
import { SEARCH_CUT } from "../../../archive/copies.ts";
import { ok, type Result } from "../../../base/net/result.ts";
import type { Remains, Rescued } from "../../../engine/cite/rescue.ts";
import { historyWish } from "../../../engine/vault/history-wish.ts";
import { explainRemains } from "../../../words/caveats.ts";
import { explainFailure } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import { Button } from "../controls.tsx";
import { DownloadOffer } from "../download-offer.tsx";
import { RemainsLink } from "../remains.tsx";
import type { AskVault } from "../use-order.ts";
import { flatten, useAnswer } from "./hooks.ts";

export function RescueSection({ session, startsAtOnce }: { session: PageSession; startsAtOnce: boolean }) {
  const [tries, setTries] = useState(startsAtOnce ? 1 : 0);
  const answer = useAnswer(tries > 0 ? `try ${tries}` : undefined, undefined, () => session.ask("rescue", {}));
  const remains = answer?.ok && answer.value !== SEARCH_CUT ? answer.value : null;
  return (
    <>
      <p role="status" class="answer">
        {tries > 0 && explain(answer)}
      </p>
      {(tries === 0 || answer?.ok === false) && (
        <div class="row">
          <Button class="button main" onPress={() => setTries(tries + 1)}>
            {t(tries === 0 ? "action_rescue" : "action_retry")}
          </Button>
        </div>
      )}
      {remains && <RemainsLink remains={remains} />}
      {remains && <Downloads session={session} remains={remains} />}
    </>
  );
}

function Downloads({ session, remains }: { session: PageSession; remains: Remains }) {
  const ask: AskVault = async (wish, action) =>
    flatten(await session.ask("pageDownload", { wish, action })) ?? ok(null);
  const { directory, capture } = remains;
  const history = historyWish(remains);
  const address = capture?.origin ?? session.state?.url ?? "";
  return (
    <>
      {history && (
        <div class="section">
          <DownloadOffer wish={history} ask={ask} note={t("history_note")} />
        </div>
      )}
      {directory && (
        <div class="section">
          <DownloadOffer wish={{ kind: "tarball", id: directory, address }} ask={ask} note={t("tarball_note")} />
        </div>
      )}
    </>
  );
}

function explain(answer: Result<Rescued> | null | undefined): string {
  if (!answer) return t("rescue_loading");
  if (!answer.ok) return explainFailure(answer.failure);
  if (answer.value === SEARCH_CUT) return t("rescue_search_cut");
  return answer.value ? explainRemains(answer.value) : t("rescue_none");
}
