import { mentionsByLine } from "../lines.ts";
import { mentionsInPages } from "../printed-pages.ts";
import type { DocumentReader } from "../reader.ts";
import { decodeEntities } from "./markdown.ts";

/** Text that a program took out of a PDF has a form feed between its pages. */
const MOST_PAGES = 5000;

export const plain: DocumentReader = {
  extensions: ["txt", "typ"],
  readText(written) {
    // Text that was copied from a page's source still has its character references.
    const text = written.replace(/&#x?[0-9a-f]{2,6};/gi, decodeEntities);
    const pages = text.split("\f", MOST_PAGES + 1);
    return pages.length > 1 && pages.length <= MOST_PAGES
      ? mentionsInPages(
          pages.map((page, index) => ({ number: index + 1, text: page.replace(/\r\n?/g, "\n"), targets: [] })),
        )
      : mentionsByLine(text, { mayBreakLinks: true });
  },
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
