import { partsOfSwhid } from "../../archive/swhid.ts";
import type { BibEntry } from "../../base/text/bib.ts";
import { decodeAnyText } from "../../base/text/decode.ts";
import { type Insertion, splice } from "../../base/text/splice.ts";
import type { Finding } from "../../engine/judge/finding.ts";
import type { Site } from "../../forges/sites.ts";
import { assessRow } from "../answers/tally.ts";
import { isOpen } from "../checking/open-rows.ts";
import { answersOtherQuestion } from "../checking/row-version.ts";
import { inheritedBy } from "../documents/bib-links.ts";
import type { Row } from "../list/row.ts";
import { isSetAside } from "../list/row.ts";
import { type Addition, additionsFor, preambleFor } from "./bib-fields.ts";
import { type CitingEntry, type CitingLink, citingEntries } from "./citing-entries.ts";
import { commitOf, isContradictedBy, namesSeveral, rankOf } from "./rows-of-entry.ts";

export interface Change {
  /** Tells entries apart even where their keys are the same. */
  start: number;
  key: string;
  row: Row;
  additions: Addition[];
  isChosen: boolean;
  /** Why it is left alone. */
  obstacle?: "has-swhid" | "other-swhid" | "broken" | "no-swhid" | "unread" | "inherited";
  /** The entry that would inherit a SWHID that is not its own. */
  heir?: string;
  /**
   * Why the user has a say: it may not cite this code, or cites `several`; its links are `at-odds`; its `version` is in
   * doubt, or it names none; or its row is not fully checked.
   */
  doubt?: CitingLink["doubt"] | "several" | "at-odds" | "version" | "newest" | "open";
}

/** The list, and the user's wishes. `pick` is silent on an entry that they have not touched. */
export interface Review {
  rowOf(id: string): Row | undefined;
  listDate?: string;
  pick?(change: Pick<Change, "key" | "row">): boolean | undefined;
}

function reasonToAsk(row: Row, listDate: string | undefined): Change["doubt"] {
  const { finding } = row;
  const { doubts, mayChange, isNewest } = assessRow({ row });
  if (finding?.deposit && finding.deposit.type !== "software") return "publication";
  if (doubts.length > 0) return "version";
  if (mayChange || answersOtherQuestion(row, finding, listDate)) return "open";
  return isNewest ? "newest" : undefined;
}

/** What an entry's other rows say against the one that it would be given, or may yet say. */
function doubtFrom(rows: Row[], given: Row): Change["doubt"] {
  if (rows.some((row) => isContradictedBy(given, row))) return "at-odds";
  const mayYetName = given.finding?.swhidOf !== "named" && rows.some((row) => row.doi && (!row.finding || isOpen(row)));
  return mayYetName ? "open" : undefined;
}

/** Release 1.1 gave the newest commit to entries that state another version. */
function hasOtherCommit({ swhids }: CitingEntry, finding: Finding): boolean {
  const commits = swhids.map(partsOfSwhid).flatMap(({ kind, id }) => (kind === "rev" ? id : []));
  const right = finding.swhidOf === "newest" ? undefined : commitOf(finding);
  return right !== undefined && commits.length > 0 && !commits.includes(right);
}

/** A user's bibliography, read once, to be handed back with SWHIDs. It is only ever added to. */
export class OwnBib {
  /** Goes in once, with the first change. */
  readonly preamble: Insertion | undefined;
  readonly #text: string;
  readonly #entries: CitingEntry[];

  constructor(
    private readonly bytes: Uint8Array,
    sites: readonly Site[],
  ) {
    this.#text = decodeAnyText(bytes) ?? "";
    this.preamble = preambleFor(this.#text);
    this.#entries = citingEntries(this.#text, sites);
  }

  /** What would become of each entry whose link is a ticked row. */
  changes(review: Review): Change[] {
    const changes = new Map(
      this.#entries.flatMap((citing) => {
        const change = this.#changeOf(citing, review);
        return change ? [[change.start, change] as const] : [];
      }),
    );
    this.#spareHeirs(changes);
    return [...changes.values()];
  }

  write(changes: Change[]): Uint8Array<ArrayBuffer> {
    const additions = changes.flatMap(({ additions, isChosen }) => (isChosen ? additions : []));
    return splice(
      this.bytes,
      this.#text,
      additions.length > 0 && this.preamble ? [...additions, this.preamble] : additions,
    );
  }

  #changeOf(citing: CitingEntry, { rowOf, listDate, pick }: Review): Change | undefined {
    const { entry, links, hasSwhid } = citing;
    const cited = links.flatMap((link) => {
      const row = rowOf(link.rowId) ?? rowOf(link.bareId);
      return row && !isSetAside(row) ? { link, row } : [];
    });
    const own = cited.filter(({ link }) => link.isCiting);
    const isOneOfSeveral = namesSeveral(own.map(({ row }) => row));
    // An entry often gives one piece of software as a repository, a package and a DOI.
    const ranked = isOneOfSeveral
      ? cited
      : [...own.toSorted((left, right) => rankOf(left.row) - rankOf(right.row)), ...cited];
    const { link, row } = ranked.find((each) => each.row.isTicked) ?? {};
    if (!link || !row) return undefined;
    const { finding } = row;
    const about = { start: entry.start, key: entry.key, row };
    const leftAlone = (obstacle: Change["obstacle"]) => ({ ...about, additions: [], isChosen: false, obstacle });
    const isUnread = row.id !== link.rowId;
    if (hasSwhid)
      return leftAlone(finding && !isUnread && hasOtherCommit(citing, finding) ? "other-swhid" : "has-swhid");
    if (!entry.isWhole || isUnread) return leftAlone(entry.isWhole ? "unread" : "broken");
    if (!finding?.swhid) return leftAlone("no-swhid");

    const ticked = own.flatMap((each) => (each.row.isTicked ? each.row : []));
    const doubt = link.doubt ?? (isOneOfSeveral ? "several" : (doubtFrom(ticked, row) ?? reasonToAsk(row, listDate)));
    const isChosen = pick?.(about) ?? (doubt === undefined || doubt === "newest");
    return {
      ...about,
      additions: additionsFor(this.#text, entry, finding.swhid, { inherited: inheritedBy(citing) }),
      doubt,
      isChosen,
    };
  }

  /** A `crossref` child takes each field that it lacks, and no value that could be given it stops both BibTeX and Biber. */
  #spareHeirs(changes: Map<number, Change>): void {
    const entries = new Map(this.#entries.map((citing) => [citing.entry.start, citing]));
    const spared: BibEntry[] = [];
    function spare(start: number, heirs: BibEntry[]): void {
      const [change, parent] = [changes.get(start), entries.get(start)];
      if (!change || change.obstacle || !parent) return;
      const heir = heirs.find((each) => wouldInherit(each, changes.get(each.start), change));
      if (!heir) return;
      changes.set(start, { ...change, additions: [], isChosen: false, obstacle: "inherited", heir: heir.key });
      spared.push(parent.entry);
    }
    for (const { entry, heirs } of this.#entries) spare(entry.start, heirs);
    // One that is spared gets no fields of its own, so it may now inherit those of its ancestors.
    for (const heir of spared)
      for (const { entry } of entries.get(heir.start)?.ancestors ?? []) spare(entry.start, [heir]);
  }
}

/** Whether an heir, with its `own` change, would take from a parent's change a field that is not true of it. */
function wouldInherit({ fields }: BibEntry, own: Change | undefined, parents: Change): boolean {
  if (own?.isChosen && own.row.finding?.swhid === parents.row.finding?.swhid) return false;
  const names = [...fields.map(({ name }) => name), ...(own?.isChosen ? own.additions : []).map(({ field }) => field)];
  return parents.additions.some(({ field }) => !names.includes(field));
}
