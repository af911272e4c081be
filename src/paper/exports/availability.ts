// A sentence for a paper's "Code availability", for code that is linked in prose and has no entry to take a SWHID.
import { coreSwhid, partsOfSwhid } from "../../archive/swhid.ts";
import { exactAddress } from "../../base/text/addresses.ts";
import { escapeMarkdown, markdownLink } from "../../base/text/markdown.ts";
import { oneLine } from "../../base/text/one-line.ts";
import { escapeTex } from "../../base/text/tex.ts";
import { t } from "../../words/text.ts";
import { assessRow, type Shown } from "../answers/tally.ts";
import { remarkOn } from "../answers/version-remark.ts";
import { printedLinkTo } from "../references/identifier-formats.ts";
import { recordOf } from "./records.ts";

export const MARKUPS = ["latex", "markdown", "text"] as const;
export type Markup = (typeof MARKUPS)[number];

const WRITERS: Record<Markup, { text(words: string): string; link(address: string): string }> = {
  latex: { text: escapeTex, link: (address) => `\\url{${exactAddress(address)}}` },
  markdown: { text: escapeMarkdown, link: markdownLink },
  text: { text: oneLine, link: exactAddress },
};

/** That it is code, and that the SWHID is the right one. */
export function isSure(shown: Shown): boolean {
  const { doubts, mayChange } = assessRow(shown);
  const { finding } = shown.row;
  if (finding?.deposit && finding.deposit.type !== "software") return false;
  return finding?.swhid !== undefined && finding.state === shown.state && doubts.length === 0 && !mayChange;
}

/** Nothing for a row that is not sure. */
export function availabilityOf(shown: Shown, markup: Markup): string | undefined {
  const { finding } = shown.row;
  if (!finding?.swhid || !isSure(shown)) return undefined;
  const { text, link } = WRITERS[markup];
  const record = recordOf(shown, []);
  const swhid = partsOfSwhid(finding.swhid);
  const archived = markup === "markdown" ? `[${coreSwhid(swhid)}](${record.permalink})` : link(printedLinkTo(swhid));
  const remark = remarkOn(finding);
  const version = finding.swhidOf === "named" ? record.tag : null;
  const which = version ? t("availability_version", text(version)) : remark;
  const copy = which ? `${archived} (${which})` : archived;
  if (!/^https?:\/\/(?!archive\.softwareheritage\.org\/)/.test(record.link)) return t("availability_archived", copy);
  // The link may lead to an issue, or to some other page of the repository that is not its code.
  const address = (record.version ?? record.doi ?? record.package) ? record.link : (record.repository ?? record.link);
  return t(finding.state === "gone" ? "availability_was" : "availability_is", link(address), copy);
}
