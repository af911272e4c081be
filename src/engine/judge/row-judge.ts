import { readBrowseLink } from "../../archive/browse-links.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { usesSha256 } from "../../base/git/listing.ts";
import { unreachable } from "../../base/net/result.ts";
import { matchClosed } from "../../forges/closed.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import { matchLink } from "../../forges/links.ts";
import type { Match, Place, Repository } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import { Check } from "../check/check.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import { originsOf, rescue } from "../cite/rescue.ts";
import type { Wanted } from "../versions/cited.ts";
import { openForge } from "../versions/forge-refs.ts";
import { type Confirmed, type Finding, type Judgement, judged, judgedByFailure, type Question } from "./finding.ts";
import { Inquiry } from "./inquiry.ts";
import { judgeRescue, judgeSwhid, judgeView } from "./judge-in-archive.ts";
import { judgeLink } from "./judge-link.ts";
import type { ListRun, Pass } from "./list-run.ts";

/** `check` is the first pass, and `settle` the full one. `rescue` looks in the archive for what is gone. */
export const TASKS = ["check", "settle", "rescue"] as const;
export type Task = (typeof TASKS)[number];

export interface RowQuery {
  task: Task;
  /** The readings of one link, the likeliest first. */
  links: string[];
  wanted?: Wanted;
  confirmed?: Confirmed[];
  /** In a long list, how many of its repositories have the same owner. */
  siblings?: number;
}

/** An address can turn out to be a group's, which has repositories and is none. */
export type RowReply = { finding: Finding } | { group: Place };

/** The first pass puts these off, and where a forge's API is scarce, all that would be asked of it. */
const DEAR: Question[] = ["twin", "contents"];

/** Nothing is there under this reading of a link, so the next one is worth trying. */
const leadsNowhere = ({ state, rescue, caveats }: Finding, task: Task): boolean =>
  task === "rescue"
    ? rescue === "none"
    : state === "gone" || caveats.some((caveat) => "why" in caveat && caveat.why === "no-branch");

/** Runs the panel's check for one row of a list. It chooses only which evidence is bought now. */
export class RowJudge {
  readonly #pass: Pass;
  readonly #confirmed: Map<string, ForgeRecord | undefined>;

  /** `sites` are those that are on, and that the browser allows. */
  constructor(
    private readonly run: ListRun,
    private readonly sites: readonly Site[],
    private readonly query: RowQuery,
  ) {
    this.#pass = query.task === "check" ? "first" : "full";
    this.#confirmed = new Map(query.confirmed?.map(({ key, record }) => [key, record]));
  }

  /** The first reading that leads somewhere counts. Failing that, the first whose repository exists. */
  async reply(): Promise<RowReply> {
    const { task, links } = this.query;
    const tried: Finding[] = [];
    for (const link of links) {
      const finding = await this.#judge(link);
      if (!("state" in finding)) {
        if (tried.length === 0) return { group: finding };
        continue;
      }
      tried.push(tried.length > 0 && finding.grounds.kind !== "failure" ? { ...finding, link } : finding);
      if (!leadsNowhere(finding, task)) break;
    }
    const best =
      tried.find((each) => !leadsNowhere(each, task)) ?? tried.find(({ repository }) => repository) ?? tried[0];
    if (!best) throw new Error("A row has no link.");
    const confirmed = Array.from(this.#confirmed, ([key, record]) => ({ key, record }));
    return {
      finding: {
        ...best,
        wanted: this.query.wanted,
        open: tried.flatMap(({ open }) => open),
        confirmed: confirmed.length > 0 ? confirmed : undefined,
      },
    };
  }

  async #judge(link: string): Promise<Finding | Place> {
    const isRescue = this.query.task === "rescue";
    const match = matchLink(link, this.sites);
    if (match) return isRescue ? this.#rescue(match) : this.#check(match);

    const inquiry = this.#inquiry(DEAR);
    const { clients } = inquiry;
    if (link.startsWith("swh:")) return this.#conclude(inquiry, await judgeSwhid(clients, link));
    const view = readBrowseLink(link);
    if (view && "origin" in view) {
      const postponed = inquiry.postpone("contents", ARCHIVE);
      return this.#conclude(
        inquiry,
        postponed ? judgedByFailure(postponed) : await judgeView(clients.archive, view, this.query.wanted),
      );
    }
    const closed = matchClosed(link);
    if (closed && isRescue)
      return this.#conclude(
        inquiry,
        judgeRescue(await rescue(clients.archive, closed.origins, closed.scene, "gone", this.query)),
      );
    return this.#conclude(
      inquiry,
      judged(closed || isRescue ? "gone" : "idle", { kind: "unjudged", why: closed ? "closed" : "not-enabled" }),
    );
  }

  async #check(match: Match): Promise<Finding | Place> {
    const { repository } = match;
    const { key } = repository;
    if (this.#confirmed.has(key) && !this.#confirmed.get(key))
      return this.#conclude(this.#inquiry([]), judged("gone", { kind: "repository", status: { state: "private" } }));
    const isThrifty = this.#pass === "first" && (await this.run.isApiScarce(repository));
    let inquiry = this.#inquiry(isThrifty ? [...DEAR, "name", "commit"] : DEAR, repository);
    let report = await this.#report(inquiry, repository, isThrifty);
    // With no copy under the link's own spelling there is no answer yet, so the name cannot wait.
    if (isThrifty && inquiry.failureOf("name") && !report?.capture) {
      inquiry = this.#inquiry([...DEAR, "commit"], repository);
      report = await this.#report(inquiry, repository, false);
    }
    if (!report)
      return repository.groupUrl
        ? repository.place
        : this.#conclude(inquiry, judged("empty", { kind: "unjudged", why: "no-repository" }));

    const unnamed = inquiry.failureOf("name");
    if (unnamed && !report.capture) return this.#conclude(inquiry, judgedByFailure(unnamed));
    const isHidden = report.status.state === "private" && inquiry.open.length === 0;
    if ((report.record && !unnamed) || isHidden) this.#confirmed.set(key, report.record);
    const judgement = await judgeLink(inquiry.clients, match, report, this.query.wanted);
    const save = judgement.save && { ...judgement.save, isNameUnconfirmed: unnamed && true };
    return this.#conclude(inquiry, { ...judgement, save });
  }

  async #report({ clients }: Inquiry, repository: Repository, isThrifty: boolean): Promise<Report | null> {
    const record = await this.#knownRecord(clients, repository, isThrifty);
    return new Check(
      clients,
      repository,
      { thorough: true },
      { record, histories: [], checkedAt: clients.now() },
    ).run();
  }

  /** What the forge has said already will do, as long as git's refs, and not its date, decide. */
  async #knownRecord(
    { listings }: Clients,
    repository: Repository,
    isThrifty: boolean,
  ): Promise<ForgeRecord | undefined> {
    const { siblings = 0 } = this.query;
    const confirmed = this.#confirmed.get(repository.key);
    if (!repository.gitUrl || !(confirmed || isThrifty)) return undefined;
    const [read, listed] = await Promise.all([
      listings.recent(repository.gitUrl),
      isThrifty ? this.run.nameAmong(siblings, repository) : undefined,
    ]);
    if (!read.ok) return read.failure.kind === "limited" ? confirmed : undefined;
    return read.value && read.value.extent !== "cut" && !usesSha256(read.value) ? (confirmed ?? listed) : undefined;
  }

  /** The user has asked for this, so the archive may hear of an address that no forge shows. */
  async #rescue({ repository, scene }: Match): Promise<Finding> {
    const inquiry = this.#inquiry([], repository);
    // The repository itself may live, and only the version or the file be gone.
    const record = this.#confirmed.get(repository.key);
    const forge = await openForge(inquiry.clients, repository, record);
    const found = await rescue(inquiry.clients.archive, originsOf(repository, record), scene, forge, this.query);
    return this.#conclude(inquiry, { ...judgeRescue(found), repository: record?.url });
  }

  #inquiry(dear: Question[], repository?: Repository): Inquiry {
    return new Inquiry(this.run, this.#pass, this.#pass === "first" ? dear : [], repository);
  }

  async #conclude({ clients, open }: Inquiry, judgement: Judgement): Promise<Finding> {
    const objects = judgement.swhid?.match(/swh:1:\w{3}:\w{40}/g) ?? [];
    const withdrawal = (await clients.archive.hasWithdrawn(objects)) && unreachable(ARCHIVE, "withdrawn").failure;
    return { ...(withdrawal ? judgedByFailure(withdrawal) : judgement), open, checkedAt: clients.now() };
  }
}
