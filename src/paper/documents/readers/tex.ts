import { mentionsByLine } from "../lines.ts";
import { ownDate } from "../own-date.ts";
import type { DocumentReader } from "../reader.ts";

const MAY_BE_IN_A_LINK = /[/:]\S{1,2000}/g;

/** Takes out what only tells TeX where a link may break. A tie is a space, unless it starts a path's segment. */
export const withoutBreaks = (tex: string): string =>
  tex
    .replace(/\\(?:-|allowbreak(?:\{\}| ?)|linebreak\[\d\]|hspace\{0pt\})/g, "")
    .replace(MAY_BE_IN_A_LINK, (word) => word.replace(/(?<![/\\{])~/g, " "));

export const tex: DocumentReader = {
  extensions: ["tex", "bbl"],
  *readText(text) {
    yield* ownDate(/^[ \t]*\\date\{(.*)/m.exec(text)?.[1], true);
    yield* mentionsByLine(withoutBreaks(text), { commentSign: /(?<!\\)%(?![0-9A-F]{2})/ });
  },
  examples: {
    "\\footnote{\\url{https://github.com/a/b\\_c}}\\href{https://git.sr.ht/\\~{}d/e}{code} github.com/f/\\allowbreak g~\\cite{x}":
      ["https://github.com/a/b_c", "https://git.sr.ht/~d/e", "https://github.com/f/g"],
  },
};
