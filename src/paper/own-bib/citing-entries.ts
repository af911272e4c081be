// What each entry of a user's bibliography cites.

import { findSwhids } from "../../archive/find-swhids.ts";
import type { BibEntry } from "../../base/text/bib.ts";
import { matchRegistry } from "../../registries/table.ts";
import { type Descendant, inheritedBy } from "../documents/bib-links.ts";
import { linksIn } from "../documents/find-links.ts";
import type { Mention } from "../documents/reader.ts";
import { withoutBreaks } from "../documents/readers/tex.ts";
import { subjectsOf } from "../links/cited-subjects.ts";
import type { Classifier } from "../links/classify.ts";
import { isListed } from "../links/other-addresses.ts";
import { OUR_ADDRESS, OUR_WORDS, withoutOurWords } from "../references/our-words.ts";
import { type EarlierWriting, earlierWritingIn, type Span } from "./earlier-writing.ts";

export interface CitingLink {
  rowId: string;
  /** The row that the address alone makes, as in a list from an earlier release. */
  bareId: string;
  isCiting: boolean;
  /** Why it may not be what the entry cites. */
  doubt?: "mention" | "discussion" | "publication" | "guess";
}

/** An entry that takes another's fields where it has none of its own. */
export interface Heir {
  start: number;
  key: string;
  fields: string[];
}

/** An entry that links to code. It is plain data, so that the worker which reads the file can hand it to the page. */
export interface CitingEntry extends BibEntry {
  /** The best first. */
  links: CitingLink[];
  hasSwhid: boolean;
  /** It has neither a SWHID nor a link of its own, and gets both from a crossref parent. */
  inheritsSwhid: boolean;
  /** Those of either kind that can be read. */
  swhids: string[];
  earlier?: EarlierWriting;
  /** What goes before its last field, so that ours are laid out as it is. */
  gap: string;
  /** The values that it gets from a crossref parent, of the fields that we may write, without our own words. */
  inherited: Map<string, string>;
  /** The one of those fields in which we gave the parent its link. */
  parentsLinkField?: string;
  /** Where each of its ancestors starts. */
  ancestors: number[];
  heirs: Heir[];
}

export interface BibOutline {
  entries: CitingEntry[];
  /** Those that an earlier release added. */
  preambles: Span[];
}

const PUBLICATIONS =
  /^(?:article|(?:mv|in|supp)?(?:book|collection|proceedings|reference)|conference|(?:phd|masters)?thesis|(?:tech)?report|unpublished|preprint|periodical|patent|standard|data(?:set)?)$/;
const CODE_VENUE =
  /^\W*(?:git(?:hub|lab)|bitbucket|codeberg|sourceforge|zenodo|cran|pypi|bioconductor|r package|https?:|url\b)|\b(?:code|software) repository\b/i;
const PREPRINT = /arxiv|(?:bio|med|chem)rxiv|ssrn/i;

const PAPER_VENUE = /\b(?:proc\.|proceedings|conference|workshop|symposium)/i;

/** People write software as an `@article` with the forge for its journal, and papers as a `@misc`. */
function isPublication({ entry: { type }, values }: Descendant): boolean {
  const field = (...names: string[]) => names.map((name) => values.get(name)?.trim()).find(Boolean) ?? "";
  if (/^(?:software|code)/.test(type)) return false;
  const journal = field("journal", "journaltitle");
  if (journal) return !CODE_VENUE.test(journal);
  if (PUBLICATIONS.test(type)) return type !== "article" || !field("license", "version", "commit");

  const [doi] = linksIn(field("doi"));
  const isArticle = doi !== undefined && type !== "manual" && !matchRegistry(doi) && !isListed(doi);
  const where = ["archiveprefix", "eprinttype", "url", "howpublished"].map((name) =>
    field(name).replace(/git(?:hub|lab)\.com\S*/gi, ""),
  );
  const [page] = linksIn(field("url"));
  const isCodeAside =
    page !== undefined && /\bcode\b/i.test(field("note")) && linksIn(field("note")).some((link) => link !== page);
  return (
    isArticle ||
    isCodeAside ||
    PAPER_VENUE.test(field("howpublished", "booktitle")) ||
    where.some((value) => PREPRINT.test(value))
  );
}

function linksOf(descendant: Descendant, mentions: Mention[], kindOf: Classifier): CitingLink[] {
  const all = mentions.flatMap((mention) => {
    const link = kindOf(mention.readings[0]);
    return link && "subject" in link ? { mention, link } : [];
  });
  const citing = all.filter(({ mention }) => mention.entry !== undefined);
  const subjects = subjectsOf(citing);
  const isOfPublication = citing.length > 0 && isPublication(descendant);
  const named = new Set(subjects.flatMap(({ isGuess, repository }) => (isGuess ? [] : repository?.toLowerCase())));
  const links = citing.map(({ link: { subject, isDiscussion } }, index): CitingLink => {
    const isDocument = isOfPublication || /\.pdf$/i.test(subject.version ?? "");
    const isGuess = subject.isGuess && !named.has(subject.repository?.toLowerCase());
    return {
      rowId: subjects[index]?.id ?? subject.id,
      bareId: subject.id,
      isCiting: true,
      doubt: isDiscussion ? "discussion" : isDocument ? "publication" : isGuess ? "guess" : undefined,
    };
  });
  const mentioned = all.filter(({ mention }) => mention.entry === undefined).map(({ link }) => link.subject.id);
  return [
    ...links,
    ...mentioned.map((rowId): CitingLink => ({ rowId, bareId: rowId, isCiting: false, doubt: "mention" })),
  ];
}

const WRITABLE = ["note", "howpublished", "addendum", "url", "urldate"];

function fromParents(values: Map<string, string>): Pick<CitingEntry, "inherited" | "parentsLinkField"> {
  const [parentsLinkField] =
    [...values].find(([name, value]) => (name === "url" ? OUR_ADDRESS : OUR_WORDS).test(value)) ?? [];
  const inherited = new Map(Array.from(values, ([name, value]) => [name, withoutOurWords(value)]));
  if (parentsLinkField === "url") inherited.delete("url");
  return { inherited, parentsLinkField };
}

/** Takes note of each entry while the file is read for its links. */
export class CitingEntries {
  readonly all: CitingEntry[] = [];
  readonly #heirs = new Map<number, Heir[]>();

  constructor(
    private readonly text: string,
    private readonly kindOf: Classifier,
  ) {}

  readonly add = (descendant: Descendant, mentions: Mention[]): void => {
    const { text } = this;
    const { entry, values } = descendant;
    const { start, key, fields } = entry;
    const ancestors = descendant.ancestors.map((each) => each.entry.start);
    for (const ancestor of ancestors)
      this.#heirsOf(ancestor).push({ start, key, fields: fields.map(({ name }) => name) });
    const links = entry.type === "string" ? [] : linksOf(descendant, mentions, this.kindOf);
    if (links.length === 0) return;
    const written = withoutBreaks(text.slice(start, entry.end));
    const handedDown = inheritedBy(descendant, WRITABLE);
    const parents = [...handedDown.values()].join(" ");
    const isWritten = values.has("swhid") || /swh:1:/i.test(written);
    const isLinked = links.some(({ rowId }) => rowId.startsWith("swh:"));
    const inheritsSwhid = !isWritten && isLinked && /swh:1:/i.test(parents);
    const hasSwhid = isWritten || (isLinked && !inheritsSwhid);
    const lastField = fields.at(-1)?.start ?? start;
    this.all.push({
      ...entry,
      links,
      hasSwhid,
      inheritsSwhid,
      swhids: isWritten || isLinked ? findSwhids(inheritsSwhid ? parents : written).map(({ swhid }) => swhid) : [],
      earlier: hasSwhid ? earlierWritingIn(text, entry) : undefined,
      gap: /(?:\r\n|\r|\n)[ \t]*$/.exec(text.slice(Math.max(lastField - 80, 0), lastField))?.[0] ?? " ",
      ...fromParents(handedDown),
      ancestors,
      heirs: this.#heirsOf(start),
    });
  };

  #heirsOf(start: number): Heir[] {
    const heirs = this.#heirs.get(start) ?? [];
    this.#heirs.set(start, heirs);
    return heirs;
  }
}
