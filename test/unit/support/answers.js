// One entry of a bibliography, checked, with what each part of the list page then says of it.

import { assessRow } from "../../../src/paper/answers/tally.ts";
import { OwnBib } from "../../../src/paper/own-bib/own-bib.ts";
import { sourcesOf } from "./documents.js";

export const entryFor = (url, fields = "") => `@misc{a, url = {${url}}, ${fields}}`;

/** What would become of each entry of a bibliography whose links are on that list. */
export async function changesIn(bib, list) {
  const [{ bibliography, outline }] = await sourcesOf("a.bib", bib);
  return new OwnBib(bibliography, outline).changes({
    rowOf: (id) => list.row(id),
    program: "latex",
    listDate: list.date,
  });
}

export async function answerFor(world, url, fields) {
  const bib = entryFor(url, fields);
  const page = await world.checkedDocument("a.bib", bib);
  const [change] = await changesIn(bib, page.list);
  const now = () => {
    const [row] = page.list.rows;
    const [record] = page.records();
    return {
      ...record,
      row,
      commit: /^swh:1:rev:(\w+)/.exec(record.swhid)?.[1],
      caveats: row.finding.caveats.map(({ kind }) => kind),
      needsAttention: assessRow({ row }).needsAttention,
    };
  };
  return { ...now(), isWritten: change?.isChosen ?? false, page, now };
}
