import { summarise } from "../../../paper/answers/list-words.ts";
import { counted } from "../../../paper/answers/other-links.ts";
import { type Shown, tally } from "../../../paper/answers/tally.ts";
import { toCsv } from "../../../paper/exports/csv.ts";
import { toJson } from "../../../paper/exports/json.ts";
import { toMarkdown } from "../../../paper/exports/markdown.ts";
import { toNewEntries } from "../../../paper/exports/new-entries.ts";
import { recordOf, recordOfOther } from "../../../paper/exports/records.ts";
import { BIB_FILE } from "../../../paper/references/bib-entry.ts";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import { download } from "../download.ts";
import { BibChanges } from "./bib-changes.tsx";
import { NewestChoice, ProgramChoice, useProgram } from "./bib-options.tsx";
import type { ListController } from "./list-controller.ts";
import { useBibliographies } from "./use-bibliographies.ts";

const NAME = "heirloom-list";

export function Exports({ controller, shown }: { controller: ListController; shown: Shown[] }) {
  const [program, setProgram] = useProgram(controller);
  const { bibliographies, isReady } = useBibliographies(controller, program);
  const ticked = shown.filter(({ row }) => row.isTicked);
  const records = (rows = ticked) => rows.map((each) => recordOf(each, controller.list.sources));
  const inBibliography = new Set(bibliographies.map(({ source }) => source.id));
  const unjudged = () => counted(controller.others).map((other) => recordOfOther(other, controller.list.sources));
  const outside = ticked.filter(
    ({ row }) => !row.provenance.some(({ source, isAside }) => inBibliography.has(source) && !isAside),
  );
  const newEntries = () => download(`${NAME}.bib`, BIB_FILE.type, toNewEntries(records(outside), unjudged(), program));

  const downloads = {
    bib() {
      if (bibliographies.length === 0) newEntries();
      for (const { source, write } of bibliographies)
        download(
          `${source.name.replace(/^.*\/|(?:-swhid)?\.bib(?:tex)?(?:\.gz)?$/gi, "") || "bibliography"}${source.copy ? `-${source.copy}` : ""}-swhid.bib`,
          BIB_FILE.type,
          write(),
        );
    },
    csv: () => download(`${NAME}.csv`, "text/csv", toCsv(records(), unjudged())),
    markdown: () =>
      download(
        `${NAME}.md`,
        "text/markdown",
        toMarkdown(records(), summarise(tally(shown), unjudged().length), unjudged()),
      ),
    json: () => download(`${NAME}.json`, "application/json", toJson(records(), Date.now(), unjudged())),
  };
  const isOwn = bibliographies.length > 0;
  const isChecked = ticked.some(({ row }) => row.finding);
  return (
    <section id="download" class="card stack" aria-labelledby="exports-title">
      <div class="row">
        <div class="wide">
          <h2 id="exports-title">{t("export_title")}</h2>
          <p class="muted">{t(!isChecked ? "export_unchecked" : isOwn ? "export_about" : "export_about_new")}</p>
        </div>
        {(["csv", "markdown", "json"] as const).map((kind) => (
          <Button key={kind} data-export={kind} onPress={downloads[kind]}>
            {t(`export_${kind}`)}
          </Button>
        ))}
      </div>
      <div class="row bib-download">
        <ProgramChoice program={program} onChoose={setProgram} />
        {isReady && (
          <Button class={isOwn ? "button main" : "button"} data-export="bib" onPress={downloads.bib}>
            {t(isOwn ? "export_own_bib" : "export_bib")}
          </Button>
        )}
        <NewestChoice bibliographies={bibliographies} />
      </div>
      <p class="muted">{t(`bib_for_${program}_note`)}</p>
      {bibliographies.map((bibliography) => (
        <BibChanges
          key={bibliography.source.id}
          bibliography={bibliography}
          isChecked={isChecked}
          onChoose={(id, choice) => controller.act(() => controller.choose(id, choice))}
        />
      ))}
      {isOwn && outside.some(({ row }) => row.finding?.swhid) && (
        <div class="row">
          <Button data-action="new-entries" onPress={newEntries}>
            {t("export_other_entries")}
          </Button>
        </div>
      )}
    </section>
  );
}
