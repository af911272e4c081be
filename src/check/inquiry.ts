import { type History, newest, readHistory, spellings } from "../archive/history.ts";
import type { ForgeRecord } from "../forges/handler.ts";
import type { Repository } from "../forges/match.ts";
import { isEmpty, type Listing } from "../git/listing.ts";
import { ok, type Result } from "../net/result.ts";
import { isTrouble, type Status, troubleOf } from "../status/status.ts";
import { type Evidence, type Proof, verdict } from "../status/verdict.ts";
import type { Clients } from "./clients.ts";
import { gitUrlOf, identify, whyIdsDiffer } from "./identify.ts";
import { prove } from "./prove.ts";
import type { Report } from "./report.ts";

/** How long a verdict from an unreliable date is held back while refs are on their way. */
const PATIENCE_FOR_REFS_MS = 2000;

export interface Terms {
  pageSaysPublic: boolean;
  thorough: boolean;
  /** A recent report, whose answers need not be asked for again. */
  earlier?: Report;
  /** Gets a verdict from dates when refs are slow. */
  onInterim?: (report: Report) => void;
}

type Histories = Evidence["histories"];

/** One check of one repository: asks what it must, each thing once and as early as it may. */
export class Inquiry {
  readonly #histories = new Map<string, Promise<Result<History>>>();
  readonly #checkedAt: number;
  #listing: Promise<Result<Listing | null>> | undefined;

  constructor(
    private readonly clients: Clients,
    private readonly repository: Repository,
    private readonly terms: Terms,
  ) {
    this.#checkedAt = terms.earlier?.checkedAt ?? clients.now();
    for (const history of terms.earlier?.histories ?? [])
      this.#histories.set(history.origin, Promise.resolve(ok(history)));
  }

  /** `null` when the address turns out not to be a repository's. */
  async run(): Promise<Report | null> {
    const { repository, terms } = this;
    const { handler } = repository;
    if (terms.thorough || !handler.dateMovesOnEveryPush) void this.#refs();
    const known = terms.earlier?.record;
    if (terms.pageSaysPublic && !known) void this.#history(repository.origin);

    const identity = known
      ? ok(known)
      : await identify(this.clients.http, repository, terms.pageSaysPublic, () => this.#refs());
    if (!identity.ok) return this.#bare(troubleOf(identity.failure));
    const record = identity.value;
    if (record === "not-a-repository") return null;
    if (record === "private") return this.#bare({ state: "private" });
    if (record.empty === true) return { ...this.#bare({ state: "empty" }), record };

    const origins = spellings(record.origin, record.vcs ?? "git");
    if (handler.twinIsRare) {
      const report = await this.#judge(record, [origins[0]]);
      if (["current", "empty"].includes(report.status.state) || isTrouble(report.status)) return report;
    }
    return this.#judge(record, origins);
  }

  async #judge(record: ForgeRecord, [first, ...others]: [string, ...string[]]): Promise<Report> {
    const { repository, terms } = this;
    const dateWillDo =
      repository.handler.dateMovesOnEveryPush && record.changedAt !== undefined && !record.empty && !terms.thorough;
    const refs = dateWillDo || whyIdsDiffer(record) === "not-git" ? undefined : this.#refs(record);
    const histories = await Promise.all([
      this.#history(first, record),
      ...others.map((origin) => this.#history(origin, record)),
    ]);
    if (dateWillDo) return this.#report(record, histories, { kind: "none", why: "sufficient" });

    const patience = setTimeout(() => {
      const interim = this.#report(record, histories, { kind: "none", why: "refs-slow" });
      if (!terms.earlier && interim.status.state !== "unverified") terms.onInterim?.(interim);
    }, PATIENCE_FOR_REFS_MS);
    const read = await refs;
    clearTimeout(patience);

    const listing = (read?.ok && read.value) || undefined;
    if (listing && isEmpty(listing)) return { ...this.#bare({ state: "empty" }), record };
    const captures = histories.flatMap((history) => (history.ok && history.value.complete) || []);
    const { proof, capture } = await prove(
      this.clients,
      { repository, record, listing, thorough: terms.thorough },
      captures,
    );
    return { ...this.#report(record, histories, proof), capture };
  }

  #report(record: ForgeRecord, results: Histories, proof: Proof): Report {
    const histories = results.flatMap((history) => (history.ok ? [history.value] : []));
    const capture = newest(histories.map(({ complete }) => complete));
    const status = verdict({
      now: this.clients.now(),
      changedAt: record.changedAt,
      dateMovesOnEveryPush: this.repository.handler.dateMovesOnEveryPush ?? false,
      histories: results,
      proof,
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
