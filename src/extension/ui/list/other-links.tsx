import { useMemo } from "preact/hooks";
import { type Site, siteLabel } from "../../../forges/sites.ts";
import { otherNotes, whereItStood } from "../../../paper/answers/list-words.ts";
import type { Other } from "../../../paper/answers/other-links.ts";
import { LIKELIHOODS } from "../../../paper/links/other-addresses.ts";
import type { Row, Source } from "../../../paper/list/row.ts";
import { t } from "../../../words/text.ts";
import { Link } from "../controls.tsx";

/** Beyond this many, a group starts folded. */
const MOST_UNFOLDED = 30;

type OnTick = (ids: string[], isTicked: boolean) => void;

function GuessChoice({ row, site, onTick }: { row: Row; site: Site; onTick: OnTick }) {
  return (
    <label class="option muted">
      <input
        type="checkbox"
        checked={row.isTicked}
        onChange={({ currentTarget }) => onTick([row.id], currentTarget.checked)}
      />
      {t("others_guess", siteLabel(site))}
    </label>
  );
}

/** Every link that is no row, so that none is dropped without a word. */
export function OtherLinks({ others, sources, onTick }: { others: Other[]; sources: Source[]; onTick: OnTick }) {
  return useMemo(() => {
    const groups = Map.groupBy(others, ({ likelihood }) => likelihood);
    return (
      <section class="card stack others" aria-labelledby="others-title">
        <div>
          <h2 id="others-title">{t("others_title")}</h2>
          <p class="muted">{t("others_about")}</p>
        </div>
        {LIKELIHOODS.flatMap((likelihood) => {
          const group = groups.get(likelihood) ?? [];
          const isOpen = group.length <= MOST_UNFOLDED && (likelihood === "software" || group[0] === others[0]);
          return group.length === 0 ? (
            []
          ) : (
            <details key={likelihood} open={isOpen}>
              <summary>{t(`others_${likelihood}`, group.length.toLocaleString())}</summary>
              <ul class="some">
                {group.map((other) => (
                  <li key={other.link} data-other-link={other.link}>
                    <span>
                      <Link href={other.link}>{other.link.replace(/^https?:\/\//, "")}</Link>{" "}
                      <span class="muted">{otherNotes(other).join(" ")}</span>
                      {other.row?.site && other.row.finding?.grounds.kind !== "set-aside" && (
                        <GuessChoice row={other.row} site={other.row.site} onTick={onTick} />
                      )}
                    </span>
                    <span class="muted">{whereItStood(other, sources).join("; ")}</span>
                  </li>
                ))}
              </ul>
            </details>
          );
        })}
      </section>
    );
  }, [others, sources]);
}
