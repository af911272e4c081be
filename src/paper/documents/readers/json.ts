import { excerpt } from "../../../base/net/result.ts";
import { parseJson } from "../../../base/text/json.ts";
import { cslItemsIn, mentionsOfItem } from "../csl-items.ts";
import { mentionsByLine } from "../lines.ts";
import type { DocumentReader, Mention, ReadingProblem } from "../reader.ts";

/** Undoes escapes in place, so that lines keep their numbers, and a file that is not quite JSON is still read. */
function unescaped(json: string): string {
  return json.replace(/\\(?:u([0-9a-f]{4})|(.))/gi, (_, code?: string, letter?: string) => {
    const character = code
      ? String.fromCharCode(Number.parseInt(code, 16))
      : letter === "/" || letter === "\\"
        ? letter
        : " ";
    return /[\r\n]/.test(character) ? " " : character;
  });
}

/** A larger file is no bibliography, and parsed whole it would take many times its size. */
const LARGEST_PARSED = 20_000_000;

export function* readJson(text: string): Generator<Mention | ReadingProblem> {
  const parsed = text.length <= LARGEST_PARSED && text.includes('"type"') ? parseJson(text) : undefined;
  const items = cslItemsIn(parsed);
  if (!items) {
    yield* mentionsByLine(unescaped(text), { isTable: true });
    if (parsed === undefined && /"(?:URL|DOI)"/.test(text) && /"(?:version|accessed)"/.test(text))
      yield { problem: "not-json" };
    return;
  }
  for (const [index, item] of items.entries())
    yield* mentionsOfItem(item, index, { kind: "entry", at: excerpt(item.id ?? String(index + 1)) });
}

export const json: DocumentReader = {
  extensions: ["json", "jsonl"],
  readText: readJson,
  examples: {
    '[{"id": "a", "type": "software", "URL": "https://github.com/a/b", "abstract": "Beats github.com/c/d"}]': [
      "https://github.com/a/b",
      "https://github.com/c/d",
    ],
    '{"URL": "https:\\/\\/github.com\\/a\\u002Fb", "note": "See\\ngithub.com/c/d\\nnext"}': [
      "https://github.com/a/b",
      "https://github.com/c/d",
    ],
  },
};
