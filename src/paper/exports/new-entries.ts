import { partsOfSwhid } from "../../archive/swhid.ts";
import { exactAddress } from "../../base/text/addresses.ts";
import { oneLine } from "../../base/text/one-line.ts";
import { t } from "../../words/text.ts";
import { countLinks, countOthers } from "../answers/list-words.ts";
import { bibtexFor } from "../references/formats/bibtex.ts";
import type { Program } from "../references/programs.ts";
import { keyOf, type Reference } from "../references/reference.ts";
import { countUnchecked, dayOf, type OtherRecord, type RowRecord } from "./records.ts";

/** BibTeX has no comments: an `@` starts an entry wherever it stands. */
const comment = (text: string): string => `% ${oneLine(text).replaceAll("@", "%40")}\n`;

/** Only what the list knows. Reading each one's citation file would wait on the archive's quota. */
function referenceOf(record: RowRecord, qualified: string): Reference {
  const { repository, doi, link, checkedAt, tag } = record;
  const swhid = partsOfSwhid(qualified);
  const home = repository ?? swhid.origin;
  return {
    title:
      record.title ||
      record.package?.replace(/^pkg:\w+\//, "") ||
      home?.replace(/^\w+:\/\/[^/]+\/|(?:\.git)?\/?$/g, "") ||
      t("export_untitled"),
    authors: [],
    version: tag
      ? { name: tag, isCommit: false }
      : swhid.kind === "rev"
        ? { name: swhid.id.slice(0, 7), isCommit: true }
        : undefined,
    date: dayOf(checkedAt),
    isAccessDate: true,
    licences: [],
    doi: doi ?? undefined,
    url: !link.startsWith("swh:") ? link : /^https?:/.test(home ?? "") ? home : undefined,
    swhid,
  };
}

/** An entry for each row that has a SWHID with no doubt, and a comment for each of the others. */
export function toNewEntries(records: RowRecord[], others: OtherRecord[] = [], program: Program = "latex"): string {
  const taken = new Map<string, number>();
  const parts = records.map((record) => {
    if (!record.swhid) return comment(t("export_no_entry", exactAddress(record.link), record.verdict));
    if (record.doubts.length > 0)
      return [t("export_doubt_entry", exactAddress(record.link), record.swhid), ...record.notes].map(comment).join("");
    const reference = referenceOf(record, record.swhid);
    const key = keyOf(reference);
    const count = (taken.get(key.toLowerCase()) ?? 0) + 1;
    taken.set(key.toLowerCase(), count);
    const entry = bibtexFor(reference, program);
    return [
      ...[...(record.swhidOf === "newest" ? [t("export_newest_entry")] : []), ...record.notes].map(comment),
      count > 1 ? entry.replace(key, `${key}-${count}`) : entry,
    ].join("");
  });
  const unchecked = countUnchecked(records);
  const warning = unchecked > 0 ? [comment(t("export_open", countLinks(unchecked)))] : [];
  const unjudged = [
    t("export_others", countOthers(others.length)),
    ...others.map(({ link }) => exactAddress(link)),
  ].map(comment);
  return [...warning, ...parts, ...(others.length > 0 ? [unjudged.join("")] : [])].join("\n");
}
