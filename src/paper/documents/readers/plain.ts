import { mentionsByLine } from "../lines.ts";
import type { DocumentReader } from "../reader.ts";
import { decodeEntities } from "./markdown.ts";

export const plain: DocumentReader = {
  extensions: ["txt"],
  // Text that was copied from a page's source still has its character references.
  readText: (text) => mentionsByLine(text.replace(/&#x?[0-9a-f]{2,6};/gi, decodeEntities), { mayBreakLinks: true }),
  examples: {
    "See github.com/ada/engine, or (www.gitlab.com/lab/solver).": [
      "https://github.com/ada/engine",
      "https://www.gitlab.com/lab/solver",
    ],
    'doi:10.5281/zenodo.12, www.tides.fr, tides.org, ascl:1208.017 and install_github("a/b\\_c@v1"), not ada@tides.org':
      [
        "https://doi.org/10.5281/zenodo.12",
        "https://www.tides.fr/",
        "https://tides.org/",
        "https://ascl.net/1208.017",
        "https://github.com/a/b_c@v1",
      ],
    "git clone git@github.com:ada/engine.git; mail ada@example.org/x": ["https://github.com/ada/engine.git"],
    "Kept at https://web.archive.org/web/2020/https://github.com/a/b。": [
      "https://web.archive.org/web/2020/",
      "https://github.com/a/b",
    ],
  },
};
