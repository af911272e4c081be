import { mentionsByLine } from "../lines.ts";
import type { DocumentReader } from "../reader.ts";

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

export const json: DocumentReader = {
  extensions: ["json", "jsonl", "ipynb"],
  readText: (text) => mentionsByLine(unescaped(text)),
  examples: {
    '{"URL": "https:\\/\\/github.com\\/a\\u002Fb", "note": "See\\ngithub.com/c/d\\nnext"}': [
      "https://github.com/a/b",
      "https://github.com/c/d",
    ],
  },
};
