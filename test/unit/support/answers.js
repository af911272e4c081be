// One entry of a bibliography, checked, with what each part of the list page then says of it.
import { listSites } from "../../../src/extension/settings/settings.ts";
import { assessRow } from "../../../src/paper/answers/tally.ts";
import { OwnBib } from "../../../src/paper/exports/own-bib.ts";

export const entryFor = (url, fields = "") => `@misc{a, url = {${url}}, ${fields}}`;

/** What would become of each entry of a bibliography whose links are on that list. */
export const changesIn = (world, bib, list) =>
  new OwnBib(Buffer.from(bib), listSites(world.settings)).changes({ rowOf: (id) => list.row(id), listDate: list.date });

export async function answerFor(world, url, fields) {
  const bib = entryFor(url, fields);
  const page = await world.checkedDocument("a.bib", bib);
  const now = () => {
    const [row] = page.list.rows;
    const [record] = page.records();
    return {
      ...record,
      row,
      commit: /^swh:1:rev:(\w+)/.exec(record.swhid)?.[1],
      caveats: row.finding.caveats.map(({ kind }) => kind),
      needsAttention: assessRow({ row }).needsAttention,
      isWritten: changesIn(world, bib, page.list)[0]?.isChosen ?? false,
    };
  };
  return { ...now(), page, now };
}
