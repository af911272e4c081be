// JATS, in which publishers keep articles. Other XML is read by the same rules: its text, and its attributes' links.
import { joinedDate } from "../../../base/text/days.ts";
import { mentionsOfEntry } from "../entry.ts";
import { mayHoldLinks } from "../find-links.ts";
import { lineFinder } from "../lines.ts";
import { type Attributes, tokensOf } from "../markup.ts";
import { ownDate } from "../own-date.ts";
import { Passage } from "../passage.ts";
import type { DocumentReader, Found, OwnDate, Position } from "../reader.ts";
import { withoutBlanks } from "../statements.ts";

/** These cut no word. */
const WITHIN_WORDS = /^(?:italic|bold|monospace|sc|underline|roman|sans-serif|styled-content|named-content)$/;
/** These cut a word, and no sentence. So does any other within a reference. */
const WITHIN_SENTENCES = /^(?:ext-link|uri|xref|sup|sub|break|inline-\w+|code|email|abbrev|mml:\w+|td|th)$/;
/** The publisher's and the reviewers' words, and not the authors'. */
const ASIDES =
  /^(?:journal-meta|permissions|contrib-group|aff|funding-group|self-uri|sub-article|related-(?:article|object)|custom-meta-group|pub-history|article-id)$/;
const NOT_LINKS = /^xmlns|^xsi:|^xlink:(?:role|arcrole)$|^vocab|^assigning-authority$/;
const OF_A_REFERENCE = /^(?:version|date-in-citation|access-date)$/;
const DATE_PARTS = ["year", "month", "day"];
const MOST_DATES = 20;
const LONGEST_VALUE = 100;

const targetsIn = (attributes: Attributes): string[] =>
  Array.from(attributes).flatMap(([name, value]) => (!NOT_LINKS.test(name) && mayHoldLinks(value) ? value : []));

class Article {
  /** The day of submission comes before those of publication. */
  readonly dates: OwnDate[] = [];
  readonly #passage = new Passage();
  readonly #lineAt: ReturnType<typeof lineFinder>;
  /** The text of the small elements that are still open, or were last. */
  readonly #values = new Map<string, string>();
  #valueOf: string | undefined;
  #asides = 0;
  #at = 0;
  #section: Position | undefined;
  #reference: { id: string; isSoftware?: boolean } | undefined;
  #targets: string[] = [];
  #isOwnDate = false;
  /** While an access date is open. */
  #access: { marked: string | undefined } | undefined;

  constructor(xml: string) {
    this.#lineAt = lineFinder(xml);
  }

  addText(text: string): void {
    this.#passage.add(text.replace(/[\r\n]/g, " "));
    const name = this.#valueOf;
    if (name)
      this.#values.set(name, `${this.#values.get(name)}${text.slice(0, LONGEST_VALUE)}`.slice(0, LONGEST_VALUE));
  }

  *open(name: string, attributes: Attributes, at: number): Generator<Found> {
    yield* this.#cut(name, at);
    if (ASIDES.test(name)) this.#asides++;
    if (name === "ref") {
      this.#reference = { id: attributes.get("id") ?? "" };
      this.#values.clear();
    }
    if (this.#reference && attributes.get("publication-type") === "software") this.#reference.isSoftware = true;
    if (name === "pub-date" || attributes.get("date-type") === "received") {
      this.#isOwnDate = this.#asides === 0 && this.dates.length < MOST_DATES;
      this.#values.clear();
    }
    const isAccess =
      name !== "date-in-citation" || !/updat|publish|modif|copyr/.test(attributes.get("content-type") ?? "");
    if (name === "date-in-citation" && isAccess) {
      for (const part of DATE_PARTS) this.#values.delete(part);
      this.#access = { marked: attributes.get("iso-8601-date") };
    }
    if (name === "title" || DATE_PARTS.includes(name) || (OF_A_REFERENCE.test(name) && isAccess)) {
      this.#valueOf = name;
      this.#values.set(name, "");
    }
    // A link's label comes before its place in the sentence.
    if (name === "ext-link" || name === "uri") this.#targets = targetsIn(attributes);
    else for (const target of targetsIn(attributes)) this.#passage.addTarget(target);
  }

  *close(name: string, at: number): Generator<Found> {
    if (name === "ext-link" || name === "uri")
      for (const target of this.#targets.splice(0)) this.#passage.addTarget(target);
    if (name === this.#valueOf) this.#valueOf = undefined;
    const value = (each: string) => this.#values.get(each)?.trim();
    if (name === "title" && value(name))
      this.#section = { kind: "section", at: value(name)?.replace(/\s+/g, " ").slice(0, 60) ?? "" };
    if (name === "date-in-citation" && this.#access) {
      const inParts = value("year") && joinedDate(DATE_PARTS.map(value));
      const marked = [this.#access.marked, inParts].find((date) => date && date.length > "2019".length);
      if (marked) this.#values.set(name, marked);
      this.#access = undefined;
    }
    if (this.#isOwnDate && (name === "pub-date" || name === "date")) {
      this.#isOwnDate = false;
      this.dates[name === "date" ? "unshift" : "push"](...ownDate(joinedDate(DATE_PARTS.map(value)), true));
    }
    yield* this.#cut(name, at);
    if (name === "ref") this.#reference = undefined;
    if (ASIDES.test(name)) this.#asides = Math.max(this.#asides - 1, 0);
  }

  *end(): Generator<Found> {
    const reference = this.#reference;
    const position = reference?.id
      ? { kind: "entry" as const, at: reference.id }
      : (this.#section ?? this.#lineAt(this.#at).position);
    const mentions = this.#passage.take(position, this.#asides > 0);
    const [version, accessed] = [
      this.#values.get("version"),
      this.#values.get("date-in-citation") ?? this.#values.get("access-date"),
    ];
    if (!reference || this.#asides > 0) return yield* mentions;
    const links = mentions.map(({ readings: [link] }) => ({ link, isCiting: true }));
    const stated = mentionsOfEntry(
      { links, version, accessed, notes: [], isSoftware: reference.isSoftware },
      this.#at,
      position,
    );
    // What a reference has marked up is firm. The rest of it is printed text.
    for (const [index, mention] of stated.entries()) {
      const [marked, printed] = [mention.cited, version ? undefined : mentions[index]?.cited];
      const date = marked?.accessed?.days.length ? marked.accessed : (printed?.accessed ?? marked?.accessed);
      yield { ...mention, cited: withoutBlanks({ ...marked, ...printed, accessed: date }) };
    }
  }

  *#cut(name: string, at: number): Generator<Found> {
    if (WITHIN_WORDS.test(name)) return;
    if (WITHIN_SENTENCES.test(name) || (this.#reference && name !== "ref")) return this.#passage.add(" ");
    yield* this.end();
    this.#at = at;
  }
}

function* readText(xml: string): Generator<Found> {
  const article = new Article(xml);
  for (const token of tokensOf(xml, "xml")) {
    if (token.kind === "text") article.addText(token.text);
    if (token.kind === "open") yield* article.open(token.name, token.attributes, token.at);
    if (token.kind === "close" || (token.kind === "open" && token.isEmpty)) yield* article.close(token.name, token.at);
  }
  yield* article.end();
  yield* article.dates.slice(0, 1);
}

export const jats: DocumentReader = {
  extensions: ["xml", "nxml", "jats"],
  readText,
  examples: {
    '<!DOCTYPE article PUBLIC "-//NLM//DTD" "http://jats.nlm.nih.gov/a.dtd"><article xmlns:xlink="http://www.w3.org/1999/xlink"><p>github.com/a/my&#x005F;<italic>engine</italic><xref>1</xref> <ext-link xlink:href="https://github.com/c/d">here</ext-link></p><ref><pub-id pub-id-type="doi">10.5281/zenodo.12</pub-id><year>2019</year></ref></article>':
      ["https://github.com/a/my_engine", "https://github.com/c/d", "https://doi.org/10.5281/zenodo.12"],
  },
};
