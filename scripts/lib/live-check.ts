import project from "../../package.json" with { type: "json" };
import { type Capture, newest, readHistory, spellings } from "../../src/archive/history.ts";
import { findCommit } from "../../src/archive/snapshot.ts";
import { snapshotId } from "../../src/archive/snapshot-id.ts";
import { coreSwhid } from "../../src/archive/swhid.ts";
import { readRefs } from "../../src/base/git/read-refs.ts";
import { Gates } from "../../src/base/net/gates.ts";
import { type Network, TIMEOUT_MS } from "../../src/base/net/http.ts";
import type { Result } from "../../src/base/net/result.ts";
import { userAgent } from "../../src/base/net/user-agent.ts";
import { memoryStore } from "../../src/base/storage/store.ts";
import type { Clients } from "../../src/engine/check/clients.ts";
import { createServices } from "../../src/extension/background/services.ts";
import { askForge } from "../../src/forges/client.ts";
import type { ForgeRecord } from "../../src/forges/handler.ts";
import { matchAddress, type Repository } from "../../src/forges/match.ts";
import { builtInSites } from "../../src/forges/sites.ts";

/** One public repository on each kind of built-in site. The archive's objects are read from the first that it has. */
export const SUBJECTS = [
  "https://git.sr.ht/~sircmpwn/scdoc",
  "https://github.com/SoftwareHeritage/swh-model",
  "https://gitlab.com/libeigen/eigen",
  "https://bitbucket.org/multicoreware/x265_git",
  "https://codeberg.org/dnkl/foot",
  "https://gitea.com/gitea/tea",
  "https://pagure.io/pagure",
  "https://gitee.com/dromara/hutool",
  "https://foss.heptapod.net/mercurial/evolve",
  "https://sourceforge.net/p/gnuplot/gnuplot-main",
  "https://huggingface.co/google-bert/bert-base-uncased",
];

/** No crawler lists these, so the archive may rightly have nothing, or either spelling. */
const UNCRAWLED = ["gitee", "sourcehut", "huggingface"];

/** Prints one line for each expectation, and counts those that do not hold. */
class Ledger {
  mismatches = 0;

  constructor(readonly print: (line: string) => void) {}

  /** Gives the answer if it is as expected. */
  expect<T>(what: string, answer: Result<T>, holds: (value: T) => unknown): T | undefined {
    if (answer.ok && holds(answer.value)) {
      this.print(`  ok        ${what}`);
      return answer.value;
    }
    this.mismatches++;
    this.print(`  MISMATCH  ${what}. Got ${JSON.stringify(answer.ok ? answer.value : answer.failure)?.slice(0, 300)}`);
    return undefined;
  }
}

async function checkForge({ http }: Clients, repository: Repository, ledger: Ledger): Promise<ForgeRecord> {
  const { api, gitUrl, url, origin } = repository;
  const answer =
    api &&
    ledger.expect(
      "the API gives a public record",
      await askForge(http, api),
      (reply) => typeof reply === "object" && reply?.isPublic,
    );
  const record = answer && typeof answer === "object" ? answer : { url, origin, isPublic: true };
  if (!gitUrl || (record.vcs ?? "git") !== "git") return record;

  const listing = ledger.expect("git lists its refs", await readRefs(http, gitUrl), (read) => read?.refs.length);
  const head = listing?.refs.find(({ name }) => name === "HEAD")?.target;
  const tip = head && repository.tip?.(record);
  if (tip)
    ledger.expect(
      "the API's newest commit is git's HEAD",
      await askForge(http, tip),
      (reply) => typeof reply === "object" && reply.commit === head,
    );
  const commit = head && repository.commit?.(head.slice(0, 12));
  if (commit) ledger.expect("the API resolves a short id", await askForge(http, commit), (id) => id === head);
  return record;
}

async function checkVisits(
  { archive }: Clients,
  { handler }: Repository,
  record: ForgeRecord,
  ledger: Ledger,
): Promise<Capture | undefined> {
  const vcs = record.vcs ?? "git";
  const isCrawled = !UNCRAWLED.includes(handler.type);
  const captures = [];
  for (const origin of isCrawled ? [record.origin] : spellings(record.origin, vcs)) {
    const what = `the archive ${isCrawled ? "has visited" : "answers about"} ${origin}`;
    captures.push(
      ledger.expect(what, await readHistory(archive, origin, vcs), ({ last }) => last || !isCrawled)?.complete,
    );
  }
  return newest(captures);
}

async function checkObjects({ archive }: Clients, { origin, snapshot }: Capture, ledger: Ledger): Promise<void> {
  const page = ledger.expect("the snapshot can be read", await archive.snapshotPage(snapshot, ""), Boolean);
  if (page?.next_branch === null) {
    const branches = Object.entries(page.branches).map(([name, branch]) => ({
      nameBytes: Buffer.from(name),
      type: branch?.target_type ?? "dangling",
      target: branch?.target ?? "",
    }));
    ledger.expect("it hashes to its id", { ok: true, value: await snapshotId(branches) }, (id) => id === snapshot);
  }
  const anchor = ledger.expect(
    "its HEAD leads to a commit",
    await findCommit(archive, snapshot, ["HEAD"]),
    Boolean,
  )?.commit;
  const id = anchor && ledger.expect("the commit has a directory", await archive.revision(anchor), Boolean)?.directory;
  if (!id) return;
  const entries = ledger.expect("the directory can be listed", await archive.directory(id), Boolean);
  const file = entries?.find(
    ({ type, status, length }) => type === "file" && status !== "absent" && (length ?? 0) < 100_000,
  );
  if (!file) return;
  ledger.expect(
    "a path leads to its file",
    await archive.entry(id, file.name),
    (entry) => entry?.target === file.target,
  );
  ledger.expect("the file's bytes hash to its id", await archive.content(file.target), Boolean);
  ledger.expect(
    "the directory is known",
    await archive.known([coreSwhid({ kind: "dir", id })]),
    ({ size }) => size === 1,
  );
  ledger.expect(
    "a search finds the origin",
    await archive.searchOrigins(origin.replace(/^\w+:\/\//, "").toUpperCase()),
    (found) => found.origins.includes(origin),
  );
}

/** Sets real services against what the product expects of them. It saves nothing. Returns the number of mismatches. */
export async function checkLive(
  fetch: Network["fetch"],
  subjects: string[],
  print: (line: string) => void,
): Promise<number> {
  const ledger = new Ledger(print);
  const ignore = () => undefined;
  const stores = { session: memoryStore(), local: memoryStore(), secrets: memoryStore() };
  const clients = createServices({
    fetch: (url, init) =>
      fetch(url, { ...init, headers: { ...init.headers, "User-Agent": userAgent(project.version) } }),
    now: Date.now,
    gates: new Gates(),
    timeoutMs: TIMEOUT_MS,
    ...stores,
    onChange: ignore,
    onQueueChange: ignore,
    onEnd: ignore,
    wakeAt: ignore,
    downloads: { onChange: ignore, onEnd: ignore, wakeAt: ignore },
  }).clientsFor(true);

  let sample: Capture | undefined;
  for (const subject of subjects) {
    print(subject);
    const match = matchAddress(subject, builtInSites)?.repository;
    const repository = ledger.expect("the address is a repository's", { ok: true, value: match }, Boolean);
    if (!repository) continue;
    const capture = await checkVisits(clients, repository, await checkForge(clients, repository, ledger), ledger);
    sample ??= capture;
  }

  print("The archive");
  const unknown = await clients.archive.latestVisit("https://example.org/no/such/origin");
  ledger.expect("an unknown origin gets the archive's own 404", unknown, (visit) => visit === null);
  if (sample) await checkObjects(clients, sample, ledger);
  return ledger.mismatches;
}
