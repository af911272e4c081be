import { useMemo } from "preact/hooks";
import { rowLabel, whereItStood } from "../../../paper/list/list-words.ts";
import type { Source } from "../../../paper/list/row.ts";
import type { Shown } from "../../../paper/list/tally.ts";
import { shorten } from "../../../words/caveats.ts";
import { formatDate } from "../../../words/dates.ts";
import { t } from "../../../words/text.ts";
import { Disc, Link } from "../controls.tsx";

interface Props {
  shown: Shown;
  sources: Source[];
  onTick(ids: string[], isTicked: boolean): void;
}

/** Drawn again only when its own row changes, since hundreds are on screen while answers pour in. */
export function TableRow({ shown, sources, onTick }: Props) {
  const { row, state, notes } = shown;
  return useMemo(() => {
    const { id, link, version, isTicked, answer } = row;
    const repository = (answer?.link && answer.repository) || row.repository;
    const name = repository?.replace(/^https:\/\//, "") ?? id;
    return (
      <tr
        data-row=""
        data-state={state}
        data-repository={repository}
        data-swhid={repository ? undefined : link}
        class={isTicked ? undefined : "unticked"}
      >
        <td class="tick">
          <label>
            <input
              type="checkbox"
              aria-label={[name, version].filter(Boolean).join(" ")}
              checked={isTicked}
              onChange={({ currentTarget }) => onTick([id], currentTarget.checked)}
            />
          </label>
        </td>
        <td class="state">
          <span>
            <Disc state={state} /> {rowLabel(shown)}
          </span>
        </td>
        <td class="link">
          {repository ? <Link href={answer?.link ?? link}>{name}</Link> : <code>{name}</code>}{" "}
          {version && <code class="version">{shorten(version)}</code>}
          {notes.length > 0 && <p class="muted">{notes.join(" ")}</p>}
          {answer?.caveats.map(({ kind, text }) => (
            <p key={kind} class="caveat" data-caveat={kind}>
              {text}
            </p>
          ))}
        </td>
        <td class="where muted">
          {whereItStood(row, sources).map((line) => (
            <p key={line}>{line}</p>
          ))}
        </td>
        <td class="archived">
          {answer?.copy && (
            <Link data-action="open-copy" href={answer.copy} aria-label={t("list_open_copy_of", name)}>
              {t("action_open_copy")}
            </Link>
          )}
          {answer?.archivedAt && <p class="muted">{formatDate(answer.archivedAt)}</p>}
        </td>
      </tr>
    );
  }, [row, state, shown.label, notes.join(), sources]);
}
