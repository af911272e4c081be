import { mentionsByLine } from "../lines.ts";
import type { DocumentReader } from "../reader.ts";

/** No cell's separator or quote can be part of a link, so tables need no parser, and a ragged one loses nothing. */
export const plain: DocumentReader = {
  extensions: ["txt", "csv", "tsv", "ris"],
  readText: (text) => mentionsByLine(text),
  examples: {
    "See github.com/ada/engine, or (www.gitlab.com/lab/solver).": [
      "https://github.com/ada/engine",
      "https://www.gitlab.com/lab/solver",
    ],
    "git clone git@github.com:ada/engine.git; mail ada@example.org/x": ["https://github.com/ada/engine.git"],
    '1,https://github.com/a/b,Found\n2;"http://github.com/c/d";x\tgithub.com/e/f;github.com/g/h': [
      "https://github.com/a/b",
      "http://github.com/c/d",
      "https://github.com/e/f",
      "https://github.com/g/h",
    ],
    "UR  - https://web.archive.org/web/2020/https://github.com/a/b。": [
      "https://web.archive.org/web/2020/",
      "https://github.com/a/b",
    ],
  },
};
