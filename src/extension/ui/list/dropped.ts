// What the user has dropped or picked, with each folder's files gathered.
import { isClutter } from "../../../paper/documents/paths.ts";
import type { Folder } from "./reading.ts";

export interface Given {
  name: string;
  /** A folder is walked only when its turn comes. Nothing if it has too many files. */
  open(): Promise<Blob | Folder | undefined>;
}

/** A paper has hundreds at most. A home folder, dropped by mistake, has millions. */
const MOST_FILES = 20_000;

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;
const isFolder = (entry: FileSystemEntry | null | undefined): entry is FileSystemDirectoryEntry =>
  entry?.isDirectory ?? false;

/** A reader gives a hundred entries at a time, and then none. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  return entries;
}

async function walk(root: FileSystemDirectoryEntry): Promise<Folder | undefined> {
  const files: Folder = new Map();
  const entries: FileSystemEntry[] = [root];
  for (const entry of entries) {
    const path = entry.fullPath.slice(root.fullPath.length + 1);
    if (entries.length > MOST_FILES) return undefined;
    if (isClutter(`${path}/`)) continue;
    if (isFolder(entry)) entries.push(...(await entriesOf(entry)));
    else if (isFile(entry)) files.set(path, await new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
  }
  return files;
}

const given = (name: string, content: Blob | Folder | undefined): Given => ({ name, open: async () => content });

/** It has to be called during the event, after which the browser empties `items`. */
export const dropped = ({ items }: DataTransfer): Given[] =>
  Array.from(items).flatMap((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (isFolder(entry)) return { name: entry.name, open: () => walk(entry) };
    return file ? given(file.name, file) : [];
  });

/** A picker for folders gives all the files within one, each with its path. */
export function picked(files: File[]): Given[] {
  const [folder] = files[0]?.webkitRelativePath.split("/") ?? [];
  if (!folder) return files.map((file) => given(file.name, file));
  const paths = files
    .map((file) => [file.webkitRelativePath.slice(folder.length + 1), file] as const)
    .filter(([path]) => !isClutter(path));
  return [given(folder, paths.length > MOST_FILES ? undefined : new Map(paths))];
}
