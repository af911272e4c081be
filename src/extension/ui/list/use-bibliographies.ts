import { useEffect, useState } from "preact/hooks";
import { type Change, OwnBib } from "../../../paper/exports/own-bib.ts";
import type { Source } from "../../../paper/list/row.ts";
import type { ListController } from "./list-controller.ts";

export interface Bibliography {
  source: Source;
  changes: Change[];
  /** The line of TeX that is added with them, unless the file has it. */
  preamble?: string;
  choose(changes: Change[], isChosen: boolean): void;
  write(): Uint8Array<ArrayBuffer>;
}

/** The list's own `.bib` files, with what would change in each, and which of that the user wants. */
export function useBibliographies({ list, sites }: ListController): {
  bibliographies: Bibliography[];
  isReady: boolean;
} {
  const [files, setFiles] = useState(new Map<Source, OwnBib | undefined>());
  const [choices, setChoices] = useState(new Map<string, boolean>());
  const sources = list.sources.filter(({ isBibliography }) => isBibliography);

  useEffect(() => {
    let isCurrent = true;
    const reading = sources.map(async (source) => {
      const bytes = await list.file(source.id);
      return [source, files.get(source) ?? (bytes && new OwnBib(bytes, sites))] as const;
    });
    void Promise.all(reading).then((read) => isCurrent && setFiles(new Map(read)));
    return () => {
      isCurrent = false;
    };
  }, [list.sources]);

  const bibliographies = sources.flatMap((source): Bibliography | [] => {
    const file = files.get(source);
    if (!file) return [];
    const nameOf = ({ key, row }: Pick<Change, "key" | "row">) => `${source.id} ${key} ${row.id}`;
    const changes = file.changes({
      rowOf: (id) => list.row(id),
      listDate: list.date,
      pick: (change) => choices.get(nameOf(change)),
    });
    return {
      source,
      changes,
      preamble: file.preamble?.text.trim(),
      choose: (some, isChosen) =>
        setChoices(new Map([...choices, ...some.map((change) => [nameOf(change), isChosen] as const)])),
      write: () => file.write(changes),
    };
  });
  return { bibliographies, isReady: sources.every((source) => files.has(source)) };
}
