import * as v from "valibot";
import { parseJson } from "../../../base/text/json.ts";
import { mentionsByLine } from "../lines.ts";
import type { DocumentReader, Found } from "../reader.ts";
import { readJson } from "./json.ts";
import { plainMarkdown } from "./markdown.ts";

/** A text is stored as its lines, each with its own line end. */
const text = v.fallback(
  v.union([
    v.string(),
    v.pipe(
      v.array(v.string()),
      v.transform((lines) => lines.join("")),
    ),
  ]),
  "",
);

const output = v.object({
  text,
  data: v.fallback(v.optional(v.object({ "text/plain": text, "text/markdown": text, "text/html": text })), undefined),
});

const cells = v.object({
  cells: v.array(v.object({ cell_type: text, source: text, outputs: v.fallback(v.array(output), []) })),
});

/** `scipy.io` and `np.pi/2` only look like addresses. */
const isAddressInCode = (link: string, code: string): boolean =>
  /^swh:|^https?:\/\/(?:www\.|[^/]+\.(?:com|org)\/.)/.test(link) || code.includes(`//${link.split("/")[2]}`);

/** What a cell has printed is full of the links of libraries' warnings, and the file's metadata are not the author's. */
function* readText(json: string): Generator<Found> {
  const read = v.safeParse(cells, parseJson(json.slice(json.indexOf("{"))));
  if (!read.success) return yield* readJson(json);
  for (const [index, { cell_type, source, outputs }] of read.output.cells.entries()) {
    const position = { kind: "cell", at: String(index + 1) } as const;
    const isProse = cell_type === "markdown";
    for (const { readings, cited } of mentionsByLine(isProse ? plainMarkdown(source) : source, { isTable: !isProse }))
      if (isProse || isAddressInCode(readings[0], source)) yield { readings, position, cited };
    const printed = outputs.flatMap(({ text, data }) => [text, ...Object.values(data ?? {})]).join("\n");
    for (const { readings } of mentionsByLine(printed, { isTable: true })) yield { readings, position, isAside: true };
  }
}

export const notebook: DocumentReader = {
  extensions: ["ipynb"],
  readText,
  examples: {
    '{"cells": [{"cell_type": "markdown", "source": ["github.com/a/my", "&#95;b\\n", "next"]}, {"cell_type": "code", "source": "import scipy.io; np.pi/2\\n!pip install git+https://github.com/c/d@v1", "outputs": [{"data": {"image/png": "a.bc/d"}}]}], "metadata": {"url": "github.com/x/y"}}':
      ["https://github.com/a/my_b", "https://github.com/c/d@v1"],
  },
};
