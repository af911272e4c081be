import { fail, type Result } from "../../base/net/result.ts";
import type { CheckOptions } from "../../engine/check/check.ts";
import type { Report } from "../../engine/check/report.ts";
import { cite, type PageCitation } from "../../engine/cite/cite.ts";
import { fetchMetadataFile, type MetadataFile } from "../../engine/cite/metadata-file.ts";
import { originsOf, type Rescued, rescue } from "../../engine/cite/rescue.ts";
import { isOver } from "../../engine/saves/save.ts";
import type { Order, VaultAction, Wish } from "../../engine/vault/order.ts";
import { isTrouble, type Status } from "../../engine/verdict/status.ts";
import { type Match, matchAddress } from "../../forges/match.ts";
import type { Page, PageState } from "../messages/page-state.ts";
import type { LookReason } from "../messages/requests.ts";
import { type ListedSite, listSites, type Settings } from "../settings/settings.ts";
import { SERVICE_NAMES } from "../settings/token-services.ts";
import { composeState } from "./compose-state.ts";
import type { Services } from "./services.ts";

/** Answers the requests about one repository's page. It alone decides whether anything is sent for that page. */
export class PageRequests {
  /** `null` for a page that gets no badge. */
  static open(services: Services, settings: Settings, page: Page): PageRequests | null {
    const match = matchAddress(page.href, listSites(settings), page.facts);
    return match && match.site.mode !== "off" ? new PageRequests(services, settings, match, page.facts.notFound) : null;
  }

  private constructor(
    private readonly services: Services,
    private readonly settings: Settings,
    private readonly match: Match<ListedSite>,
    private readonly isNotFound: boolean,
  ) {}

  async look(why: LookReason): Promise<PageState | null> {
    if (this.#toldByPage) return this.#state(undefined);
    const { checker, saves } = this.services;
    const { key } = this.match.repository;
    const fresh = why === "reload";
    if (fresh && (await saves.get(key))?.progress.phase === "unsent") void saves.hurry(key);

    let report = fresh && this.#isAutomatic ? undefined : await checker.cached(key);
    // A check ends in a notice, so a notice that started a check could go round for ever.
    if (report === undefined && why === "notice" && !checker.progress(key)) report = await checker.lastKnown(key);
    // A failure here reaches the page through `settle`.
    if (report === undefined && this.#isAutomatic) this.#check({ fresh }).catch(() => undefined);
    return this.#state(report, report === undefined);
  }

  async settle(): Promise<PageState | null> {
    if (this.#toldByPage) return this.#state(undefined);
    const { checker } = this.services;
    const { key } = this.match.repository;
    return this.#state(
      await (this.#isAutomatic ? this.#check({}) : (checker.progress(key)?.report ?? checker.cached(key))),
    );
  }

  async check(options: CheckOptions): Promise<PageState | null> {
    if (this.#toldByPage) return this.#state(undefined);
    if (options.fresh) await this.services.saves.hurry(this.match.repository.key);
    return this.#state(await this.#check({ ...options, byUser: true }));
  }

  async save(): Promise<PageState | null> {
    if (this.#toldByPage) return this.#state(undefined);
    const { checker, saves } = this.services;
    const { repository } = this.match;
    // The verdict may have expired on screen. A click made offline must still be kept, and it says where to save.
    const known = await checker.lastKnown(repository.key);
    const report = known?.target ? known : await this.#check({ byUser: true });
    if (report?.target) await saves.start(repository, report.target, report.isVouchedFor);
    return this.#state(await checker.lastKnown(repository.key));
  }

  async cancelSave(): Promise<PageState | null> {
    await this.services.saves.cancel(this.match.repository.key);
    return this.#state(await this.#check({ byUser: true }));
  }

  async cite(ofRoot = false): Promise<Result<PageCitation> | null> {
    const report = this.#toldByPage ? undefined : await this.#check({ byUser: true });
    if (report && isTrouble(report.status)) return fail(report.status.failure);
    return report?.record ? cite(this.services.clientsFor(true), this.match, report, ofRoot) : null;
  }

  async metadata(root: string): Promise<Result<MetadataFile | null> | null> {
    const report = await this.services.checker.lastKnown(this.match.repository.key);
    return report?.record ? fetchMetadataFile(this.services.clientsFor(true).archive, root) : null;
  }

  async rescue(): Promise<Result<Rescued> | null> {
    if (!(await this.#mayRescue())) return null;
    const { repository, scene } = this.match;
    return rescue(this.services.clientsFor(true).archive, originsOf(repository), scene, "gone", {
      tellsOmissions: true,
    });
  }

  async download(wish: Wish, action: VaultAction): Promise<Result<Order | null> | null> {
    return (await this.#mayRescue()) ? this.services.vault[action](wish) : null;
  }

  async #mayRescue(): Promise<boolean> {
    return (
      this.#mayBeGone || (await this.services.checker.lastKnown(this.match.repository.key))?.status.state === "gone"
    );
  }

  get #isAutomatic(): boolean {
    return this.settings.checkAutomatically && this.match.site.mode === "automatic";
  }

  /** A page that names the repository shows that it lives, whatever else is missing. */
  get #mayBeGone(): boolean {
    return this.isNotFound && !this.match.claim?.path;
  }

  /** What the page settles by itself, so that nothing is sent. */
  get #toldByPage(): Status | undefined {
    if (this.match.claim?.visibility === "private") return { state: "private" };
    return this.#mayBeGone && this.match.isRoot ? { state: "gone" } : undefined;
  }

  #check(options: CheckOptions): Promise<Report | null> {
    return this.services.checker.check(this.match.repository, {
      ...options,
      pageSaysPublic: this.match.claim?.visibility === "public",
    });
  }

  async #state(finished: Report | null | undefined, mayBePending = false): Promise<PageState | null> {
    const { checker, saves, tokens, clientsFor } = this.services;
    const { key } = this.match.repository;
    const running = mayBePending ? checker.progress(key) : undefined;
    const report = finished === undefined ? running?.interim : finished;
    if (report === null) return null;

    const isGone = this.#mayBeGone && (report ? report.status.state === "private" : !running);
    const [save, ...tokenStates] = await Promise.all([
      saves.get(key),
      ...SERVICE_NAMES.map((service) => tokens.stateOf(service)),
    ]);
    return composeState({
      match: this.match,
      settings: this.settings,
      report,
      toldByPage: this.#toldByPage ?? (isGone ? { state: "gone" } : undefined),
      isPending: running !== undefined,
      save: save && !isOver(save, clientsFor(false).now()) ? save : undefined,
      rejectedTokens: SERVICE_NAMES.filter((_, index) => tokenStates[index] === "rejected"),
    });
  }
}
