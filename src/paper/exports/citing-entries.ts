// What each entry of a user's bibliography cites.

import { findSwhids } from "../../archive/find-swhids.ts";
import type { BibEntry } from "../../base/text/bib.ts";
import type { Site } from "../../forges/sites.ts";
import { matchRegistry } from "../../registries/table.ts";
import { type Descendant, entriesWithAncestors, mentionsOfBibEntry } from "../documents/bib-links.ts";
import { linksIn } from "../documents/find-links.ts";
import { withoutBreaks } from "../documents/readers/tex.ts";
import { subjectsOf } from "../links/cited-subjects.ts";
import { classify } from "../links/classify.ts";
import { isListed } from "../links/other-addresses.ts";

export interface CitingLink {
  rowId: string;
  /** The row that the address alone makes, as in a list from an earlier release. */
  bareId: string;
  isCiting: boolean;
  /** Why it may not be what the entry cites. */
  doubt?: "mention" | "discussion" | "publication" | "guess";
}

/** An entry that links to code. */
export interface CitingEntry extends Descendant {
  /** The best first. */
  links: CitingLink[];
  hasSwhid: boolean;
  /** Those of them that can be read. */
  swhids: string[];
  /** The entries that take its fields where they have none of their own. */
  heirs: BibEntry[];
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

function linksOf(descendant: Descendant, sites: readonly Site[]): CitingLink[] {
  const all = mentionsOfBibEntry(descendant, { kind: "entry", at: descendant.entry.key }).flatMap((mention) => {
    const link = classify(mention.readings[0], sites);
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

export function citingEntries(text: string, sites: readonly Site[]): CitingEntry[] {
  const citing: CitingEntry[] = [];
  const heirs = new Map<number, BibEntry[]>();
  const heirsOf = ({ start }: BibEntry) => heirs.get(start) ?? heirs.set(start, []).get(start) ?? [];
  for (const descendant of entriesWithAncestors(text)) {
    const { entry, values, ancestors } = descendant;
    for (const ancestor of ancestors) heirsOf(ancestor.entry).push(entry);
    const links = entry.type === "string" ? [] : linksOf(descendant, sites);
    if (links.length === 0) continue;
    const written = withoutBreaks(text.slice(entry.start, entry.end));
    const hasSwhid =
      values.has("swhid") || links.some(({ rowId }) => rowId.startsWith("swh:")) || /swh:1:/i.test(written);
    const swhids = hasSwhid ? findSwhids(written).map(({ swhid }) => swhid) : [];
    citing.push({ ...descendant, links, hasSwhid, swhids, heirs: heirsOf(entry) });
  }
  return citing;
}
