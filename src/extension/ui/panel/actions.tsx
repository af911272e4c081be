import { isTrouble } from "../../../engine/verdict/status.ts";
import { t } from "../../../words/text.ts";
import { primaryActionOf } from "../../common/primary-action.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";
import { send } from "../../messages/send.ts";
import { takesToken } from "../../settings/token-services.ts";
import { Button, Link } from "../controls.tsx";

export function Actions({ session, state }: { session: PageSession; state: PageState }) {
  const { status, canSave, rejectedTokens } = state;
  const primary = primaryActionOf(state);
  const wantsToken = rejectedTokens.length > 0 || (status.state === "limited" && takesToken(status.failure.host));
  const lookFor = (does: "save" | "check") => (primary?.does === does ? "button main" : "button");
  return (
    <div class="row">
      {primary?.does === "open" && (
        <Link class="button main" href={primary.link}>
          {primary.label}
        </Link>
      )}
      {canSave && (
        <Button class={lookFor("save")} onPress={() => session.save()}>
          {primary?.does === "save" ? primary.label : t(state.capture ? "action_save_again" : "action_save")}
        </Button>
      )}
      {isTrouble(status) && status.saveIsWaiting && (
        <Button onPress={() => session.cancelSave()}>{t("action_cancel_save")}</Button>
      )}
      {state.canAskAnyway && <Button onPress={() => session.askAnyway()}>{t("action_ask_anyway")}</Button>}
      {wantsToken && <Button onPress={() => send("openOptions", {})}>{t("action_add_token")}</Button>}
      <Button class={lookFor("check")} onPress={() => session.check(true)}>
        {primary?.does === "check" ? primary.label : t("action_check_again")}
      </Button>
    </div>
  );
}
