// Which program a manuscript is written for, since that is the one that will read its bibliography.
import * as v from "valibot";
import { PROGRAMS, type Program } from "../references/programs.ts";
import type { Document } from "./read-document.ts";

/** `callsBibliography` tells the paper from the notes and the scripts that may lie beside it. */
export const manuscript = v.object({ program: v.picklist(PROGRAMS), callsBibliography: v.boolean() });
export type Manuscript = v.InferOutput<typeof manuscript>;

const IN_FRONT_MATTER = /^ {0,8}bibliography:/m;

/** Quarto and R Markdown come first, since a `.tex` or a `.typ` beside them is most often made from them. */
const KINDS: { program: Program; name: RegExp; call: RegExp }[] = [
  { program: "pandoc", name: /\.[qr]md$/i, call: IN_FRONT_MATTER },
  { program: "typst", name: /\.typ$/i, call: /\bbibliography\(/ },
  { program: "latex", name: /\.(?:tex|ltx|rnw|bbl)$/i, call: /\\(?:bibliography|addbibresource)\b/ },
  { program: "pandoc", name: /(?<!(?:^|\/)(?:readme|changelog)[^/]{0,20})\.(?:md|markdown)$/i, call: IN_FRONT_MATTER },
];

export const likeliest = (manuscripts: Manuscript[]): Manuscript | undefined =>
  manuscripts.find(({ callsBibliography }) => callsBibliography) ?? manuscripts[0];

const textOf = ({ content }: Document): string =>
  typeof content === "string" ? content : new TextDecoder().decode(content);

export const manuscriptAmong = (documents: Document[]): Manuscript | undefined =>
  likeliest(
    KINDS.flatMap(({ program, name, call }) => {
      const files = documents.filter((each) => name.test(each.name));
      return files.length > 0 ? { program, callsBibliography: files.some((file) => call.test(textOf(file))) } : [];
    }),
  );
