// The paths of the files that make up a paper.

/** What a system or a tool has left there. */
export const isClutter = (path: string): boolean => /(?:^|\/)(?:\.[^./]|~\$|__MACOSX\/|node_modules\/)/.test(path);

const plain = (path: string): string => `/${path.replace(/^(?:\.\.?\/)+|\.tex$/gi, "")}`.toLowerCase().normalize();

/** Whether a file that TeX calls for is among those paths. The `main` file's `.bbl` has all that is cited of a `.bib`. */
export function isAmong(paths: string[], needed: string, main?: string): boolean {
  const endings = [plain(needed), ...(/\.bib$/i.test(needed) ? [`${main ? plain(main) : ""}.bbl`] : [])];
  return paths.some((path) => endings.some((ending) => plain(path).endsWith(ending)));
}

/** Files that are picked one by one have no folders, so their own names have to do. */
export const missingAmong = (names: string[], { name, needs = [] }: { name: string; needs?: string[] }): string[] =>
  needs.filter((needed) => !isAmong(names, needed.split("/").at(-1) ?? needed, name));
