import { readSwhid } from "../archive/find-swhids.ts";
import { originLink, permalink } from "../archive/links.ts";
import { rescue } from "../cite/rescue.ts";
import { matchAddress } from "../forges/match.ts";
import { explainFailure } from "../presentation/sentences.ts";
import { t } from "../presentation/text.ts";
import { listSites, type Settings } from "../settings/settings.ts";
import { isTrouble } from "../status/status.ts";
import type { Services } from "./services.ts";

/** Where a menu item leads: into the archive, or to a message that says why not. */
export type Destination = { link: string } | { message: string };

export function destinationOfSelection(selection: string): Destination {
  const swhid = readSwhid(selection);
  return swhid.ok
    ? { link: permalink(swhid.value) }
    : { message: t(`swhid_${swhid.failure.problem}`, swhid.failure.part) };
}

export async function destinationOfLink(services: Services, settings: Settings, href: string): Promise<Destination> {
  const match = matchAddress(href, listSites(settings));
  const report =
    match && match.site.mode !== "off" && (await services.checker.check(match.repository, { byUser: true }));
  if (!match || !report) return { message: t("notice_not_repository", href) };
  const { status, record, capture } = report;
  if (capture && match.scene.kind === "home") return { link: originLink("directory", capture.origin) };
  if (record && !capture && isTrouble(status)) return { message: explainFailure(status.failure) };

  // Choosing the item on a dead link is the user's own request to look for it, as on a "not found" page.
  const repository = { ...match.repository, origin: capture?.origin ?? record?.origin ?? match.repository.origin };
  const remains = await rescue(services.clientsFor(true).archive, { repository, scene: match.scene });
  if (!remains.ok) return { message: explainFailure(remains.failure) };
  return remains.value ? { link: remains.value.link } : { message: t("notice_no_copy", record?.url ?? repository.url) };
}
