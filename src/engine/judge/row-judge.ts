import { readBrowseLink } from "../../archive/browse-links.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { askForge, isRefusal } from "../../forges/client.ts";
import { matchClosed } from "../../forges/closed.ts";
import { matchLink } from "../../forges/links.ts";
import type { Place } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import { type StandIn, standInFor } from "../../forges/stand-ins.ts";
import { matchRegistry, type Pointed } from "../../registries/table.ts";
import { judgeDeposit } from "../packages/judge-deposit.ts";
import { PackageJudge } from "../packages/judge-package.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { type Confirmed, type Finding, judged, judgedByFailure, type OpenQuestion, type Question } from "./finding.ts";
import { Inquiry, RATE_LIMITED } from "./inquiry.ts";
import { judgeSwhid, judgeView, rescueClosed } from "./judge-in-archive.ts";
import type { ListRun, Pass } from "./list-run.ts";
import { RepositoryJudge } from "./repository-judge.ts";

/** `check` is the first pass, and `settle` the full one. `rescue` looks in the archive for what is gone. */
export const TASKS = ["check", "settle", "rescue"] as const;
export type Task = (typeof TASKS)[number];

export interface RowQuery {
  task: Task;
  /** The readings of one link, the likeliest first. */
  links: string[];
  wanted?: VersionRequest;
  confirmed?: Confirmed[];
  /** In a long list, how many of its repositories have the same owner. */
  siblings?: number;
  isLongList?: boolean;
}

/** An address can turn out to be a group's, which has repositories and is none. */
export type RowReply = { finding: Finding } | { group: Place };

/** Nothing is there under this reading of a link, so the next one is worth trying. */
const leadsNowhere = ({ state, grounds, rescue, caveats }: Finding, task: Task): boolean =>
  task === "rescue"
    ? rescue === "none"
    : state === "gone" ||
      (grounds.kind === "package" && !grounds.package.hasCopy && !grounds.package.latest) ||
      caveats.some((caveat) => "why" in caveat && caveat.why === "no-branch");

const hasItsPath = ({ grounds }: Finding): boolean =>
  grounds.kind === "version" && grounds.version.kind === "resolved" && grounds.version.path?.is === "there";

/** Judges one row of a list: each reading of its link, as whatever kind of thing that leads to. */
export class RowJudge {
  readonly #pass: Pass;
  readonly #repositories: RepositoryJudge;

  /** `sites` are those that are on, and that the browser allows. */
  constructor(
    private readonly run: ListRun,
    private readonly sites: readonly Site[],
    private readonly query: RowQuery,
  ) {
    this.#pass = query.task === "check" ? "first" : "full";
    this.#repositories = new RepositoryJudge(run, this.#pass, query.confirmed, query.siblings);
  }

  async reply(): Promise<RowReply> {
    const { links, wanted } = this.query;
    const best = await this.#bestOf(links, wanted);
    if (!("state" in best)) return { group: best };
    const { confirmed } = this.#repositories;
    return { finding: { ...best, wanted, confirmed: confirmed.length > 0 ? confirmed : undefined } };
  }

  /** The first reading that leads somewhere counts. Failing that, the first whose repository exists. */
  async #bestOf(links: string[], wanted: VersionRequest | undefined, isGroupWanted = true): Promise<Finding | Place> {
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

  async #judge(link: string, wanted: VersionRequest | undefined): Promise<Finding | Place> {
    const isRescue = this.query.task === "rescue";
    const standIn = standInFor(link);
    const match = standIn ? undefined : matchLink(link, this.sites);
    if (match) return isRescue ? this.#repositories.rescue(match, wanted) : this.#repositories.check(match, wanted);
    const pointed = matchRegistry(link);
    if (pointed) return this.#inRegistry(pointed, wanted);
    if (standIn) return this.#behind(standIn, wanted);

    const inquiry = this.#inquiry(RATE_LIMITED);
    const { clients } = inquiry;
    if (link.startsWith("swh:")) return inquiry.conclude(await judgeSwhid(clients, link));
    const view = readBrowseLink(link);
    if (view && "origin" in view) {
      const postponed = inquiry.postpone("contents", ARCHIVE);
      return inquiry.conclude(postponed ? judgedByFailure(postponed) : await judgeView(clients.archive, view, wanted));
    }
    const closed = matchClosed(link);
    if (closed && isRescue) return inquiry.conclude(await rescueClosed(clients.archive, closed, wanted));
    return inquiry.conclude(
      judged(closed || isRescue ? "gone" : "idle", { kind: "unjudged", why: closed ? "closed" : "not-enabled" }),
    );
  }

  /** A guess that the forge does not bear out is no lost repository, and the archive never hears of it. */
  async #behind(
    { links, isGuess, folder, locate }: StandIn,
    wanted: VersionRequest | undefined,
  ): Promise<Finding | Place> {
    const inquiry = this.#inquiry([]);
    const located =
      locate && matchLink(links[0], this.sites) ? await askForge(inquiry.clients.http, locate) : undefined;
    if (located?.ok === false) return inquiry.conclude(judgedByFailure(located.failure));
    const candidates = located && !isRefusal(located.value) ? located.value : links;
    const best = await this.#bestOf(candidates, wanted, false);
    if (!("state" in best)) return best;
    if (isGuess && best.state === "gone" && best.open.length === 0) return this.#setAside();
    if (folder && best.link === folder && !hasItsPath(best)) return { ...(await this.#setAside()), open: best.open };
    return best.grounds.kind === "failure" || candidates[0] === links[0] ? best : { link: candidates[0], ...best };
  }

  async #inRegistry({ registry, ...pointer }: Pointed, wanted: VersionRequest | undefined): Promise<Finding> {
    // A package has no first answer without its snapshot, which a paper's few can afford at once.
    const inquiry = this.#inquiry(this.query.isLongList ? RATE_LIMITED : []);
    const { clients } = inquiry;
    if (registry.kind === "packages")
      return inquiry.conclude(await new PackageJudge(clients, this.sites, { ...pointer, registry }).judge(wanted));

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
    const finding = await inquiry.conclude(judgement);
    return { ...finding, open: [...finding.open, ...openOfCode] };
  }

  #setAside(): Promise<Finding> {
    return this.#inquiry([]).conclude(judged("idle", { kind: "set-aside", why: "no-repository" }));
  }

  #inquiry(postponed: Question[]): Inquiry {
    return new Inquiry(this.run, this.#pass, postponed);
  }
}
