import { mentionsByLine } from "../lines.ts";
import type { DocumentReader } from "../reader.ts";

export const plain: DocumentReader = {
  extensions: ["txt"],
  readText: (text) => mentionsByLine(text),
  examples: {
    "See github.com/ada/engine, or (www.gitlab.com/lab/solver).": [
      "https://github.com/ada/engine",
      "https://www.gitlab.com/lab/solver",
    ],
    "git clone git@github.com:ada/engine.git; mail ada@example.org/x": ["https://github.com/ada/engine.git"],
    "Kept at https://web.archive.org/web/2020/https://github.com/a/b。": [
      "https://web.archive.org/web/2020/",
      "https://github.com/a/b",
    ],
  },
};
