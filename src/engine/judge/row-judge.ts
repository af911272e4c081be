import { readBrowseLink } from "../../archive/browse-links.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { usesSha256 } from "../../base/git/listing.ts";
import { unreachable } from "../../base/net/result.ts";
import { askForge, isRefusal } from "../../forges/client.ts";
import { matchClosed } from "../../forges/closed.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import { matchLink } from "../../forges/links.ts";
import type { Match, Place, Repository } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import { type StandIn, standInFor } from "../../forges/stand-ins.ts";
import { matchRegistry, type Pointed } from "../../registries/table.ts";
import { Check } from "../check/check.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import { originsOf, rescue } from "../cite/rescue.ts";
import { judgeDeposit } from "../packages/judge-deposit.ts";
import { PackageJudge } from "../packages/judge-package.ts";
import type { Wanted } from "../versions/cited.ts";
import { openForge } from "../versions/forge-refs.ts";
import {
  type Confirmed,
  type Finding,
  type Judgement,
  judged,
  judgedByFailure,
  type OpenQuestion,
  type Question,
} from "./finding.ts";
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
  isLongList?: boolean;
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

  async reply(): Promise<RowReply> {
    const { links, wanted } = this.query;
    const best = await this.#bestOf(links, wanted);
    if (!("state" in best)) return { group: best };
    const confirmed = Array.from(this.#confirmed, ([key, record]) => ({ key, record }));
    return { finding: { ...best, wanted, confirmed: confirmed.length > 0 ? confirmed : undefined } };
  }

  /** The first reading that leads somewhere counts. Failing that, the first whose repository exists. */
  async #bestOf(links: string[], wanted: Wanted | undefined, isGroupWanted = true): Promise<Finding | Place> {
    const { task } = this.query;
    const tried: Finding[] = [];
    for (const [rank, link] of links.entries()) {
      const finding = await this.#judge(link, wanted);
      if (!("state" in finding)) {
        if (rank === 0 && isGroupWanted) return finding;
        continue;
      }
      tried.push(rank > 0 && finding.grounds.kind !== "failure" ? { link, ...finding } : finding);
      if (!leadsNowhere(finding, task)) break;
    }
    const best =
      tried.find((each) => !leadsNowhere(each, task)) ?? tried.find(({ repository }) => repository) ?? tried[0];
    return best ? { ...best, open: tried.flatMap(({ open }) => open) } : this.#setAside();
  }

  async #judge(link: string, wanted: Wanted | undefined): Promise<Finding | Place> {
    const isRescue = this.query.task === "rescue";
    const standIn = standInFor(link);
    const match = standIn ? undefined : matchLink(link, this.sites);
    if (match) return isRescue ? this.#rescue(match, wanted) : this.#check(match, wanted);
    const pointed = matchRegistry(link);
    if (pointed) return this.#inRegistry(pointed, wanted);
    if (standIn) return this.#behind(standIn, wanted);

    const inquiry = this.#inquiry(DEAR);
    const { clients } = inquiry;
    if (link.startsWith("swh:")) return this.#conclude(inquiry, await judgeSwhid(clients, link));
    const view = readBrowseLink(link);
    if (view && "origin" in view) {
      const postponed = inquiry.postpone("contents", ARCHIVE);
      return this.#conclude(
        inquiry,
        postponed ? judgedByFailure(postponed) : await judgeView(clients.archive, view, wanted),
      );
    }
    const closed = matchClosed(link);
    if (closed && isRescue)
      return this.#conclude(
        inquiry,
        judgeRescue(await rescue(clients.archive, closed.origins, closed.scene, "gone", { wanted })),
      );
    return this.#conclude(
      inquiry,
      judged(closed || isRescue ? "gone" : "idle", { kind: "unjudged", why: closed ? "closed" : "not-enabled" }),
    );
  }

  /** A guess that the forge does not bear out is no lost repository, and the archive never hears of it. */
  async #behind({ links, isGuess, locate }: StandIn, wanted: Wanted | undefined): Promise<Finding | Place> {
    const inquiry = this.#inquiry([]);
    const located =
      locate && matchLink(links[0], this.sites) ? await askForge(inquiry.clients.http, locate) : undefined;
    if (located?.ok === false) return this.#conclude(inquiry, judgedByFailure(located.failure));
    const candidates = located && !isRefusal(located.value) ? located.value : links;
    const best = await this.#bestOf(candidates, wanted, false);
    if (!("state" in best)) return best;
    if (isGuess && best.state === "gone" && best.open.length === 0) return this.#setAside();
    return best.grounds.kind === "failure" || candidates[0] === links[0] ? best : { link: candidates[0], ...best };
  }

  async #inRegistry({ registry, ...pointer }: Pointed, wanted: Wanted | undefined): Promise<Finding> {
    // A package has no first answer without its snapshot, which a paper's few can afford at once.
    const inquiry = this.#inquiry(this.query.isLongList ? DEAR : []);
    const { clients } = inquiry;
    if (registry.kind === "packages")
      return this.#conclude(
        inquiry,
        await new PackageJudge(clients, this.sites, { ...pointer, registry }).judge(wanted),
      );

    const openOfCode: OpenQuestion[] = [];
    const judgement = await judgeDeposit(
      clients,
      this.sites,
      { ...pointer, registry },
      wanted,
      async (link, ofCode) => {
        const best = await this.#bestOf([link], ofCode, false);
        if (!("state" in best)) return this.#setAside();
        openOfCode.push(...best.open);
        return best;
      },
    );
    const finding = await this.#conclude(inquiry, judgement);
    return { ...finding, open: [...finding.open, ...openOfCode] };
  }

  #setAside(): Promise<Finding> {
    return this.#conclude(this.#inquiry([]), judged("idle", { kind: "set-aside", why: "no-repository" }));
  }

  async #check(match: Match, wanted: Wanted | undefined): Promise<Finding | Place> {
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
    const judgement = await judgeLink(inquiry.clients, match, report, wanted);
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
  async #rescue({ repository, scene }: Match, wanted: Wanted | undefined): Promise<Finding> {
    const inquiry = this.#inquiry([], repository);
    // The repository itself may live, and only the version or the file be gone.
    const record = this.#confirmed.get(repository.key);
    const forge = await openForge(inquiry.clients, repository, record);
    const found = await rescue(inquiry.clients.archive, originsOf(repository, record), scene, forge, { wanted });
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
