import { useState } from "preact/hooks";
import { hostPatterns, type Site, siteLabel } from "../../../forges/sites.ts";
import { countLinks, ownerLabel } from "../../../paper/answers/list-words.ts";
import { classify } from "../../../paper/links/classify.ts";
import { placeKey, type Row } from "../../../paper/list/row.ts";
import { t } from "../../../words/text.ts";
import { listSites } from "../../settings/settings.ts";
import { Button } from "../controls.tsx";
import { requestAccess, TypeOptions } from "../site-controls.tsx";
import { useAccess } from "../use-access.ts";
import type { SettingsView } from "../use-settings.ts";
import type { ListController } from "./list-controller.ts";

/** Shown unless the site is on and the browser allows it. */
function SiteOffer({ site, links, view }: { site: Site; links: number; view: SettingsView }) {
  const listed = listSites(view.settings).find(({ base }) => base === site.base);
  const [guess, setGuess] = useState(site.type);
  const [wasRefused, setRefused] = useState(false);
  if (useAccess(hostPatterns(site)) && listed && listed.mode !== "off") return null;

  async function enable(): Promise<void> {
    const chosen = { base: site.base, type: listed?.type ?? guess };
    const isGranted = await requestAccess([chosen]);
    setRefused(!isGranted);
    // A host that a paper named is not one to be checked on every visit.
    if (isGranted && (!listed || listed.mode === "off")) await view.change({ sites: [{ ...chosen, mode: "click" }] });
  }

  const label = siteLabel(site);
  return (
    <li class="row">
      <span class="wide">
        {t("list_site_off", label, countLinks(links))} {wasRefused && <span class="alert">{t("popup_refused")}</span>}
      </span>
      {!listed && (
        <select
          aria-label={t("list_site_type", label)}
          value={guess}
          onChange={({ currentTarget }) => setGuess(currentTarget.value)}
        >
          <TypeOptions />
        </select>
      )}
      <Button onPress={enable}>{t("list_enable", label)}</Button>
    </li>
  );
}

/** A deposit's record may name a repository on a site that is not enabled. */
function siteOfCode({ finding }: Row, sites: Site[]): Site | undefined {
  const kind = finding?.deposit?.code === undefined ? undefined : classify(finding.deposit.code, sites);
  return kind && "subject" in kind ? kind.subject.site : undefined;
}

/** What the list could hold or check with one more click: other forges, and owners' repositories. */
export function Offers({ controller, view }: { controller: ListController; view: SettingsView }) {
  const sites = Map.groupBy(
    controller.list.rows.flatMap((row) => row.site ?? siteOfCode(row, controller.sites) ?? []),
    ({ base }) => base,
  );
  const owners = [...new Map(controller.list.owners.map((owner) => [placeKey(owner.place), owner])).values()];
  const [wanted = [], mentioned = []] = [true, false].map((isWanted) =>
    owners.filter((owner) => owner.isWanted === isWanted),
  );
  const offerOf = ({ place, isWanted }: (typeof owners)[number]) => {
    const name = ownerLabel(place);
    return (
      <li key={name} class="row">
        <span class="wide">{isWanted ? t("owner_wanted", name) : name}</span>
        <Button aria-label={t("owner_list_of", name)} onPress={() => controller.act(() => controller.listOwner(place))}>
          {t("owner_list")}
        </Button>
      </li>
    );
  };
  return (
    <ul class="offers">
      {[...sites.values()].map(
        ([site, ...others]) => site && <SiteOffer key={site.base} site={site} links={others.length + 1} view={view} />,
      )}
      {wanted.map(offerOf)}
      {mentioned.length > 0 && (
        <li>
          <details>
            <summary>{t("owner_mentioned", mentioned.length.toLocaleString())}</summary>
            <ul>{mentioned.map(offerOf)}</ul>
          </details>
        </li>
      )}
    </ul>
  );
}
