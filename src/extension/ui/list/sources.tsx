import { useLayoutEffect, useState } from "preact/hooks";
import { countLinks, sourceName } from "../../../paper/answers/list-words.ts";
import { missingAmong } from "../../../paper/documents/paths.ts";
import { TYPED } from "../../../paper/list/list.ts";
import type { Source } from "../../../paper/list/row.ts";
import { together } from "../../../words/sentences.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import { dropped, type Given, picked } from "./dropped.ts";
import type { ListController } from "./list-controller.ts";

/** A file may be dropped anywhere on the page. Tells whether one is held over it. */
function useDrop(onFiles: (files: Given[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const life = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") onFiles(dropped(event.dataTransfer));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      document.addEventListener(type, onDrag, { signal: life.signal });
    return () => life.abort();
  }, []);
  return isOver;
}

/** The ways in, and what has come in by them. */
export function Sources({ controller, isStart }: { controller: ListController; isStart: boolean }) {
  const { list, loader } = controller;
  const isOver = useDrop((files) => controller.act(() => loader.addFiles(files)));
  const { rows } = list;
  const sources = list.sources.filter(
    ({ id, problem, hasMoreOthers, needs }) => id !== TYPED.id || problem || hasMoreOthers || needs,
  );
  const names = list.sources.map(({ name }) => name);
  const missing = (source: Source) => new Intl.ListFormat("en").format(missingAmong(names, source, list.sources));

  function pick(input: HTMLInputElement): void {
    loader.addFiles(picked([...(input.files ?? [])]));
    input.value = "";
  }

  return (
    <section class="card stack sources" aria-label={t("list_sources")}>
      {isStart && <p class="promise">{t("list_promise")}</p>}
      <label class={isOver ? "drop file over" : "drop file"}>
        <b>{t(isStart ? "list_drop" : "list_drop_more")}</b>{" "}
        {isStart && <span class="muted">{t("list_drop_kinds")}</span>}
        <input
          id="list-file"
          type="file"
          multiple
          onChange={({ currentTarget }) => controller.act(() => pick(currentTarget))}
        />
      </label>
      <label class="file folder">
        <span class="as-link">{t("list_folder")}</span>
        <input
          id="list-folder"
          type="file"
          ref={(input) => void input?.setAttribute("webkitdirectory", "")}
          onChange={({ currentTarget }) => controller.act(() => pick(currentTarget))}
        />
      </label>
      <label class="labelled">
        {t("list_paste")}
        <textarea
          id="list-text"
          class="field"
          rows={2}
          spellcheck={false}
          placeholder="https://github.com/owner/name"
          value={list.text}
          onInput={({ currentTarget }) => controller.act(() => loader.type(currentTarget.value))}
        />
      </label>
      {isStart && <p class="muted">{t("list_nothing_sent")}</p>}
      <div role="status" class="read">
        {sources.map((source) => (
          <div key={source.id} class="source">
            <p>
              {sourceName(source)}{" "}
              <span class="muted">
                {countLinks(
                  rows.filter(({ provenance }) => provenance.some((each) => each.source === source.id)).length +
                    list.others.filter((each) => each.source === source.id).length,
                )}
              </span>
              {source.problem && <span class="alert">{source.problem}</span>}
              {source.replaced !== undefined && (
                <span class="note">
                  {together(t("source_replaced"), source.replaced > 0 && t("source_lost", countLinks(source.replaced)))}
                </span>
              )}
              {missing(source) && <span class="alert">{t("source_needs", missing(source))}</span>}
              {source.hasMoreOthers && <span class="note">{t("source_more_others")}</span>}
              {source.isFromArchive && !source.problem && <span class="note">{t("owner_from_archive")}</span>}
              {source.hidesForks && <span class="note">{t("owner_hides_forks")}</span>}
            </p>
            {loader.canKeepBoth(source) && (
              <Button
                class="button quiet"
                data-action="keep-both"
                onPress={() => controller.act(() => loader.keepBoth(source))}
              >
                {t("source_keep_both")}
              </Button>
            )}
            <Button
              class="button quiet"
              aria-label={t("options_remove_site", sourceName(source))}
              onPress={() => controller.act(() => list.removeSource(source.id))}
            >
              {t("options_remove")}
            </Button>
          </div>
        ))}
      </div>
    </section>
  );
}
