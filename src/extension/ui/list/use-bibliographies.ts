import { useEffect, useMemo, useState } from "preact/hooks";
import type { Source } from "../../../paper/list/row.ts";
import type { Change, OwnBib, Tidying } from "../../../paper/own-bib/own-bib.ts";
import type { Program } from "../../../paper/references/programs.ts";
import type { ListController } from "./list-controller.ts";

export interface Bibliography {
  source: Source;
  changes: Change[];
  choose(changes: Change[], isChosen: boolean): void;
  tidying: Tidying;
  isTidied: boolean;
  setTidied(isTidied: boolean): void;
  write(): Uint8Array<ArrayBuffer>;
}

/** The list's own `.bib` files, with what would change in each, and which of that the user wants. */
export function useBibliographies(
  { list, loader, sites }: ListController,
  program: Program,
): { bibliographies: Bibliography[]; isReady: boolean } {
  const [files, setFiles] = useState(new Map<Source, OwnBib | undefined>());
  const [choices, setChoices] = useState(new Map<string, boolean>());
  const sources = list.sources.filter(({ isBibliography }) => isBibliography);
  const hasSites = sites.length > 0;
  const set = (names: string[], isChosen: boolean) =>
    setChoices((known) => new Map([...known, ...names.map((name) => [name, isChosen] as const)]));

  useEffect(() => {
    let isCurrent = true;
    const read = async (source: Source) =>
      [source, files.get(source) ?? (await loader.bibliographyOf(source))] as const;
    if (hasSites) void Promise.all(sources.map(read)).then((all) => isCurrent && setFiles(new Map(all)));
    return () => {
      isCurrent = false;
    };
  }, [list.sources, hasSites]);
  const tidyings = useMemo(
    () => new Map(Array.from(files, ([source, file]) => [source, file?.tidying(program)])),
    [files, program],
  );

  const bibliographies = sources.flatMap((source): Bibliography | [] => {
    const [file, tidying] = [files.get(source), tidyings.get(source)];
    if (!file || !tidying) return [];
    const nameOf = ({ key, row }: Pick<Change, "key" | "row">) => `${source.id} ${key} ${row.id}`;
    const changes = file.changes({
      rowOf: (id) => list.row(id),
      program,
      listDate: list.date,
      pick: (change) => choices.get(nameOf(change)),
    });
    const isTidied = choices.get(String(source.id)) ?? false;
    return {
      source,
      changes,
      choose: (some, isChosen) => set(some.map(nameOf), isChosen),
      tidying,
      isTidied,
      setTidied: (isWanted) => set([String(source.id)], isWanted),
      write: () => file.write(changes, isTidied ? tidying : undefined),
    };
  });
  return { bibliographies, isReady: sources.every((source) => files.has(source)) };
}
