import { useMemo, useState } from "preact/hooks";
import { rowLabel, rowName, rowNotes, versionLabel, whereItStood } from "../../../paper/answers/list-words.ts";
import { assessRow, type Shown } from "../../../paper/answers/tally.ts";
import { isOpen } from "../../../paper/checking/open-rows.ts";
import { historyOf } from "../../../paper/checking/rescues.ts";
import { isSure } from "../../../paper/exports/availability.ts";
import { identityOf, type Row, type Source } from "../../../paper/list/row.ts";
import { matchRegistry } from "../../../registries/table.ts";
import { shorten } from "../../../words/caveats.ts";
import { formatDate } from "../../../words/dates.ts";
import { t } from "../../../words/text.ts";
import { Caveats } from "../caveats.tsx";
import { Button, Disc, Link } from "../controls.tsx";
import { DownloadOffer } from "../download-offer.tsx";
import type { AskVault } from "../use-order.ts";
import { Availability } from "./availability.tsx";
import { type OnChoose, VersionChoice } from "./version-choice.tsx";

interface Props {
  shown: Shown;
  sources: Source[];
  onTick(ids: string[], isTicked: boolean): void;
  onChoose: OnChoose;
  isListed(repository: string): boolean;
  onAddRepository(row: Row, repository: string): void;
  askVault: AskVault;
}

/** Drawn again only when its own row changes, since hundreds are on screen while answers pour in. */
export function TableRow({ shown, sources, onTick, onChoose, isListed, onAddRepository, askVault }: Props) {
  const { row, state } = shown;
  const [showsSentence, setShowsSentence] = useState(false);
  return useMemo(() => {
    const { id, link, version, isTicked, finding } = row;
    const { repository, doi, package: purl } = identityOf(row);
    const name = rowName(row);
    const isObject = link.startsWith("swh:");
    const offered = finding?.grounds.kind === "package" ? finding.grounds.package.repository : undefined;
    const notes = rowNotes(shown);
    const cited = versionLabel(row);
    const hasSentence = isSure(shown);
    const history = historyOf(row);
    const { group, look, doubts, needsAttention } = assessRow(shown);
    return (
      <tr
        data-row=""
        data-state={state}
        data-group={group}
        data-doubts={doubts.join(" ") || undefined}
        data-unchecked={isOpen(row) ? "" : undefined}
        data-repository={repository}
        data-doi={doi}
        data-package={purl}
        data-swhid={isObject ? link : undefined}
        class={!isTicked ? "unticked" : needsAttention ? "attention" : undefined}
      >
        <td class="tick">
          <label>
            <input
              type="checkbox"
              aria-label={[name, version, cited].filter(Boolean).join(" ")}
              checked={isTicked}
              onChange={({ currentTarget }) => onTick([id], currentTarget.checked)}
            />
          </label>
        </td>
        <td class="state">
          <span>
            <Disc state={look} /> {rowLabel(shown)}
          </span>
          {isOpen(row) && <p class="open">{t("row_open_mark")}</p>}
        </td>
        <td class="link">
          {isObject ? <code>{name}</code> : <Link href={finding?.link ?? link}>{name}</Link>}{" "}
          {!row.repository && !isObject && <span class="muted">{matchRegistry(link)?.registry.name} </span>}
          {version && <code class="version">{shorten(version)}</code>}{" "}
          {cited && <span class="version cited">{cited}</span>}
          {notes.length > 0 && <p class="muted">{notes.join(" ")}</p>}
          {finding && <Caveats caveats={finding.caveats} />}
          {finding?.grounds.kind === "worded" &&
            finding.grounds.caveats.map(({ kind, text }) => (
              <p key={kind} class="caveat" data-caveat={kind}>
                {text}
              </p>
            ))}
          <VersionChoice row={row} onChoose={onChoose} />
          {history && <DownloadOffer key={history.id} wish={history} ask={askVault} />}
          {offered && !isListed(offered) && (
            <Button class="as-link muted" data-action="add-repository" onPress={() => onAddRepository(row, offered)}>
              {t("package_add_repository", offered.replace(/^https:\/\//, ""))}
            </Button>
          )}
          {hasSentence && showsSentence && <Availability shown={shown} />}
        </td>
        <td class="where muted">
          {whereItStood(row, sources).map((line) => (
            <p key={line}>{line}</p>
          ))}
        </td>
        <td class="archived">
          {finding?.copy && (
            <Link data-action="open-copy" href={finding.copy} aria-label={t("list_open_copy_of", name)}>
              {t("action_open_copy")}
            </Link>
          )}{" "}
          {finding?.archivedAt && <span class="muted">{formatDate(finding.archivedAt)}</span>}{" "}
          {hasSentence && (
            <Button
              class="as-link"
              data-action="availability"
              aria-expanded={showsSentence}
              aria-label={t("availability_of", name)}
              onPress={() => setShowsSentence(!showsSentence)}
            >
              {t("availability_show")}
            </Button>
          )}
        </td>
      </tr>
    );
  }, [row, state, shown.label, shown.notes?.join(), sources, showsSentence]);
}
