// The paths of the files that make up a paper.

/** What a system or a tool has left there. */
export const isClutter = (path: string): boolean => /(?:^|\/)(?:\.[^./]|~\$|__MACOSX\/|node_modules\/)/.test(path);

const plain = (path: string): string => `/${path.replace(/^(?:\.\.?\/)+|\.tex$/gi, "")}`.toLowerCase().normalize();

const isBib = (path: string): boolean => /\.bib$/i.test(path);

/** Whether a file that TeX calls for is among those paths. The `main` file's `.bbl` has all that is cited of a `.bib`. */
export function isAmong(paths: string[], needed: string, main?: string): boolean {
  const endings = [plain(needed), ...(isBib(needed) ? [`${main ? plain(main) : ""}.bbl`] : [])];
  return paths.some((path) => endings.some((ending) => plain(path).endsWith(ending)));
}

interface PickedFile {
  name: string;
  needs?: string[];
}

/** Files that are picked one by one have no folders, so their own names have to do. */
const withoutFolders = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** Its own name, and those of the files that it is a part of, at any remove. */
function namesOfWholes(part: PickedFile, picked: readonly PickedFile[]): string[] {
  const wholes = new Set([part.name]);
  for (const whole of wholes)
    for (const { name, needs = [] } of picked)
      if (needs.some((needed) => plain(whole).endsWith(plain(withoutFolders(needed))))) wholes.add(name);
  return [...wholes];
}

/** What a file calls for in vain. A part of another of the `picked` files is served by that one's `.bbl`. */
export function missingAmong(names: string[], file: PickedFile, picked: readonly PickedFile[] = []): string[] {
  const isThere = (needed: string, main: string) => isAmong(names, withoutFolders(needed), main);
  const missing = file.needs?.filter((needed) => !isThere(needed, file.name)) ?? [];
  const mains = missing.some(isBib) ? namesOfWholes(file, picked) : [];
  return missing.filter((needed) => !mains.some((main) => isThere(needed, main)));
}
