// Tells a printed page's running head and foot from its text, since a link must not run on into them.
import { LONGEST_LINE, MOST_LINES } from "./broken-links.ts";

/** How many lines at either end can belong to the frame. */
const DEPTH = 3;
const LOOKS_LIKE_A_FRAME =
  /^(?:[-–]? ?\d{1,4} ?[-–]?|\d+ ?(?:of|\/) ?\d+)$|^(?:©|Copyright|Page \d|Preprint|Proceedings|Journal|Manuscript|Downloaded from)|^[A-Z\d].*(?:\bVol(?:ume|\.)? ?\d|\bPage \d|\| ?\d+$|©|\bet al\.?(?: ?\(?\d{4}\)?.*)?$)/;

/** The page's number changes, and the rest does not. */
const shapeOf = (line: string): string =>
  line
    .slice(0, LONGEST_LINE)
    .replace(/(?<!\d)\d{1,4}(?!\d)/g, "0")
    .trim();

/** Sets each foot off by a blank line, and gives the lines with which each page's text opens. */
export function apartFromFrames<Page extends { text: string }>(pages: Page[]): (Page & { opening: string[] })[] {
  const split = pages.map((page) => ({ page, lines: page.text.trim().split("\n") }));
  const counts = new Map<string, number>();
  for (const { lines } of split)
    for (const shape of new Set([...lines.slice(0, DEPTH), ...lines.slice(-DEPTH)].map(shapeOf)))
      counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const isFrame = (line = "") =>
    line.trim() === "" || (counts.get(shapeOf(line)) ?? 0) > 1 || LOOKS_LIKE_A_FRAME.test(line.trim().slice(0, 200));

  return split.map(({ page, lines }) => {
    let [head, foot] = [0, lines.length];
    while (head < 2 * DEPTH && head < lines.length && isFrame(lines[head])) head++;
    while (foot > Math.max(lines.length - DEPTH, 1) && isFrame(lines[foot - 1])) foot--;
    return { ...page, text: lines.toSpliced(foot, 0, "").join("\n"), opening: lines.slice(head, head + MOST_LINES) };
  });
}
