import { isFamiliar, webhookAddress } from "../../archive/links.ts";
import { decodePath } from "../../base/text/addresses.ts";
import type { Report } from "../../engine/check/report.ts";
import { type Save, statusOfSave } from "../../engine/saves/save.ts";
import { isTrouble, type Status } from "../../engine/verdict/status.ts";
import { withoutGitSuffix } from "../../forges/grammar.ts";
import type { ForgeHandler, ForgeRecord } from "../../forges/handler.ts";
import type { Match } from "../../forges/match.ts";
import type { PageState } from "../messages/page-state.ts";
import type { ListedSite, Settings } from "../settings/settings.ts";

interface Ingredients extends Pick<PageState, "isPending" | "rejectedTokens"> {
  match: Match<ListedSite>;
  settings: Settings;
  report: Report | undefined;
  toldByPage: Status | undefined;
  save: Save | undefined;
}

function webhookFor({ webhook }: ForgeHandler, record: ForgeRecord): PageState["webhook"] {
  if (!webhook || webhook.takes?.(record) === false) return undefined;
  return {
    address: webhookAddress(webhook.receiver),
    settings: webhook.settings(record.url),
    mayNeedReview: !isFamiliar(record.origin),
  };
}

/** Lays a save's progress over the verdict, and adds what the badge and the panel need besides. */
export function composeState({
  match,
  settings,
  report,
  toldByPage,
  isPending,
  save,
  rejectedTokens,
}: Ingredients): PageState {
  const { key, url: pageUrl, place, handler } = match.repository;
  const checked: Status = report?.status ?? { state: isPending ? "checking" : "idle" };
  const saving = save && statusOfSave(save);
  // Neither a failed save nor one that waits days for review hides a true green.
  const saveIsMoot =
    checked.state === "current" &&
    (saving?.state === "failed" || (saving?.state === "saving" && saving.stage === "review"));
  const status = toldByPage ?? (saving && !saveIsMoot ? saving : checked);

  const url = report?.record?.url ?? pageUrl;
  const canonicalPath =
    url.startsWith(`${place.base}/`) && !url.includes("?") ? url.slice(place.base.length + 1) : place.path;
  const isSaveUnderWay = saving !== undefined && saving.state !== "failed";
  const changesAt =
    checked.state === "limited" ? checked.failure.until : checked.state === "saving" ? report?.expiresAt : undefined;
  return {
    key,
    pageUrl,
    url,
    name: withoutGitSuffix(decodePath(canonicalPath)),
    isOwnSite: !match.site.isBuiltIn,
    status,
    isPending,
    lookAgainAt: isSaveUnderWay ? save?.dueAt : changesAt,
    checkedAt: report?.checkedAt,
    changedAt: report?.record?.changedAt,
    capture: report?.capture,
    canSave: !toldByPage && !isSaveUnderWay && report?.target !== undefined,
    canCite: !toldByPage && report?.target !== undefined && !isTrouble(checked),
    canAskAnyway: status === checked && report?.mayAskAnyway === true,
    webhook: report?.record && report.target && !toldByPage ? webhookFor(handler, report.record) : undefined,
    failedSave: saveIsMoot && saving?.state === "failed" ? saving : undefined,
    rejectedTokens,
    showBadge: settings.showBadge,
    badgePosition: settings.badgePosition,
  };
}
