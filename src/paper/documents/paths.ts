// The paths of the files that make up a paper.

/** What a system or a tool has left there. */
export const isClutter = (path: string): boolean => /(?:^|\/)(?:\.[^./]|~\$|__MACOSX\/|node_modules\/)/.test(path);

/** Whether a file that TeX calls for is among those paths. A `.bbl` has all that the paper cites of its `.bib`. */
export function isAmong(paths: string[], needed: string): boolean {
  const plain = (path: string) => `/${path.replace(/^(?:\.\.?\/)+|\.tex$/gi, "")}`.toLowerCase().normalize();
  const ending = plain(needed);
  return paths.some((path) => plain(path).endsWith(ending) || (ending.endsWith(".bib") && /\.bbl$/i.test(path)));
}

/** Files that are picked one by one have no folders, so their own names have to do. */
export const missingAmong = (names: string[], needs: string[] = []): string[] =>
  needs.filter((needed) => !isAmong(names, needed.split("/").at(-1) ?? needed));
