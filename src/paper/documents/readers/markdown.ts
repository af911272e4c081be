import { mentionsByLine } from "../lines.ts";
import { decodeEntities } from "../markup.ts";
import type { DocumentReader } from "../reader.ts";

export const markdown: DocumentReader = {
  extensions: ["md", "markdown", "rmd", "qmd"],
  readText: (text) => mentionsByLine(decodeEntities(text.replace(/\\(?=[-.])/g, ""))),
  examples: {
    "[github.com/a/b](https://github.com/c/d_(e)) and _https://github.com/f/g_, **github.com/h/i\\_j\\-k**": [
      "https://github.com/a/b",
      "https://github.com/c/d_(e)",
      "https://github.com/f/g",
      "https://github.com/h/i_j-k",
    ],
  },
};
