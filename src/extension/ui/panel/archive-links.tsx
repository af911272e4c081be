import { ADD_FORGE_PAGE, type OriginPage, originLink } from "../../../archive/links.ts";
import { t } from "../../../words/text.ts";
import type { PageState } from "../../messages/page-state.ts";
import { Link } from "../controls.tsx";

const PAGES: OriginPage[] = ["directory", "visits", "branches", "releases", "log"];

export function ArchiveLinks({ state: { capture, isOwnSite, canCite } }: { state: PageState }) {
  const suggestsForge = isOwnSite && canCite;
  if (!capture && !suggestsForge) return null;
  return (
    <nav class="links" aria-label={t("links_name")}>
      {capture &&
        PAGES.map((page) => (
          <Link key={page} href={originLink(page, capture.origin)}>
            {t(`link_${page}`)}
          </Link>
        ))}
      {suggestsForge && <Link href={ADD_FORGE_PAGE}>{t("link_add_forge")}</Link>}
    </nav>
  );
}
