import { besideLinks } from "../beside-links.ts";
import { type FoundLink, findLinks, linksIn, mayHoldLinks } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import { type Attributes, tokensOf } from "../markup.ts";
import { ownDate } from "../own-date.ts";
import type { DocumentReader, Found, Mention, Position } from "../reader.ts";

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

/** A sentence goes on through these, though a link's text does not. */
const WITHIN_SENTENCE = /^(?:a|abbr|br|cite|img|q|sub|sup|time|td|th)$/;
const DATE_METAS = /^(?:citation_(?:publication_|online_)?date|dc\.date|article:published_time)$/i;
/** A page need have no paragraphs, and its links are not all kept in memory. */
const MOST_IN_A_BLOCK = 1000;

/** `address` is that of a page read from a tab, whose lines mean nothing to its reader, though its headings do. */
function* readText(markup: string, address?: string): Generator<Found> {
  const lineAt = lineFinder(markup);
  const open = new OpenElements();
  let section: Position | undefined;
  let run = { text: "", at: 0 };
  let block = { text: "", links: [] as (FoundLink & Pick<Mention, "position" | "isAside">)[] };
  /** How many of the block's last links are an anchor's, whose label is still being read. */
  let labelled = 0;

  function addLink(link: string, at: number, start: number, end: number): void {
    const position = address ? section : lineAt(at).position;
    block.links.push({ link, start, end, position, isAside: open.innermost?.isAside });
  }

  function endRun(): void {
    const { name = "", linksTo } = open.innermost ?? {};
    if (/^h[1-6]$/.test(name) && run.text.trim())
      section = { kind: "section", at: run.text.trim().replace(/\s+/g, " ").slice(0, 60) };
    const offset = block.text.length;
    const written = mayHoldLinks(run.text) ? [...findLinks(run.text)] : [];
    block.text += `${linksTo && written.length > 0 ? " ".repeat(run.text.length) : run.text.replace(/[\r\n]/g, " ")} `;
    for (const anchor of labelled > 0 ? block.links.slice(-labelled) : [])
      anchor.start = anchor.end = block.text.length;
    labelled = 0;
    for (const { link, start, end } of written)
      if (!linksTo || URL.parse(link)?.host !== linksTo) addLink(link, run.at + start, offset + start, offset + end);
    run = { text: "", at: 0 };
  }

  function* endBlock(): Generator<Mention> {
    for (const [{ link, position, isAside }, cited] of besideLinks(block.text, block.links))
      yield { readings: [link], position, isAside, cited };
    block = { text: "", links: [] };
  }

  for (const token of tokensOf(markup, "html")) {
    if (token.kind === "text") run = { text: run.text + token.text, at: run.text ? run.at : token.at };
    if (token.kind === "text" || INLINE.test(token.name)) continue;
    if (run.text) endRun();
    labelled = 0;
    if (block.links.length >= MOST_IN_A_BLOCK || !WITHIN_SENTENCE.test(token.name)) {
      if (block.links.length > 0) yield* endBlock();
      block.text = "";
    }
    if (token.kind === "close") {
      open.close(token.name);
      continue;
    }
    const { name, attributes } = token;
    if (name === "meta" && DATE_METAS.test(attributes.get("name") ?? attributes.get("property") ?? ""))
      yield* ownDate(attributes.get("content"), true);
    const element = opened(name, attributes, open.innermost);
    const href = name === "a" ? attributes.get("href") : undefined;
    if (href) {
      const target = URL.parse(href, address);
      const links = href.startsWith("#") ? [] : linksIn(target?.href ?? href);
      for (const link of links) addLink(link, token.at, block.text.length, block.text.length);
      labelled = links.length;
      element.linksTo = target?.host;
    }
    if (!token.isEmpty && !VOID.test(name)) open.add(element);
  }
  endRun();
  yield* endBlock();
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
