import { mentionsByLine } from "../lines.ts";
import { ownDate } from "../own-date.ts";
import type { DocumentReader } from "../reader.ts";

const FRONT_MATTER = 20_000;

const ENTITIES = new Map(
  Object.entries({
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
    shy: "",
    sol: "/",
    colon: ":",
    period: ".",
    lowbar: "_",
    underbar: "_",
    hyphen: "-",
    dash: "-",
    equals: "=",
    num: "#",
    hellip: "…",
  }),
);

/** A named entity that no address holds becomes a space, which ends one. */
export function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#x([0-9a-f]{1,6})|#(\d{1,7})|([a-z][a-z0-9]{1,30}));/gi,
    (_, hex?: string, decimal?: string, name = "") => {
      const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name.toLowerCase()) ?? " ");
    },
  );
}

export const plainMarkdown = (text: string): string =>
  decodeEntities(text.replace(/\\(?=[-.])/g, "").replaceAll("~~", " "));

export const markdown: DocumentReader = {
  extensions: ["md", "markdown", "rmd", "qmd"],
  *readText(text) {
    if (text.startsWith("---")) yield* ownDate(/^date: *["']?(.*)/m.exec(text.slice(0, FRONT_MATTER))?.[1], true);
    yield* mentionsByLine(plainMarkdown(text));
  },
  examples: {
    "[github.com/a/b](https://github.com/c/d_(e)) and _https://github.com/f/g_, **github.com/h/i\\_j\\-k**": [
      "https://github.com/a/b",
      "https://github.com/c/d_(e)",
      "https://github.com/f/g",
      "https://github.com/h/i_j-k",
    ],
  },
};
