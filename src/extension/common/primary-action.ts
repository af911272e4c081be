import { originLink, SAVE_REQUESTS_PAGE } from "../../archive/links.ts";
import { isWithdrawn } from "../../base/net/result.ts";
import { t } from "../../words/text.ts";
import type { PageState } from "../messages/page-state.ts";

export type PrimaryAction = { label: string } & (
  | { does: "check" | "save" | "explain" | "rescue" }
  | { does: "open"; link: string }
);

/** What the one click does. */
export function primaryActionOf({ status, capture, canSave }: PageState): PrimaryAction | undefined {
  const explain = { does: "explain", label: t("action_explain") } as const;
  switch (status.state) {
    case "idle":
      return { does: "check", label: t("action_check") };
    case "unreachable":
      return isWithdrawn(status.failure) ? explain : { does: "check", label: t("action_retry") };
    case "checking":
      return undefined;
    case "current":
      return capture && { does: "open", label: t("action_open_copy"), link: originLink("directory", capture.origin) };
    case "outdated":
    case "absent":
    case "elsewhere":
    case "unverified":
      return canSave ? { does: "save", label: t("action_save") } : explain;
    case "failed":
      return canSave ? { does: "save", label: t("action_save_again") } : explain;
    case "saving":
      if (status.stage === "sending") return undefined;
      return status.stage === "visiting"
        ? explain
        : { does: "open", label: t("action_open_request"), link: SAVE_REQUESTS_PAGE };
    case "private":
    case "empty":
    case "limited":
      return explain;
    case "gone":
      return { does: "rescue", label: t("action_rescue") };
  }
}
