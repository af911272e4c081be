import type { Capture } from "../../archive/history.ts";
import { permalink } from "../../archive/links.ts";
import { qualifiedSwhid } from "../../archive/swhid.ts";
import type { Caveat } from "../../engine/versions/caveat.ts";
import { explainCaveat } from "../../words/caveats.ts";
import { t } from "../../words/text.ts";
import { Link } from "./controls.tsx";

const linkToCopy = ({ snapshot, origin }: Capture): string =>
  permalink(qualifiedSwhid({ kind: "snp", id: snapshot, origin }));

export function Caveats({ caveats }: { caveats: Caveat[] }) {
  return (
    <>
      {caveats.map((caveat) => (
        <div key={caveat.kind} class="caveat" data-caveat={caveat.kind}>
          {explainCaveat(caveat)}{" "}
          {"archived" in caveat && (
            <Link href={permalink(qualifiedSwhid(caveat.archived))}>{t("caveat_open_archived")}</Link>
          )}
          {caveat.kind === "replaced" && caveat.original && (
            <Link data-action="open-original" href={linkToCopy(caveat.original)}>
              {t("caveat_open_original")}
            </Link>
          )}
          {caveat.kind === "submodules" && (
            <ul>
              {caveat.submodules.map(({ path, link }) => (
                <li key={path}>{link ? <Link href={link}>{path}</Link> : t("caveat_no_address", path)}</li>
              ))}
            </ul>
          )}
        </div>
      ))}
    </>
  );
}
