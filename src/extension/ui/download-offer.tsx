import { downloadLink } from "../../archive/cooking.ts";
import { bareFolder, cloneCommands } from "../../engine/vault/clone-commands.ts";
import { isUnderWay, mayHaveExpired, type Order, type Wish } from "../../engine/vault/order.ts";
import { explainClone, explainOrder } from "../../words/downloads.ts";
import { explainFailure, together } from "../../words/sentences.ts";
import { t } from "../../words/text.ts";
import { Button, Link } from "./controls.tsx";
import { CopyBox } from "./copy-box.tsx";
import { type AskVault, useOrder } from "./use-order.ts";

interface Props {
  wish: Wish;
  ask: AskVault;
  /** Shown until it is asked for. */
  note?: string;
}

function CloneCommands({ order }: { order: Order }) {
  return (
    <>
      <p class="muted">{t("history_commands_note", bareFolder(order))}</p>
      <CopyBox
        holds="commands"
        text={cloneCommands(order)}
        name={t("history_commands")}
        copyLabel={t("history_copy")}
        rows={9}
      />
    </>
  );
}

/** Has the archive build a tarball or a repository, on a click. Its one button stays in place, and so keeps the focus. */
export function DownloadOffer({ wish, ask, note }: Props) {
  const { order, isPlacing, failure, hasNoHistory, place } = useOrder(wish, ask);
  const isBusy = isPlacing || (order !== undefined && isUnderWay(order));
  const isOld = order !== undefined && mayHaveExpired(order, Date.now());
  const ready = !isPlacing && order?.progress.stage === "ready" && !isOld ? order : undefined;
  const status = isPlacing
    ? t("download_asking")
    : together(
        hasNoHistory && t("history_none"),
        order && explainOrder(order, Date.now()),
        failure && explainFailure(failure),
      );
  const hasFailed = !isBusy && (failure !== undefined || (order !== undefined && !isOld));
  return (
    <div class="download stack">
      <div class="row">
        {ready && (
          <Link class="button main" data-action={`download-${wish.kind}`} href={downloadLink(ready.bundle)}>
            {t("download_get", t(`download_${wish.kind}`))}
          </Link>
        )}
        <Button
          key="place"
          class={ready ? "button quiet" : "button"}
          data-action={wish.kind}
          aria-disabled={isBusy}
          onPress={() => isBusy || place()}
        >
          {ready ? t("download_renew") : hasFailed ? t("action_retry") : t(`download_start_${wish.kind}`)}
        </Button>
      </div>
      <p role="status">{status}</p>
      {!status && note && <p class="muted">{note}</p>}
      {isBusy && <progress aria-label={t("download_cooking", t(`download_${wish.kind}`))} />}
      {isBusy && order && <p class="muted">{t("download_goes_on")}</p>}
      {wish.kind === "history" && order && (ready || isBusy) && <p class="muted">{explainClone(order)}</p>}
      {wish.kind === "history" && ready && <CloneCommands order={ready} />}
    </div>
  );
}
