import { SEARCH_CUT } from "../../archive/copies.ts";
import { readHistory, spellings } from "../../archive/history.ts";
import { originsUnder } from "../../archive/search.ts";
import { coreSwhid } from "../../archive/swhid.ts";
import { type Listing, tagsIn, usesSha256 } from "../../base/git/listing.ts";
import { tagsMeaning, tagsOfPackages } from "../../base/git/package-tags.ts";
import { fail } from "../../base/net/result.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { ForgeRecord } from "../../forges/handler.ts";
import type { Match, Place, Repository } from "../../forges/match.ts";
import { Check } from "../check/check.ts";
import type { Clients } from "../check/clients.ts";
import type { Report } from "../check/report.ts";
import { originsOf, rescue } from "../cite/rescue.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { openForge } from "../versions/forge-refs.ts";
import { countVisits } from "../versions/predecessor.ts";
import { readingsOf } from "../versions/readings.ts";
import { type Confirmed, type Finding, judged, judgedByFailure, type Question } from "./finding.ts";
import { Inquiry, RATE_LIMITED } from "./inquiry.ts";
import { judgeRescue } from "./judge-in-archive.ts";
import { isWorthSpellings, judgeLink } from "./judge-link.ts";
import type { ListRun, Pass } from "./list-run.ts";

/** Those of the tags that the row seems to name. Asked about along with its branches, they need no request of their own. */
function likelyCommits(listing: Listing, { repository, scene }: Match, wanted: VersionRequest | undefined): string[] {
  const names = [...readingsOf(scene).map(({ name }) => name), ...(wanted?.cited?.versions ?? [])];
  const tags = tagsIn(names.length > 0 && !usesSha256(listing) ? listing : undefined);
  const meant = tagsMeaning(names, tagsOfPackages([...tags.keys()], nameIn(repository.url), wanted?.cited?.names));
  return meant.map((tag) => coreSwhid({ kind: "rev", id: tags.get(tag) ?? "" }));
}

/** What the list knows of a row besides its link. */
export interface RowContext {
  confirmed?: Confirmed[];
  /** In a long list, how many of its repositories have the same owner. */
  siblings?: number;
  /** Only an owner's listing names it, and no document. */
  isFromOwner?: boolean;
}

/** Runs the panel's check for one row's links to repositories. It chooses only which evidence is bought now. */
export class RepositoryJudge {
  readonly #confirmed: Map<string, ForgeRecord | undefined>;

  constructor(
    private readonly run: ListRun,
    private readonly pass: Pass,
    private readonly context: RowContext,
  ) {
    this.#confirmed = new Map(context.confirmed?.map(({ key, record }) => [key, record]));
  }

  get confirmed(): Confirmed[] {
    return Array.from(this.#confirmed, ([key, record]) => ({ key, record }));
  }

  async check(match: Match, wanted: VersionRequest | undefined): Promise<Finding | Place> {
    const { repository } = match;
    const { key } = repository;
    if (this.#confirmed.has(key) && !this.#confirmed.get(key))
      return new Inquiry(this.run, this.pass, []).conclude(
        judged("gone", { kind: "repository", status: { state: "private" } }),
      );
    if (this.pass === "full" && !this.#confirmed.has(key)) void this.#readSpellingsAhead(match, wanted);
    const savesApiCalls = this.pass === "first" && (await this.run.isApiScarce(repository));
    const inquiryWithout = (postponed: Question[]) =>
      new Inquiry(this.run, this.pass, postponed, repository, (listing) => likelyCommits(listing, match, wanted));
    let inquiry = inquiryWithout(savesApiCalls ? [...RATE_LIMITED, "name", "commit"] : RATE_LIMITED);
    let report = await this.#report(inquiry, repository, savesApiCalls);
    // With no copy under the link's own spelling there is no answer yet, so the name cannot wait.
    if (savesApiCalls && inquiry.failureOf("name") && !report?.capture) {
      inquiry = inquiryWithout([...RATE_LIMITED, "commit"]);
      report = await this.#report(inquiry, repository, false);
    }
    if (!report)
      return repository.groupUrl
        ? repository.place
        : inquiry.conclude(judged("empty", { kind: "unjudged", why: "no-repository" }));

    const unnamed = inquiry.failureOf("name");
    if (unnamed && !report.capture) return inquiry.conclude(judgedByFailure(unnamed));
    const isHidden = report.status.state === "private" && inquiry.open.length === 0;
    if ((report.record && !unnamed) || isHidden) this.#confirmed.set(key, report.record);
    const { isFromOwner = false } = this.context;
    // Without the forge's record there is no date of creation to hold the earlier visits against.
    if (unnamed && !isFromOwner && countVisits(report) !== 1) inquiry.clients.noting("earlier-visits", fail(unnamed));
    const judgement = await judgeLink(inquiry.clients, match, report, wanted, isFromOwner);
    const save = judgement.save && { ...judgement.save, isNameUnconfirmed: unnamed && true };
    return inquiry.conclude({ ...judgement, save });
  }

  /** Asks while the forge's record is on its way, and the run keeps the replies. Git must show that it is public. */
  async #readSpellingsAhead({ repository, scene }: Match, wanted: VersionRequest | undefined): Promise<void> {
    const { gitUrl, origin, handler } = repository;
    // A deposit's date nearly always rules out an earlier repository.
    if (!gitUrl || !handler.twinIsRare || !isWorthSpellings(scene, wanted) || wanted?.deposited?.at) return;
    const { listings, archive } = new Inquiry(this.run, this.pass, [], repository).clients;
    const read = await listings.recent(gitUrl);
    if (read.ok && read.value)
      await Promise.all(spellings(origin, "git").map((each) => readHistory(archive, each, "git")));
  }

  async #report({ clients }: Inquiry, repository: Repository, savesApiCalls: boolean): Promise<Report | null> {
    const record = await this.#knownRecord(clients, repository, savesApiCalls);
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
    savesApiCalls: boolean,
  ): Promise<ForgeRecord | undefined> {
    const confirmed = this.#confirmed.get(repository.key);
    if (!repository.gitUrl || !(confirmed || savesApiCalls)) return undefined;
    const [read, listed] = await Promise.all([
      listings.recent(repository.gitUrl),
      savesApiCalls ? this.run.nameAmong(this.context.siblings ?? 0, repository) : undefined,
    ]);
    if (!read.ok) return read.failure.kind === "limited" ? confirmed : undefined;
    return read.value && read.value.extent !== "cut" && !usesSha256(read.value) ? (confirmed ?? listed) : undefined;
  }

  /** The user has asked for this, so the archive may hear of an address that no forge shows. */
  async rescue(match: Match, wanted: VersionRequest | undefined): Promise<Finding | Place> {
    const { repository, scene } = match;
    const inquiry = new Inquiry(this.run, this.pass, [], repository);
    // A lost owner's repository comes unchecked, and may only have moved.
    const mayLive = !this.#confirmed.has(repository.key) && (await inquiry.isServedByGit());
    const checked = mayLive && (await this.check(match, wanted));
    if (checked && !("state" in checked && checked.state === "gone")) return checked;
    const { archive } = inquiry.clients;
    // The repository itself may live, and only the version or the file be gone.
    const record = this.#confirmed.get(repository.key);
    const forge = await openForge(inquiry.clients, repository, record);
    const found = await rescue(archive, originsOf(repository, record), scene, forge, { wanted });
    const judgement = { ...judgeRescue(found), repository: record?.url };
    if (judgement.rescue !== "none" || record || !repository.groupUrl || !match.isRoot)
      return inquiry.conclude(judgement);

    // Once it is gone, only the archive can tell a subgroup's address from a repository's.
    const { origins, cutBy } = await originsUnder(archive, repository.url);
    if (origins.length > 0) return repository.place;
    const hasUnreadSpellings = (found.ok && found.value === SEARCH_CUT) || undefined;
    return inquiry.conclude({
      ...judgement,
      grounds: { kind: "remains", isSearchCut: cutBy && true, hasUnreadSpellings },
    });
  }
}
