// One repository, at its forge and in the archive.
import { type Capture, newest, readHistory, spellings } from "../../../src/archive/history.ts";
import { recordFromAddress } from "../../../src/engine/check/identify.ts";
import { openForge } from "../../../src/engine/versions/forge-refs.ts";
import type { ForgeRecord } from "../../../src/forges/handler.ts";
import type { Repository } from "../../../src/forges/match.ts";
import type { Run } from "./check.ts";
import { checkForgeLog } from "./dates.ts";
import { checkHead, expectRecord, expectRefs, expectRepository } from "./forge.ts";

/** No crawler lists these, so the archive may rightly have nothing, or either spelling. */
const UNCRAWLED = ["gitee", "sourcehut", "huggingface"];

async function checkCommits(run: Run, repository: Repository, record: ForgeRecord): Promise<void> {
  const head = (await expectRefs(run, repository))?.refs.find(({ name }) => name === "HEAD")?.target;
  if (!head) return;
  await checkHead(run, repository, record, head);
  const forge = await openForge(run.clients, repository, record);
  if (typeof forge === "object" && forge.history) await checkForgeLog(run, forge.history, head);
}

async function checkVisits(
  { clients: { archive }, ledger }: Run,
  { handler }: Repository,
  { origin: crawled, vcs = "git" }: ForgeRecord,
): Promise<Capture | undefined> {
  const isCrawled = !UNCRAWLED.includes(handler.type);
  const captures = [];
  for (const origin of isCrawled ? [crawled] : spellings(crawled, vcs)) {
    const what = `the archive ${isCrawled ? "has visited" : "answers about"} ${origin}`;
    captures.push(
      ledger.expect(what, await readHistory(archive, origin, vcs), ({ last }) => last || !isCrawled)?.complete,
    );
  }
  return newest(captures);
}

export async function checkRepository(run: Run, address: string): Promise<void> {
  const repository = expectRepository(run, address);
  if (!repository) return;
  const record = (await expectRecord(run, repository)) ?? recordFromAddress(repository);
  const isGit = (record.vcs ?? "git") === "git";
  if (isGit) await checkCommits(run, repository, record);
  const copy = await checkVisits(run, repository, record);
  if (copy && isGit) run.copies.push(copy);
}
