import type { Capture } from "../../archive/history.ts";
import type { Status } from "../../engine/verdict/status.ts";
import type { PageFacts } from "../../forges/page-facts.ts";
import type { Service } from "../settings/token-services.ts";

/** A page, as its content script describes it. */
export interface Page {
  href: string;
  facts: PageFacts;
}

/** All that the badge and the panel show of one repository's page. */
export interface PageState {
  /** Names the repository in `changed` notices. */
  key: string;
  /** The repository's address as the page spells it. */
  pageUrl: string;
  /** The repository's address as the forge spells it, where known. */
  url: string;
  name: string;
  /** A site of the user's own, which the archive may not crawl yet. */
  isOwnSite: boolean;
  status: Status;
  /** A check is running, whose end a `settle` request waits for. */
  isPending: boolean;
  /** When the state is due to change by itself. */
  lookAgainAt?: number;
  checkedAt?: number;
  changedAt?: number;
  capture?: Capture;
  canSave: boolean;
  canCite: boolean;
  /** A bot filter hides the forge, so the archive is asked only if the user says so. */
  canAskAnyway: boolean;
  /** How a maintainer can have every push saved. */
  webhook?: { address: string; settings: string; mayNeedReview: boolean };
  /** A save that went wrong, though the archive is current without it. */
  failedSave?: Status;
  rejectedTokens: Service[];
  showBadge: boolean;
  badgePosition: number;
}
