import { decodeAnyText } from "../../base/text/decode.ts";
import { type Edit, splice } from "../../base/text/splice.ts";
import { remarkOn } from "../answers/version-remark.ts";
import type { Row } from "../list/row.ts";
import type { Program } from "../references/programs.ts";
import { editsFor, type FieldEdit, unprintedIn, versionEditFor } from "./bib-fields.ts";
import type { BibOutline, CitingEntry, Heir } from "./citing-entries.ts";
import { type EntryDoubt, namesOneVersion, rowFor } from "./rows-of-entry.ts";
import { isReplaceable, standingOf } from "./written-swhid.ts";

export interface Change {
  /** Tells entries apart even where their keys are the same. */
  start: number;
  key: string;
  row: Row;
  edits: FieldEdit[];
  isChosen: boolean;
  /** Why it is left alone. */
  obstacle?: "has-swhid" | "unconfirmed-swhid" | "other-swhid" | "broken" | "no-swhid" | "unread" | "inherited";
  /** The entry that would inherit a SWHID that is not its own. */
  heir?: string;
  /** The SWHID that we wrote earlier is not, or may not be, that of the cited version. The edits replace it. */
  replaces?: "other-swhid" | "uncompared-swhid";
  /** Why it waits for the user's tick. */
  doubt?: EntryDoubt;
  /** What the program will not print. */
  unprinted?: "link" | "remark";
  /** The old version, which the author's own words would still give beside the new link. */
  staleVersion?: string;
}

/** The list, and the user's wishes. `pick` is silent on an entry that they have not touched. */
export interface Review {
  rowOf(id: string): Row | undefined;
  program: Program;
  listDate?: string;
  pick?(change: Pick<Change, "key" | "row">): boolean | undefined;
}

/** What bringing our earlier writing into today's form would do. */
export interface Tidying {
  /** By where each entry starts. */
  entries: Map<number, { key: string; edits: FieldEdit[] }>;
  preambles: Edit[];
}

function changeOf(entry: CitingEntry, review: Review): Change | undefined {
  const found = rowFor(entry, review.rowOf, review.listDate);
  if (!found) return undefined;
  const { row, doubt, isUnread } = found;
  const { finding } = row;
  const about = { start: entry.start, key: entry.key, row };
  const leftAlone = (obstacle: Change["obstacle"]) => ({ ...about, edits: [], isChosen: false, obstacle });
  const isComparable = !isUnread && finding?.swhidOf !== "newest" && doubt !== "version" && doubt !== "open";
  const cited = isComparable ? finding?.swhid : undefined;
  const standing = (entry.hasSwhid || entry.inheritsSwhid) && (cited ? standingOf(entry, cited) : "has-swhid");
  if (standing === "has-swhid")
    return leftAlone(!cited && !isUnread && doubt !== "open" && namesOneVersion(row) ? "unconfirmed-swhid" : standing);
  const replaces = (entry.hasSwhid && standing) || undefined;
  if (replaces && !isReplaceable(entry)) return leftAlone("other-swhid");
  if (!entry.isWhole || isUnread) return leftAlone(entry.isWhole ? "unread" : "broken");
  if (!finding?.swhid) return leftAlone("no-swhid");
  const remark = remarkOn(finding);
  const versionEdit = versionEditFor(entry);
  return {
    ...about,
    edits: [...(versionEdit ? [versionEdit] : []), ...editsFor(entry, finding.swhid, review.program, remark)],
    replaces,
    doubt,
    isChosen: review.pick?.(about) ?? (doubt === undefined && !replaces),
    unprinted: unprintedIn(entry, review.program, remark),
    staleVersion: versionEdit ? undefined : entry.earlier?.staleVersion?.name,
  };
}

/** A user's bibliography, to be handed back with SWHIDs. Nothing in it is changed or taken out but what we wrote ourselves. */
export class OwnBib {
  readonly #text: string;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly outline: BibOutline,
  ) {
    this.#text = decodeAnyText(bytes) ?? "";
  }

  /** What would become of each entry whose link is a ticked row. */
  changes(review: Review): Change[] {
    const changes = new Map(
      this.outline.entries.flatMap((entry) => {
        const change = changeOf(entry, review);
        return change ? [[change.start, change] as const] : [];
      }),
    );
    this.#spareHeirs(changes);
    return [...changes.values()];
  }

  /** Every SWHID stays as it is, so this needs no check. */
  tidying(program: Program): Tidying {
    const isNeeded = ({ at, end = at, text }: Edit) => this.#text.slice(at, end).replace(/\s+/g, " ") !== text;
    const entries: Tidying["entries"] = new Map();
    for (const entry of this.outline.entries) {
      const { swhid, words } = entry.earlier ?? {};
      if (!swhid) continue;
      const remark = words?.find((each) => each.remark)?.remark;
      const edits = editsFor(entry, swhid, program, remark).filter((edit) => edit.field !== "swhid" && isNeeded(edit));
      if (edits.length > 0) entries.set(entry.start, { key: entry.key, edits });
    }
    return { entries, preambles: this.outline.preambles.map((span) => ({ ...span, text: "" })) };
  }

  write(changes: Change[], tidying?: Tidying): Uint8Array<ArrayBuffer> {
    const byEntry = new Map(tidying?.entries);
    for (const change of changes) if (change.isChosen) byEntry.set(change.start, change);
    const inEntries = [...byEntry.values()].flatMap(({ edits }) => edits);
    return splice(this.bytes, this.#text, [...inEntries, ...(tidying?.preambles ?? [])]);
  }

  /** A `crossref` child takes each field that it lacks, and no value that could be given it stops both BibTeX and Biber. */
  #spareHeirs(changes: Map<number, Change>): void {
    const entries = new Map(this.outline.entries.map((entry) => [entry.start, entry]));
    const spared: CitingEntry[] = [];
    function spare(start: number, heirs: Heir[]): void {
      const [change, parent] = [changes.get(start), entries.get(start)];
      if (!change || change.obstacle || !parent) return;
      const heir = heirs.find((each) => wouldInherit(each, changes.get(each.start), change));
      if (!heir) return;
      changes.set(start, { ...change, edits: [], isChosen: false, obstacle: "inherited", heir: heir.key });
      spared.push(parent);
    }
    for (const { start, heirs } of this.outline.entries) spare(start, heirs);
    // One that is spared gets no fields of its own, so it may now inherit those of its ancestors.
    for (const { start, key, fields, ancestors } of spared)
      for (const ancestor of ancestors) spare(ancestor, [{ start, key, fields: fields.map(({ name }) => name) }]);
  }
}

const fieldsWritten = ({ edits }: Change): string[] =>
  edits.flatMap(({ field, way }) => (way === "removed" ? [] : field));

/** Whether an heir, with its `own` change, would take from a parent's change a field that is not true of it. */
function wouldInherit({ fields }: Heir, own: Change | undefined, parents: Change): boolean {
  if (own?.isChosen && own.row.finding?.swhid === parents.row.finding?.swhid) return false;
  const names = [...fields, ...(own?.isChosen ? fieldsWritten(own) : [])];
  return fieldsWritten(parents).some((field) => !names.includes(field));
}
