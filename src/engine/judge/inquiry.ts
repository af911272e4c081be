import * as v from "valibot";
import { Archive } from "../../archive/client.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { objectsIn } from "../../archive/swhid.ts";
import type { Listing } from "../../base/git/listing.ts";
import type { Call } from "../../base/net/http.ts";
import { type Reply, readJson, statusFailure } from "../../base/net/reply.ts";
import { type Failure, fail, isWithdrawn, type Limited, ok, type Result, unreachable } from "../../base/net/result.ts";
import { InFlight } from "../../base/storage/in-flight.ts";
import type { Repository } from "../../forges/match.ts";
import { registries } from "../../registries/table.ts";
import type { Clients } from "../check/clients.ts";
import { type Finding, type Judgement, judgedByFailure, type OpenQuestion, type Question } from "./finding.ts";
import type { ListRun, Pass } from "./list-run.ts";

/** The first pass leaves these for the second, since they spend the archive's hourly quota. */
export const RATE_LIMITED: Question[] = ["twin", "earlier-visits", "contents"];

/** The forge's answers to these are taken as they come, and the panel would get the same. */
const FORGE_LOOKUPS: Question[] = ["name", "refs", "commit"];

/** What a row has besides a page's clients. */
export interface RowClients extends Clients {
  /** The archive, for requests that all belong to that one question. */
  archiveFor(question: Question): Archive;
  /** Leaves the question open if the result is a failure that may pass. */
  noting<T>(question: Question, result: Result<T>): Result<T>;
}

/** Whether asking again could help. */
function mayPass(question: Question, failure: Failure): boolean {
  if (failure.kind === "limited") return true;
  if (!FORGE_LOOKUPS.includes(question)) return !isWithdrawn(failure) && failure.cause !== "too-large";
  return ["network", "timeout"].includes(failure.cause) || (failure.status ?? 0) >= 500;
}

/** A reply that the service itself may not have given. What it says in JSON is for its client to read. */
function faultIn(reply: Reply, question: Question): Result<unknown> {
  if (reply.status >= 500) return statusFailure(reply.url, reply.status);
  const isFile = reply.url.endsWith("/raw/");
  return isFile || FORGE_LOOKUPS.includes(question) || question === "record" ? ok(reply) : readJson(reply, v.unknown());
}

/**
 * The outside world as one row sees it. Each request that is put off, or refused for the time being, is noted here. So
 * however the judge gets by without an answer, the row knows what it lacks, and a row that lacks nothing was judged on
 * the panel's own evidence.
 */
export class Inquiry {
  readonly clients: RowClients;
  readonly #open = new Map<Question, Failure>();
  #awaitsGit = false;
  readonly #postponed: readonly Question[];

  /** `postponed` are the questions to put off if this is the first pass. `foresee` gives the objects that will be asked about later. */
  constructor(
    private readonly run: ListRun,
    pass: Pass,
    postponed: readonly Question[],
    private readonly repository?: Repository,
    foresee: (listing: Listing) => string[] = () => [],
  ) {
    this.#postponed = pass === "last" ? [] : ["omissions", ...(pass === "first" ? postponed : [])];
    const httpFor = (question?: Question): Clients["http"] => ({
      text: (call) => this.#text(call, question),
      stream: run.http.stream,
    });
    // A request that another row has under way is shared further down, where this row gets to see its failure.
    const archiveFor = (question?: Question) =>
      new Archive(httpFor(question), { ...run.memory, inFlight: new InFlight() }, true);
    let foreseen: string[] = [];
    const listing = async (gitUrl: string) => {
      const { read, throttle } = await run.listing(gitUrl, repository);
      if (read.ok && read.value) foreseen = foresee(read.value);
      if (throttle) this.#open.set("refs", throttle);
      this.#awaitsGit = !read.ok && read.failure.kind === "limited";
      return this.#noting("refs", read);
    };
    this.clients = {
      http: httpFor(),
      archive: archiveFor(),
      archiveFor,
      noting: (question, result) => this.#noting(question, result),
      listings: { fresh: listing, recent: listing },
      known: async (swhids) => this.#noting("contents", await run.known([...new Set([...swhids, ...foreseen])], pass)),
      now: run.network.now,
      postponesTwin: () => this.postpone("twin", ARCHIVE) !== undefined,
    };
  }

  get open(): OpenQuestion[] {
    return Array.from(this.#open, ([about, failure]) => ({ about, failure }));
  }

  /** Dates a judgement, and adds what it lacks. A SWHID that is known to be withdrawn is not given. */
  async conclude(judgement: Judgement): Promise<Finding> {
    const { clients, open } = this;
    const withdrawal =
      (await clients.archive.hasWithdrawn(objectsIn(judgement.swhid))) && unreachable(ARCHIVE, "withdrawn").failure;
    return { ...(withdrawal ? judgedByFailure(withdrawal) : judgement), open, checkedAt: clients.now() };
  }

  /** Spends none of the forge's quota, so it cannot tell git's throttle from its "no such repository". */
  async isServedByGit(): Promise<boolean> {
    const gitUrl = this.repository?.gitUrl;
    const read = gitUrl ? this.#noting("refs", (await this.run.listing(gitUrl, undefined)).read) : undefined;
    return read?.ok === true && read.value !== null;
  }

  failureOf(question: Question): Failure | undefined {
    return this.#open.get(question);
  }

  /** Nothing if the question is to be asked now. */
  postpone(question: Question, url: string): Limited | undefined {
    // Git is only pausing. Its listing will name the commit without spending any of the forge's quota.
    if (!(question === "commit" && this.#awaitsGit) && !this.#postponed.includes(question)) return undefined;
    const failure: Limited = { kind: "limited", host: new URL(url).host, until: 0, isPostponed: true };
    if (!this.#open.has(question)) this.#open.set(question, failure);
    return failure;
  }

  async #text(call: Call, question = this.#questionOf(call)): ReturnType<Clients["http"]["text"]> {
    const postponed = this.postpone(question, call.url);
    if (postponed) return fail(postponed);
    const reply = await this.run.http.text(call);
    this.#noting(question, reply.ok ? faultIn(reply.value, question) : reply);
    return reply;
  }

  #questionOf({ url }: Call): Question {
    if (registries.some(({ host }) => url.startsWith(`https://${host}/`))) return "record";
    if (!url.startsWith(`${ARCHIVE}/`)) return url === this.repository?.api?.url ? "name" : "commit";
    return new URL(url).pathname.startsWith("/api/1/origin/") ? "visits" : "contents";
  }

  #noting<T>(question: Question, result: Result<T>): Result<T> {
    if (!result.ok && mayPass(question, result.failure)) this.#open.set(question, result.failure);
    return result;
  }
}
