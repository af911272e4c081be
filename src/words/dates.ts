import { startOfDay } from "../base/text/days.ts";
import { t } from "./text.ts";

const MINUTE = 60_000;

export const formatDate = (time: number): string =>
  new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });

/** A day or a month of the calendar, which is the same in every time zone. */
export const formatDay = (day: string): string =>
  new Date(startOfDay(day)).toLocaleDateString(undefined, {
    timeZone: "UTC",
    ...(day.length > "2019-05".length ? { dateStyle: "medium" } : { year: "numeric", month: "long" }),
  });

export const formatDateTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Rounded up, so that whoever comes back at that minute is not too early. */
export function formatDeadline(time: number): string {
  return new Date(Math.ceil(time / MINUTE) * MINUTE).toLocaleTimeString(undefined, { timeStyle: "short" });
}

export function formatRecent(time: number): string {
  const minutes = Math.floor((Date.now() - time) / MINUTE);
  if (minutes < 1) return t("just_now");
  return minutes < 60 ? new Intl.RelativeTimeFormat("en").format(-minutes, "minute") : formatDateTime(time);
}

export function formatHours(hours: number): string {
  if (hours === 0) return t("time_minutes");
  const [unit, amount] = hours < 48 ? ["hour", hours] : ["day", Math.round(hours / 24)];
  return t("time_about", amount.toLocaleString("en", { style: "unit", unit, unitDisplay: "long" }));
}
