import { type History, newest, readHistory, spellings } from "../../archive/history.ts";
import { snapshotIdOfRefs } from "../../archive/snapshot-id.ts";
import { isEmpty, type Listing } from "../../base/git/listing.ts";
import { isFiltered, ok, type Result } from "../../base/net/result.ts";
import { askForge } from "../../forges/client.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Repository } from "../../forges/match.ts";
import { type Basis, byDates, isTrouble, type Status, troubleOf } from "../verdict/status.ts";
import { type Evidence, verdict } from "../verdict/verdict.ts";
import type { Clients } from "./clients.ts";
import { targetsOf } from "./content.ts";
import { findBasis } from "./find-basis.ts";
import { gitUrlOf, identify, recordFromAddress, whyIdsDiffer } from "./identify.ts";
import type { Report } from "./report.ts";

/** How long a verdict from an unreliable date is held back while refs are on their way. */
const PATIENCE_FOR_REFS_MS = 2000;

export interface CheckOptions {
  pageSaysPublic?: boolean;
  /** The user says that the repository is public. It counts only where a bot filter hides the forge. */
  isVouchedFor?: boolean;
  /** A click may spend the part of a quota that automatic work leaves. */
  byUser?: boolean;
  /** Ask again, whatever is cached. */
  fresh?: boolean;
  /** Compare ref by ref, even where that costs quota and the dates already say "outdated". */
  thorough?: boolean;
  /** Something has just changed, so a check that is already running may have missed it. */
  followsChange?: boolean;
}

/** Waits for `work`, and calls `meanwhile` if that takes long. */
async function unlessSlow<T>(work: T, meanwhile: () => void): Promise<Awaited<T>> {
  const patience = setTimeout(meanwhile, PATIENCE_FOR_REFS_MS);
  try {
    return await work;
  } finally {
    clearTimeout(patience);
  }
}

type Histories = Evidence["histories"];

/** One check of one repository: asks what it must, each thing once and as early as it may. */
export class Check {
  readonly #histories = new Map<string, Promise<Result<History>>>();
  readonly #checkedAt: number;
  #listing: Promise<Result<Listing | null>> | undefined;

  constructor(
    private readonly clients: Clients,
    private readonly repository: Repository,
    private readonly options: CheckOptions,
    /** A recent report, whose answers need not be asked for again. */
    private readonly earlier?: Omit<Report, "status">,
  ) {
    this.#checkedAt = earlier?.checkedAt ?? clients.now();
    for (const history of earlier?.histories ?? []) this.#histories.set(history.origin, Promise.resolve(ok(history)));
  }

  /** `null` when the address turns out not to be a repository's. `onInterim` gets a verdict while refs are slow. */
  async run(onInterim?: (report: Report) => void): Promise<Report | null> {
    const { repository, options } = this;
    const { handler } = repository;
    if (options.thorough || !handler.dateMovesOnEveryPush) void this.#refs();
    const known = this.earlier?.record;
    if (options.pageSaysPublic && !known) void this.#history(repository.origin);

    if (known) return { ...(await this.#checkPublic(known)), isVouchedFor: this.earlier?.isVouchedFor };

    const { http } = this.clients;
    const answer = repository.api && (await askForge(http, repository.api));
    const identity = await identify(http, repository, answer, options.pageSaysPublic ?? false, () => this.#refs());
    if (!identity.ok) {
      const mayAskAnyway = isFiltered(identity.failure);
      if (!mayAskAnyway || !options.isVouchedFor) return { ...this.#bare(troubleOf(identity.failure)), mayAskAnyway };
      return { ...(await this.#checkPublic(recordFromAddress(repository), onInterim)), isVouchedFor: true };
    }
    const record = identity.value;
    if (record === "not-a-repository") return null;
    if (record === "private") return this.#bare({ state: "private" });
    if (record === "taken-down") return this.#bare({ state: "gone", isTakenDown: true });
    return this.#checkPublic(record, onInterim);
  }

  async #checkPublic(record: ForgeRecord, onInterim?: (report: Report) => void): Promise<Report> {
    if (record.empty === true) return { ...this.#bare({ state: "empty" }), record };
    const origins = spellings(record.origin, record.vcs ?? "git");
    if (this.repository.handler.twinIsRare) {
      const report = await this.#judge(record, [origins[0]], onInterim);
      if (["current", "empty"].includes(report.status.state) || isTrouble(report.status)) return report;
      if (report.capture && this.clients.postponesTwin?.()) return report;
    }
    const report = await this.#judge(record, origins, onInterim);
    return report.status.state === "absent" ? unlessSlow(this.#byContent(report), () => onInterim?.(report)) : report;
  }

  /** A fork, or a repository that was renamed, has no visit of its own though the archive has all of it. */
  async #byContent(absent: Report): Promise<Report> {
    const read = absent.record && whyIdsDiffer(absent.record) ? undefined : await this.#refs(absent.record);
    const listing = read?.ok ? read.value : undefined;
    const targets = listing && targetsOf(listing);
    if (!listing || !targets) return absent;

    const refs = await snapshotIdOfRefs(listing.refs);
    let content = this.earlier?.content;
    if (content?.refs !== refs) {
      const held = await this.clients.known(targets);
      if (!held.ok) return absent;
      content = { refs, isHeld: targets.every((target) => held.value.has(target)) };
    }
    return {
      ...absent,
      content,
      status: content.isHeld ? { state: "elsewhere" } : { state: "absent", lacksContent: true },
    };
  }

  async #judge(
    record: ForgeRecord,
    [first, ...others]: [string, ...string[]],
    onInterim?: (report: Report) => void,
  ): Promise<Report> {
    const { repository, options } = this;
    const dateWillDo =
      repository.handler.dateMovesOnEveryPush && record.changedAt !== undefined && !record.empty && !options.thorough;
    const refs = dateWillDo || whyIdsDiffer(record) === "not-git" ? undefined : this.#refs(record);
    const histories = await Promise.all([
      this.#history(first, record),
      ...others.map((origin) => this.#history(origin, record)),
    ]);
    if (dateWillDo) return this.#report(record, histories, byDates("sufficient"));

    const read = await unlessSlow(refs, () => {
      const interim = this.#report(record, histories, byDates("refs-slow"));
      if (interim.status.state !== "unverified") onInterim?.(interim);
    });

    const listing = (read?.ok && read.value) || undefined;
    if (listing && isEmpty(listing)) return { ...this.#bare({ state: "empty" }), record };
    const captures = histories.flatMap((history) => (history.ok && history.value.complete) || []);
    const { basis, capture } = await findBasis(
      this.clients,
      { repository, record, listing, thorough: options.thorough },
      captures,
    );
    return { ...this.#report(record, histories, basis), capture };
  }

  #report(record: ForgeRecord, results: Histories, basis: Result<Basis>): Report {
    const histories = results.flatMap((history) => (history.ok ? [history.value] : []));
    const capture = newest(histories.map(({ complete }) => complete));
    const status = verdict({
      now: this.clients.now(),
      changedAt: record.changedAt,
      dateMovesOnEveryPush: this.repository.handler.dateMovesOnEveryPush ?? false,
      histories: results,
      basis,
    });
    const origin = capture?.origin ?? (histories.length === results.length ? record.origin : undefined);
    const target = origin === undefined ? undefined : { origin, vcs: record.vcs ?? "git" };
    return { status, checkedAt: this.#checkedAt, record, histories, capture, target };
  }

  #bare(status: Status): Report {
    return { status, checkedAt: this.#checkedAt, histories: [] };
  }

  #history(origin: string, record?: ForgeRecord): Promise<Result<History>> {
    const history = this.#histories.get(origin) ?? readHistory(this.clients.archive, origin, record?.vcs ?? "git");
    this.#histories.set(origin, history);
    return history;
  }

  async #refs(record?: ForgeRecord): Promise<Result<Listing | null>> {
    const gitUrl = gitUrlOf(this.repository, record);
    if (!gitUrl) return ok(null);
    this.#listing ??= this.clients.listings.fresh(gitUrl);
    return this.#listing;
  }
}
