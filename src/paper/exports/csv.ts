import { t } from "../../words/text.ts";
import { dayOf, type OtherRecord, type RowRecord } from "./records.ts";

/** An other link has only some of a row's fields. */
type Line = Pick<RowRecord, "link" | "places" | "notes"> & Partial<RowRecord>;

/** No column holds a bare version, which a spreadsheet would read as a number or a date. */
const COLUMNS = {
  link: ({ link }) => link,
  repository: ({ repository }) => repository,
  place: ({ places }) => places.join(" | "),
  state: ({ state }) => state,
  verdict: ({ verdict }) => verdict,
  archived: ({ archivedAt }) => dayOf(archivedAt),
  changed: ({ changedAt }) => dayOf(changedAt),
  checked: ({ checkedAt }) => dayOf(checkedAt),
  swhid: ({ swhid }) => swhid,
  swhid_of: ({ swhidOf }) => swhidOf,
  permalink: ({ permalink }) => permalink,
  notes: ({ notes }) => notes.join(" "),
  unchecked: ({ unchecked }) => unchecked?.join(" "),
  version_from: ({ versionFrom }) => versionFrom,
  doi: ({ doi }) => doi,
  package: (record) => record.package,
  doubts: ({ doubts }) => doubts?.join(" "),
} satisfies Record<string, (record: Line) => string | null | undefined>;

/** In much of Europe Excel splits at semicolons, even inside our quotes. So a cell can also begin after one. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

const cell = (text: string | null | undefined): string =>
  `"${(text ?? "")
    .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
    .replace(FORMULA, "$1'")
    .replaceAll('"', '""')}"`;

/** Excel takes a file for UTF-8 only by its byte-order mark. */
export function toCsv(records: RowRecord[], others: OtherRecord[] = []): string {
  const unjudged = others.map((other): Line => ({ ...other, state: "idle", verdict: t("others_verdict") }));
  const lines = [...records, ...unjudged].map((record) => Object.values(COLUMNS).map((column) => cell(column(record))));
  return `\ufeff${[Object.keys(COLUMNS), ...lines].map((cells) => `${cells.join(",")}\r\n`).join("")}`;
}
