import { findLinks, linksIn } from "../find-links.ts";
import { lineCounter } from "../lines.ts";
import { attribute, tokensOf } from "../markup.ts";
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
function opened(name: string, attributes: string, outer: Open | undefined): Open {
  const marks = ["role", "id", "class"].map((each) => attribute(attributes, each) ?? "").join(" ");
  const isInArticle = outer?.isInArticle || name === "article" || name === "main" || marks.startsWith("main ");
  const isFrame =
    /^(?:header|footer|nav)$/.test(name) ||
    (name === "div" &&
      /(?:^|\s)(?:banner|contentinfo|navigation|navbar|(?:site-|page-)?(?:header|footer))(?:\s|$)/i.test(marks));
  return { name, isInArticle, isAside: outer?.isAside || (isFrame && !isInArticle), linksTo: outer?.linksTo };
}

/** `address` is that of a page read from a tab, whose lines mean nothing to its reader, though its headings do. */
function* readText(markup: string, address?: string): Generator<Mention> {
  const lineAt = lineCounter(markup);
  const open: Open[] = [];
  let section: Position | undefined;
  let run = { text: "", at: 0 };
  const mention = (link: string, at: number): Mention => ({
    readings: [link],
    position: address ? section : lineAt(at),
    isAside: open.at(-1)?.isAside,
  });

  function* endRun(): Generator<Mention> {
    const { name = "", linksTo } = open.at(-1) ?? {};
    if (/^h[1-6]$/.test(name) && run.text.trim())
      section = { kind: "section", at: run.text.trim().replace(/\s+/g, " ").slice(0, 60) };
    if (/[/:]/.test(run.text))
      for (const { link, start } of findLinks(run.text))
        if (URL.parse(link)?.host !== linksTo) yield mention(link, run.at + start);
    run = { text: "", at: 0 };
  }

  for (const token of tokensOf(markup)) {
    if (token.kind === "text") run = { text: run.text + token.text, at: run.text ? run.at : token.at };
    if (token.kind === "text" || INLINE.test(token.name)) continue;
    yield* endRun();
    if (token.kind === "close") {
      const index = open.findLastIndex(({ name }) => name === token.name);
      if (index >= 0) open.length = index;
      continue;
    }
    const element = opened(token.name, token.attributes, open.at(-1));
    const href = token.name === "a" ? attribute(token.attributes, "href") : undefined;
    const target = href && (URL.parse(href, address)?.href ?? href);
    if (target && !href.startsWith("#")) for (const link of linksIn(target)) yield mention(link, token.at);
    if (target) element.linksTo = URL.parse(target)?.host;
    if (!token.isEmpty && !VOID.test(token.name) && open.length < DEEPEST) open.push(element);
  }
  yield* endRun();
}

export const html: DocumentReader = {
  extensions: ["html", "htm", "xhtml"],
  readText,
  examples: {
    '<p><a href="https://github.com/a/b?x=1&amp;y">github.com/a/…</a> github.com/c/<wbr><b>d</b>&nbsp;e<sup>1</sup><script>"github.com/x/y"</script><!-- github.com/x/y -->':
      ["https://github.com/a/b?x=1&y", "https://github.com/c/d"],
  },
};
