import { mentionsByLine } from "../lines.ts";
import type { DocumentReader } from "../reader.ts";

/** No cell's separator or quote can be part of a link, so tables need no parser, and a ragged one loses nothing. */
export const csv: DocumentReader = {
  extensions: ["csv", "tsv"],
  readText: (text) => mentionsByLine(text, { isTable: true }),
  examples: {
    '1,https://github.com/a/b,Found\n2;"http://github.com/c/d";x\tgithub.com/e/f;github.com/g/h': [
      "https://github.com/a/b",
      "http://github.com/c/d",
      "https://github.com/e/f",
      "https://github.com/g/h",
    ],
  },
};
