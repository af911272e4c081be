import { readBrowseLink } from "../../archive/browse-links.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { askForge, isRefusal } from "../../forges/client.ts";
import { matchClosed } from "../../forges/closed.ts";
import { withoutGitSuffix } from "../../forges/grammar.ts";
import { matchLink } from "../../forges/links.ts";
import type { Match, Place } from "../../forges/match.ts";
import type { Site } from "../../forges/sites.ts";
import { type StandIn, standInFor } from "../../forges/stand-ins.ts";
import { matchRegistry, type Pointed } from "../../registries/table.ts";
import { judgeDeposit } from "../packages/judge-deposit.ts";
import { judgeOnCran, mayBeOnCran } from "../packages/judge-on-cran.ts";
import { PackageJudge } from "../packages/judge-package.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { readingsOf } from "../versions/readings.ts";
import { type Finding, judged, judgedByFailure, type OpenQuestion, type Question } from "./finding.ts";
import { Inquiry, RATE_LIMITED } from "./inquiry.ts";
import { judgeSwhid, judgeView, rescueClosed } from "./judge-in-archive.ts";
import type { ListRun, Pass } from "./list-run.ts";
import { RepositoryJudge, type RowContext } from "./repository-judge.ts";

/** `check` is the first pass, `settle` the full one, and `inspect` the last. `rescue` looks in the archive for what is gone. */
export const TASKS = ["check", "settle", "inspect", "rescue"] as const;
export type Task = (typeof TASKS)[number];

const PASSES: Record<Task, Pass> = { check: "first", settle: "full", inspect: "last", rescue: "full" };

export interface RowQuery extends RowContext {
  task: Task;
  /** The readings of one link, the likeliest first. */
  links: string[];
  wanted?: VersionRequest;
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
  grounds.kind === "remains"
    ? grounds.remains?.wanted?.isThere === true
    : grounds.kind === "version" && grounds.version.kind === "resolved" && grounds.version.path?.is === "there";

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
    this.#pass = PASSES[query.task];
    this.#repositories = new RepositoryJudge(run, this.#pass, query);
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
    if (match) return isRescue ? this.#repositories.rescue(match, wanted) : this.#onForge(match, wanted);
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

  /** An R package is often released on CRAN with no tag in its repository. */
  async #onForge(match: Match, wanted: VersionRequest | undefined): Promise<Finding | Place> {
    const finding = await this.#repositories.check(match, wanted);
    const namesPath = readingsOf(match.scene)[0]?.path;
    if (!("state" in finding) || namesPath || !mayBeOnCran(finding, wanted)) return finding;
    const inquiry = this.#inquiry([]);
    const release = await judgeOnCran(inquiry.clients, this.sites, match.repository, finding, wanted);
    return release ? inquiry.conclude(release) : { ...finding, open: [...finding.open, ...inquiry.open] };
  }

  /** A guess that the forge does not bear out is no lost repository. The archive hears of it only in a rescue. */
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
    const rescue = this.query.task === "rescue" && best.open.length === 0 ? "none" : undefined;
    const isWrongFolder = folder && best.link === folder && !hasItsPath(best);
    const remains = best.grounds.kind === "remains" ? best.grounds : undefined;
    const origin = remains?.remains?.capture?.origin;
    const isLost = isGuess && best.state === "gone" && best.open.length === 0 && !origin;
    // A search that was cut short has not shown that there is no copy, and says so.
    if (isLost && remains?.hasUnreadSpellings) return { ...best, repository: undefined };
    if (isLost || isWrongFolder) return { ...(await this.#setAside()), open: best.open, rescue };
    if (isGuess && origin) best.repository ??= withoutGitSuffix(origin);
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
