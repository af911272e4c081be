import { mentionsByLine } from "../lines.ts";
import { ownDate } from "../own-date.ts";
import type { DocumentReader, Mention, Need } from "../reader.ts";

const MAY_BE_IN_A_LINK = /[/:]\S{1,2000}/g;

/** BibTeX wraps a long address with a comment sign. */
const WRAPPED_ADDRESS = /\\(?:url|href|doi)\{[^{}\s]{1,500}(?:(?<=%)\r?\n[ \t]*[^{}\s]{0,500}){1,5}\}/g;

/** The line ends move behind it, so that what follows keeps its line. */
const unwrap = (wrapped: string): string => wrapped.replace(/%\s+/g, "") + wrapped.match(/\n/g)?.join("%");

/** Takes out what only tells TeX where a link may break, or how to colour code. A tie is a space, unless it starts a path's segment. */
export function withoutBreaks(tex: string): string {
  if (!/[\\{~]/.test(tex)) return tex;
  return tex
    .replace(WRAPPED_ADDRESS, unwrap)
    .replace(/\\(?:-|allowbreak(?:\{\}| ?)|linebreak\[\d\]|hspace\{0pt\})/g, "")
    .replace(/\\(?:textunderscore|char(?:95|`\\?_|"5F))(?:\{\}| )?/g, "\\_")
    .replace(/(?<=\w)(?:\$(\\_)\$|\{(-)\})/g, "$1$2")
    .replace(/\\[A-Z][a-zA-Z]{1,15}Tok\{((?:[^{}\n]|\{-\}){0,300})\}/g, "$1")
    .replace(MAY_BE_IN_A_LINK, (word) => word.replace(/(?<![/\\{])~/g, " "));
}

const COMMENT_SIGN = /(?<!\\)%(?![0-9A-F]{2})/;
/** What TeX does not run, or runs only if the file is there. */
const NOT_RUN = String.raw`(?<!\\)%(?![0-9A-F]{2}).*|\\verb\*?[|+!][^|+!\n]{0,200}|\\IfFileExists.*|\\iffalse\b[^]*?(?:\\(?:fi|else)\b|$)|\\begin\{(?:comment|verbatim)\}[^]*?(?:\\end\{(?:comment|verbatim)\}|$)|\n\\end\{document\}[^]*`;
const CALLS_FOR_FILES = new RegExp(
  String.raw`${NOT_RUN}|\\(input|include|subfile|(?:sub)?import\{[^{}]{0,200}\}|bibliography|addbibresource)(?![a-zA-Z])(?:(?:\[[^\]]{0,100}\])? ?\{([^{}]{1,500})\}| ([\w./-]{1,200}))`,
  "g",
);
/** They come with TeX, and have no links. */
const PART_OF_TEX =
  /^(?:glyphtounicode|epsf|psfig|xy|amssym|pdfcolor|IEEE(?:abrv|full))\b|\.(?:sty|cls|def|cfg|fd|pgf|tikz|pdf_tex|eps_tex|pdf_t)$/;

/** A name that a macro or an argument makes cannot be told. */
function* needsOf(text: string): Generator<Need> {
  const isOfPart = !/\\document(?:class|style)/.test(text);
  for (const [, command = "", inBraces, bare = ""] of text.matchAll(CALLS_FOR_FILES)) {
    const ending = command.includes("bib") ? ".bib" : ".tex";
    for (const name of (inBraces ?? bare).split(",").map((each) => each.replaceAll('"', "").trim()))
      if (name && !/[\\#]/.test(name) && !PART_OF_TEX.test(name))
        yield { needs: /\.[a-z]{3}$/.test(name) ? name : name + ending, isOfPart };
  }
}

export const texText = (text: string): Iterable<Mention> =>
  mentionsByLine(withoutBreaks(text), { commentSign: COMMENT_SIGN });

export const tex: DocumentReader = {
  extensions: ["tex", "ltx", "rnw"],
  *readText(text) {
    yield* ownDate(/^[ \t]*\\date\{(.*)/m.exec(text)?.[1], true);
    yield* needsOf(text);
    yield* texText(text);
  },
  examples: {
    "\\footnote{\\url{https://github.com/a/b\\_c}}\\href{https://git.sr.ht/\\~{}d/e}{code} github.com/f/\\allowbreak g~\\cite{x}":
      ["https://github.com/a/b_c", "https://git.sr.ht/~d/e", "https://github.com/f/g"],
  },
};
