// What each entry of a user's bibliography cites.
import { findSwhids } from "../../archive/find-swhids.ts";
import type { BibEntry } from "../../base/text/bib.ts";
import type { Site } from "../../forges/sites.ts";
import { type Descendant, entriesWithAncestors, mentionsOfBibEntry } from "../documents/bib-links.ts";
import { withoutBreaks } from "../documents/readers/tex.ts";
import { subjectsOf } from "../list/cited-subjects.ts";
import { classify } from "../list/classify.ts";

export interface CitingLink {
  rowId: string;
  /** The row that the address alone makes, as in a list from an earlier release. */
  bareId: string;
  isCiting: boolean;
  /** Why it may not be what the entry cites. */
  doubt?: "mention" | "discussion" | "publication";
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
  /^\W*(?:git(?:hub|lab)|bitbucket|codeberg|sourceforge|https?:|url\b)|\b(?:code|software) repository\b/i;
const PREPRINT = /arxiv|(?:bio|med|chem)rxiv|ssrn/i;

/** People also write software as an `@article`, with the forge for its journal, or with a licence and no journal. */
function isPublication({ entry: { type }, values }: Descendant): boolean {
  const has = (...fields: string[]) => fields.some((field) => values.get(field)?.trim());
  const journal = values.get("journal") ?? values.get("journaltitle") ?? "";
  if (type === "article" && (journal.trim() ? CODE_VENUE.test(journal) : has("license", "version", "commit")))
    return false;
  const where = ["archiveprefix", "eprinttype", "doi", "url", "journal", "howpublished"].map(
    (field) => values.get(field) ?? "",
  );
  const isPreprint = where.some((value) => PREPRINT.test(value.replace(/git(?:hub|lab)\.com\S*/gi, "")));
  return PUBLICATIONS.test(type) || (isPreprint && !type.startsWith("software"));
}

function linksOf(descendant: Descendant, sites: readonly Site[]): CitingLink[] {
  const all = mentionsOfBibEntry(descendant, { kind: "entry", at: descendant.entry.key }).flatMap((mention) => {
    const link = classify(mention.readings[0], sites);
    return link && "subject" in link ? { mention, link } : [];
  });
  const citing = all.filter(({ mention }) => mention.entry !== undefined);
  const subjects = subjectsOf(citing);
  const isOfPublication = citing.length > 0 && isPublication(descendant);
  const links = citing.map(({ link: { subject, isDiscussion } }, index): CitingLink => {
    const isDocument = isOfPublication || /\.pdf$/i.test(subject.version ?? "");
    return {
      rowId: subjects[index]?.id ?? subject.id,
      bareId: subject.id,
      isCiting: true,
      doubt: isDiscussion ? "discussion" : isDocument ? "publication" : undefined,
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
