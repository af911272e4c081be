import { findLinks, linksIn, mayHoldLinks } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import { type Attributes, tokensOf } from "../markup.ts";
import type { DocumentReader, Mention, Position } from "../reader.ts";

/** Any other tag ends a run of text, and with it a link. */
const INLINE = /^(?:b|code|em|font|i|kbd|mark|samp|small|span|strong|tt|u|wbr)$/;
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const DEEPEST = 500;

interface Open {
  name: string;
  isAside: boolean;
  isInArticle: boolean;
  /** The host that a link around this leads to. Its label then adds nothing, and may be cut short. */
  linksTo?: string;
}

/** An article's own header and footer belong to it. */
function opened(name: string, attributes: Attributes, outer: Open | undefined): Open {
  const marks = attributes.size > 0 ? ["role", "id", "class"].map((each) => attributes.get(each) ?? "").join(" ") : "";
  const isInArticle = outer?.isInArticle || name === "article" || name === "main" || marks.startsWith("main ");
  const isFrame =
    /^(?:header|footer|nav)$/.test(name) ||
    (name === "div" &&
      /(?:^|\s)(?:banner|contentinfo|navigation|navbar|(?:site-|page-)?(?:header|footer))(?:\s|$)/i.test(marks));
  return { name, isInArticle, isAside: outer?.isAside || (isFrame && !isInArticle), linksTo: outer?.linksTo };
}

class OpenElements {
  readonly #elements: Open[] = [];
  /** So that a stray closing tag costs no search. */
  readonly #counts = new Map<string, number>();

  get innermost(): Open | undefined {
    return this.#elements.at(-1);
  }

  add(element: Open): void {
    if (this.#elements.length >= DEEPEST) return;
    this.#elements.push(element);
    this.#count(element.name, 1);
  }

  /** Closes the innermost of that name, and all within it. */
  close(name: string): void {
    if (!this.#counts.get(name)) return;
    const closed = this.#elements.splice(this.#elements.findLastIndex((each) => each.name === name));
    for (const each of closed) this.#count(each.name, -1);
  }

  #count(name: string, change: number): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + change);
  }
}

/** `address` is that of a page read from a tab, whose lines mean nothing to its reader, though its headings do. */
function* readText(markup: string, address?: string): Generator<Mention> {
  const lineAt = lineFinder(markup);
  const open = new OpenElements();
  let section: Position | undefined;
  let run = { text: "", at: 0 };
  const mention = (link: string, at: number): Mention => ({
    readings: [link],
    position: address ? section : lineAt(at).position,
    isAside: open.innermost?.isAside,
  });

  function* endRun(): Generator<Mention> {
    const { name = "", linksTo } = open.innermost ?? {};
    if (/^h[1-6]$/.test(name) && run.text.trim())
      section = { kind: "section", at: run.text.trim().replace(/\s+/g, " ").slice(0, 60) };
    if (mayHoldLinks(run.text))
      for (const { link, start } of findLinks(run.text))
        if (!linksTo || URL.parse(link)?.host !== linksTo) yield mention(link, run.at + start);
    run = { text: "", at: 0 };
  }

  for (const token of tokensOf(markup, "html")) {
    if (token.kind === "text") run = { text: run.text + token.text, at: run.text ? run.at : token.at };
    if (token.kind === "text" || INLINE.test(token.name)) continue;
    if (run.text) yield* endRun();
    if (token.kind === "close") {
      open.close(token.name);
      continue;
    }
    const element = opened(token.name, token.attributes, open.innermost);
    const href = token.name === "a" ? token.attributes.get("href") : undefined;
    if (href) {
      const target = URL.parse(href, address);
      if (!href.startsWith("#")) for (const link of linksIn(target?.href ?? href)) yield mention(link, token.at);
      element.linksTo = target?.host;
    }
    if (!token.isEmpty && !VOID.test(token.name)) open.add(element);
  }
  yield* endRun();
}

export const html: DocumentReader = {
  extensions: ["html", "htm", "xhtml"],
  readText,
  examples: {
    '<p><a href="https://github.com/a/b?x=1&amp;y">github.com/a/…</a> github.com/c/<wbr><b>d</b>&nbsp;e<sup>1</sup><script>"github.com/x/y"</script><!-- github.com/x/y -->':
      ["https://github.com/a/b?x=1&y", "https://github.com/c/d"],
    "<p>github.com/a/b/tree/v1&rarr; github.com/c/d&reg; github.com/e/f&sup1;": [
      "https://github.com/a/b/tree/v1",
      "https://github.com/c/d",
      "https://github.com/e/f",
    ],
  },
};
