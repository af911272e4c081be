// A commit by date. The day asked is the newest commit's own, so a service that ignores the date is found out.
import type { Capture } from "../../../src/archive/history.ts";
import { PastCopies } from "../../../src/archive/past-copies.ts";
import { findCommit } from "../../../src/archive/snapshot.ts";
import type { DatedCommit } from "../../../src/base/git/listing.ts";
import { ok, type Result } from "../../../src/base/net/result.ts";
import { dayAt, startOfDay } from "../../../src/base/text/days.ts";
import { LineOfHistory } from "../../../src/engine/versions/dating.ts";
import type { ForgeHistory } from "../../../src/engine/versions/forge-refs.ts";
import type { Run } from "./check.ts";
import type { Ledger } from "./ledger.ts";

const isBefore = (day: string, date: number | undefined): boolean => date !== undefined && date < startOfDay(day);

/** Gives the log with the day to ask for, unless its whole history is of that day. */
function expectLog(
  ledger: Ledger,
  answer: Result<DatedCommit[] | null | undefined>,
  head: string,
): { log: DatedCommit[]; day: string } | undefined {
  const log = ledger.expect(
    "the log starts at HEAD, with dates and parents",
    answer,
    (commits) =>
      commits?.[0]?.id === head &&
      commits.every(({ date }) => date !== undefined) &&
      (commits.length === 1 || commits[0].parent),
  );
  if (log?.[0]?.date === undefined) return undefined;
  const day = dayAt(log[0].date);
  if (log.at(-1)?.parent || log.some(({ date }) => isBefore(day, date))) return { log, day };
  ledger.note(`not checked by date: no commit is from before ${day}`);
  return undefined;
}

export async function checkForgeLog({ ledger }: Run, history: ForgeHistory, head: string): Promise<void> {
  const read = expectLog(ledger, await history.page(head), head);
  if (!read) return;
  const { log, day } = read;
  if (history.keepsToMainLine)
    ledger.expect(
      "it follows first parents only",
      ok(log.filter(({ id }, index) => index > 0 && log[index - 1]?.parent !== id)),
      (strays) => strays.length === 0,
    );
  const page = await history.page(head, startOfDay(day));
  const [first] = (page.ok && page.value) || [];
  ledger.expect(
    `asked for a commit before ${day}, the API gives one`,
    page.ok ? ok(first && { id: first.id, day: first.date && dayAt(first.date) }) : page,
    () => isBefore(day, first?.date),
  );
}

export async function checkArchiveLog({ clients: { archive }, ledger }: Run, copy: Capture): Promise<void> {
  const found = await findCommit(archive, copy.snapshot, ["HEAD"]);
  const head = ledger.expect(`the copy of ${copy.origin} has a HEAD`, found, Boolean)?.commit;
  const read = head && expectLog(ledger, await archive.ancestors(head), head);
  if (!read) return;
  const past = new PastCopies(archive, [copy], { visits: 1 });
  ledger.expect(
    `its first parents lead to a commit before ${read.day}`,
    await new LineOfHistory({ archive, forge: "gone", copies: [copy], past, address: copy.origin }, "HEAD").on(
      read.day,
    ),
    (dated) => typeof dated === "object" && dated.dating.by === "history" && isBefore(read.day, dated.dating.at),
  );
}
