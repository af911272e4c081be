import { escapeMarkdown, markdownLink } from "../../base/text/markdown.ts";
import { t } from "../../words/text.ts";
import { countOthers } from "../answers/list-words.ts";
import { dayOf, type OtherRecord, type RowRecord } from "./records.ts";

function listOf(others: OtherRecord[]): string {
  const items = others.map((other) =>
    `- ${markdownLink(other.link)} (${escapeMarkdown(other.places.join("; "))}) ${other.notes.map(escapeMarkdown).join(" ")}`.trimEnd(),
  );
  return others.length > 0 ? `\n${t("export_others", countOthers(others.length))}\n\n${items.join("\n")}\n` : "";
}

const MARKS = ["newest", "dated", "doubt"] as const;

const marksOf = ({ swhid, swhidOf, doubts }: RowRecord) =>
  MARKS.filter((mark) => swhid && (mark === "doubt" ? doubts.length > 0 : mark === swhidOf));

function cellsOf(record: RowRecord): string[] {
  const { swhid, permalink, archivedAt, changedAt, checkedAt } = record;
  const core = (qualified: string) => qualified.split(";")[0] ?? "";
  const identifier = swhid && permalink ? `[\`${core(swhid)}\`](${permalink})` : "";
  return [
    record.link.startsWith("swh:") ? `\`${core(record.link)}\`` : markdownLink(record.link),
    escapeMarkdown(record.places.join("; ")),
    [`**${escapeMarkdown(record.verdict)}**`, ...record.notes.map(escapeMarkdown)].join(" "),
    ...[archivedAt, changedAt, checkedAt].map(dayOf),
    [identifier, ...marksOf(record).map((mark) => t(`export_${mark}_mark`))].join(" "),
  ];
}

export function toMarkdown(records: RowRecord[], summary: string, others: OtherRecord[] = []): string {
  const headings = (["link", "where", "state", "archived_on", "changed_on", "checked_on", "swhid"] as const).map(
    (column) => t(`column_${column}`),
  );
  const table = [headings, headings.map(() => "---"), ...records.map(cellsOf)].map(
    (cells) => `| ${cells.join(" | ")} |\n`,
  );
  const footnotes = MARKS.filter((kind) => records.some((record) => marksOf(record).includes(kind))).map(
    (kind) => `\n${t(`export_${kind}_note`)}\n`,
  );
  return `**Software Heritage: ${summary}**\n\n${table.join("")}${footnotes.join("")}${listOf(others)}`;
}
