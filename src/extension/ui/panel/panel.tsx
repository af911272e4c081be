import { useLayoutEffect, useState } from "preact/hooks";
import { labelOf } from "../../../words/looks.ts";
import { t } from "../../../words/text.ts";
import type { PageSession } from "../../messages/page-session.ts";
import { Button, Disc, Glyph } from "../controls.tsx";
import { Actions } from "./actions.tsx";
import { ArchiveLinks } from "./archive-links.tsx";
import { CiteSection } from "./cite-section.tsx";
import { usePageState } from "./hooks.ts";
import { RescueSection } from "./rescue-section.tsx";
import { Dates, Verdict } from "./verdict.tsx";
import { WebhookOffer } from "./webhook-offer.tsx";

const CROSS = "M7 7l10 10M17 7 7 17";

interface Props {
  session: PageSession;
  /** Whether opening the panel counts as the click that allows a check. */
  checksWhenIdle: boolean;
  startsRescue?: boolean;
  onClose?: () => void;
}

/** The one component behind the badge's panel and the toolbar popup. */
export function Panel({ session, checksWhenIdle, startsRescue = false, onClose }: Props) {
  const state = usePageState(session);
  const [isCompared, setCompared] = useState(false);
  const name = state?.status.state;
  const mayAsk = name !== undefined && name !== "gone" && (name !== "idle" || checksWhenIdle);

  useLayoutEffect(() => {
    if (mayAsk) void session.compareInFull().then(() => setCompared(true));
  }, [session, mayAsk]);

  if (!state) return null;
  return (
    <div class="panel">
      <header class="panel-head">
        <Disc state={state.status.state} />
        <div>
          <h2>{labelOf(state.status)}</h2>
          <p class="muted">{state.name}</p>
        </div>
        {onClose && (
          <Button class="close" aria-label={t("action_close")} onPress={onClose}>
            <Glyph outline={CROSS} />
          </Button>
        )}
      </header>
      <div class="stack">
        <Verdict state={state} />
        {name === "gone" ? (
          <RescueSection key={session.page.href} session={session} startsAtOnce={startsRescue} />
        ) : (
          <>
            <Dates state={state} />
            <Actions session={session} state={state} />
          </>
        )}
      </div>
      {state.canCite && <CiteSection session={session} state={state} isReady={isCompared} />}
      {state.webhook && <WebhookOffer {...state.webhook} />}
      <ArchiveLinks state={state} />
    </div>
  );
}
