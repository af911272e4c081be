// Which program a manuscript is written for, since that is the one that will read its bibliography.
import * as v from "valibot";
import type { Program } from "../references/programs.ts";
import type { Document } from "./read-document.ts";

/** The likeliest first. A `.tex` or a `.typ` beside Quarto or R Markdown is most often made from it. */
const KINDS = ["quarto", "typst", "tex", "markdown"] as const;

/** `isCiting` tells the paper from the notes and the scripts that may lie beside it. */
export const manuscript = v.object({ kind: v.picklist(KINDS), isCiting: v.boolean() });
export type Manuscript = v.InferOutput<typeof manuscript>;

const MARKDOWN_CITATION = /^ {0,8}bibliography:|\[-?@\w/m;
const SIGNS: Record<Manuscript["kind"], { program: Program; name: RegExp; citation: RegExp }> = {
  quarto: { program: "pandoc", name: /\.[qr]md$/i, citation: MARKDOWN_CITATION },
  typst: { program: "typst", name: /\.typ$/i, citation: /\bbibliography\(/ },
  tex: {
    program: "latex",
    name: /\.(?:tex|ltx|rnw|bbl)$/i,
    citation: /\\(?:(?:print)?bibliography|addbibresource)\b/,
  },
  markdown: { program: "pandoc", name: /\.(?:md|markdown)$/i, citation: MARKDOWN_CITATION },
};

const ABOUT_THE_PROJECT =
  /(?:^|\/)(?:readme|changelog|changes|news|licen[cs]e|copying|contributing|code.of.conduct|authors|install|todo)\b[^/]{0,20}$/i;

const rankOf = ({ kind, isCiting }: Manuscript): number => KINDS.indexOf(kind) + (isCiting ? 0 : KINDS.length);

const likeliest = (manuscripts: Manuscript[]): Manuscript | undefined =>
  manuscripts.toSorted((left, right) => rankOf(left) - rankOf(right))[0];

export function programOf(manuscripts: Manuscript[]): Program | undefined {
  const paper = likeliest(manuscripts);
  return paper && SIGNS[paper.kind].program;
}

const textOf = ({ content }: Document): string =>
  typeof content === "string" ? content : new TextDecoder().decode(content);

export const manuscriptAmong = (documents: Document[]): Manuscript | undefined =>
  likeliest(
    KINDS.flatMap((kind) => {
      const { name, citation } = SIGNS[kind];
      const files = documents.filter((each) => name.test(each.name) && !ABOUT_THE_PROJECT.test(each.name));
      return files.length > 0 ? { kind, isCiting: files.some((file) => citation.test(textOf(file))) } : [];
    }),
  );
