import type { BibEntry } from "../../base/text/bib.ts";
import { decodeAnyText } from "../../base/text/decode.ts";
import { splice } from "../../base/text/splice.ts";
import type { Finding } from "../../engine/judge/finding.ts";
import type { Site } from "../../forges/sites.ts";
import { caveatsInWords } from "../../words/findings.ts";
import { linkedEntries } from "../documents/readers/bib.ts";
import { classify } from "../list/classify.ts";
import type { Row } from "../list/row.ts";
import { type Addition, additionsFor } from "./bib-fields.ts";

/** Where a link is the thing cited, in order of preference. In an abstract it may be anyone's code. */
const CITING_FIELDS = [
  "url",
  "howpublished",
  "repository",
  "note",
  "journal",
  "publisher",
  "title",
  "doi",
  "eprint",
  "addendum",
];

/** An entry that links to code. */
interface Linked {
  entry: BibEntry;
  hasSwhid: boolean;
  links: { rowId: string; isCiting: boolean }[];
}

export interface Change {
  /** Tells entries apart even where their keys are the same. */
  start: number;
  key: string;
  row: Row;
  additions: Addition[];
  /** Why it is left alone. */
  obstacle?: "has-swhid" | "broken" | "no-swhid";
  /** Why the user has to choose: the link names no version, names one that is in doubt, is only mentioned, or is not fully checked. */
  doubt?: "newest" | "version" | "mention" | "open";
}

export const isChosenAtFirst = ({ doubt }: Change): boolean => doubt === undefined || doubt === "newest";

function doubtOf(finding: Finding): Change["doubt"] {
  if (caveatsInWords(finding).some(({ kind }) => !["submodules", "lfs"].includes(kind))) return "version";
  // Under whatever name, a row that is current would get the same commit.
  if (finding.open.some(({ about }) => about !== "name" || finding.state !== "current")) return "open";
  return finding.swhidOf === "newest" ? "newest" : undefined;
}

/** A user's bibliography, read once, to be handed back with SWHIDs. It is only ever added to. */
export class OwnBib {
  readonly #text: string;
  readonly #linked: Linked[] = [];

  constructor(
    private readonly bytes: Uint8Array,
    sites: readonly Site[],
  ) {
    this.#text = decodeAnyText(bytes) ?? "";
    const rank = (field: string) =>
      CITING_FIELDS.includes(field) ? CITING_FIELDS.indexOf(field) : CITING_FIELDS.length;
    for (const { entry, links: found } of linkedEntries(this.#text)) {
      const links = found
        .toSorted((left, right) => rank(left.field) - rank(right.field))
        .flatMap(({ link, field }) => {
          const kind = classify(link, sites);
          return kind && "subject" in kind ? { rowId: kind.subject.id, isCiting: CITING_FIELDS.includes(field) } : [];
        });
      const hasSwhid =
        entry.fields.some(({ name }) => name === "swhid") ||
        links.some(({ rowId }) => rowId.startsWith("swh:")) ||
        /swh:1:/i.test(this.#text.slice(entry.start, entry.end));
      if (links.length > 0 && entry.type !== "string") this.#linked.push({ entry, hasSwhid, links });
    }
  }

  /** What would become of each entry whose link is a ticked row. */
  changes(rowOf: (id: string) => Row | undefined): Change[] {
    return this.#linked.flatMap(({ entry, hasSwhid, links }): Change | [] => {
      const link = links.find(({ rowId }) => rowOf(rowId)?.isTicked);
      const row = link && rowOf(link.rowId);
      if (!row) return [];
      const about = { start: entry.start, key: entry.key, row };
      const { finding } = row;
      if (hasSwhid || !entry.isWhole || !finding?.swhid)
        return { ...about, additions: [], obstacle: hasSwhid ? "has-swhid" : entry.isWhole ? "no-swhid" : "broken" };
      const doubt = !link.isCiting || link !== links[0] ? "mention" : doubtOf(finding);
      return { ...about, additions: additionsFor(this.#text, entry, finding.swhid), doubt };
    });
  }

  write(chosen: Change[]): Uint8Array<ArrayBuffer> {
    return splice(
      this.bytes,
      this.#text,
      chosen.flatMap(({ additions }) => additions),
    );
  }
}
