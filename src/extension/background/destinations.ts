import { EMPTY_SNAPSHOT, SEARCH_CUT } from "../../archive/copies.ts";
import { readSwhid } from "../../archive/find-swhids.ts";
import { originLink, permalink } from "../../archive/links.ts";
import { originsOf, rescue } from "../../engine/cite/rescue.ts";
import { isTrouble } from "../../engine/verdict/status.ts";
import { openForge } from "../../engine/versions/forge-refs.ts";
import { matchLink } from "../../forges/links.ts";
import { explainFailure } from "../../words/sentences.ts";
import { t } from "../../words/text.ts";
import type { Explanation } from "../messages/explanation.ts";
import { listSites, type Settings } from "../settings/settings.ts";
import type { Services } from "./services.ts";

/** Where a menu item leads: into the archive, or to a page that has something to say first. */
export type Destination = { link: string } | Explanation;

export function destinationOfSelection(selection: string): Destination {
  const swhid = readSwhid(selection);
  return swhid.ok
    ? { link: permalink(swhid.value) }
    : { message: t(`swhid_${swhid.failure.problem}`, swhid.failure.part) };
}

export async function destinationOfLink(services: Services, settings: Settings, href: string): Promise<Destination> {
  const match = matchLink(href, listSites(settings));
  const report =
    match && match.site.mode !== "off" && (await services.checker.check(match.repository, { byUser: true }));
  if (!match || !report) return { message: t("notice_not_repository", href) };
  const { status, record, capture } = report;
  if (record && !capture && isTrouble(status)) return { message: explainFailure(status.failure) };
  const { scene } = match;
  const wantsRepository = scene.kind === "home" || (scene.kind === "unversioned" && !scene.path);
  if (wantsRepository && capture && capture.snapshot !== EMPTY_SNAPSHOT)
    return { link: originLink("directory", capture.origin) };

  // Choosing the item on a dead link is the user's own request to look for it, as on a "not found" page.
  const clients = services.clientsFor(true);
  const forge = await openForge(clients, match.repository, record);
  const found = await rescue(clients.archive, originsOf(match.repository, record), scene, forge);
  if (!found.ok) return { message: explainFailure(found.failure) };
  const remains = found.value;
  if (remains === SEARCH_CUT) return { message: t("rescue_search_cut") };
  if (!remains) return { message: t("notice_no_copy", record?.url ?? match.repository.url) };
  const needsWords = remains.caveats.length > 0 || remains.wanted?.isThere === false || remains.capture?.isPartial;
  return needsWords && !wantsRepository ? { remains, href } : { link: remains.link };
}
