import * as v from "valibot";
import { sha1 } from "../../base/net/reply.ts";
import type { Result } from "../../base/net/result.ts";
import type { StorageProblem } from "../../base/storage/versioned.ts";
import type { PageCitation } from "../../engine/cite/cite.ts";
import { type CopyFormat, FORMATS } from "../../engine/cite/formats.ts";
import type { MetadataFile } from "../../engine/cite/metadata-file.ts";
import type { Rescued } from "../../engine/cite/rescue.ts";
import { type RowReply, TASKS } from "../../engine/judge/row-judge.ts";
import { confirmed } from "../../engine/judge/stored-finding.ts";
import type { QueueView } from "../../engine/saves/queue.ts";
import { place, saveOrder } from "../../engine/saves/save.ts";
import { type Order, VAULT_ACTIONS, wish } from "../../engine/vault/order.ts";
import { STATES } from "../../engine/verdict/status.ts";
import { wanted } from "../../engine/versions/cited.ts";
import type { OwnerListing } from "../../forges/owners.ts";
import { LONGEST_FACT } from "../../forges/page-facts.ts";
import { PROGRAMS, type Program } from "../../paper/references/programs.ts";
import { preferences, type Settings, settingsChange, siteSetting } from "../settings/settings.ts";
import { SERVICE_NAMES, type Service, TOKEN_FORM } from "../settings/token-services.ts";
import type { TokenState } from "../settings/tokens.ts";
import type { PageState } from "./page-state.ts";

const fact = v.optional(v.pipe(v.string(), v.maxLength(LONGEST_FACT)));
const page = v.object({
  href: v.pipe(v.string(), v.maxLength(100_000)),
  facts: v.object({
    notFound: v.boolean(),
    githubRepository: fact,
    githubPublic: fact,
    gitlabProject: fact,
    gitlabGroup: fact,
  }),
});
const service = v.picklist(SERVICE_NAMES);

function request<const Type extends string, Entries extends v.ObjectEntries>(type: Type, entries: Entries) {
  return v.object({ type: v.literal(type), ...entries });
}

/** `inPrivate` is for the popup, which speaks for a tab that is not its sender. */
const aboutPage = { page, inPrivate: v.optional(v.boolean()) };

const aboutDownload = { wish, action: v.picklist(VAULT_ACTIONS) };

/** What a content script may ask, about its own page only. */
export const pageRequest = v.variant("type", [
  /** Answers at once. Unless a notice prompted it, it starts a check where one is due and allowed. */
  request("look", { ...aboutPage, why: v.picklist(["visit", "reload", "notice"]) }),
  /** Waits for the running check. */
  request("settle", aboutPage),
  /** The user asked for a check. */
  request("check", { ...aboutPage, fresh: v.boolean(), thorough: v.boolean() }),
  /** The user vouches for a repository whose forge cannot be read. */
  request("askAnyway", aboutPage),
  request("save", aboutPage),
  request("cancelSave", aboutPage),
  /** `ofRoot`: what is left out is to be told of the whole version, not of the file or folder on screen. */
  request("cite", { ...aboutPage, ofRoot: v.optional(v.boolean()) }),
  request("metadata", { ...aboutPage, root: sha1 }),
  /** Gives the format that was last chosen, after making it `format` if that is given. */
  request("lastFormat", { ...aboutPage, format: v.optional(v.picklist(FORMATS)) }),
  request("rescue", aboutPage),
  request("pageDownload", { ...aboutPage, ...aboutDownload }),
  request("loadPanel", {}),
  request("openOptions", {}),
  request("moveBadge", { position: preferences.entries.badgePosition }),
  request("showOnToolbar", { state: v.nullable(v.picklist(STATES)) }),
]);

const inWindow = { inPrivate: v.boolean() };
/** `run` names one check, whose rows share what they learn. */
const aboutList = { run: v.string(), ...inWindow };
const rowQuery = v.object({
  task: v.picklist(TASKS),
  links: v.pipe(v.array(v.string()), v.minLength(1)),
  wanted: v.optional(wanted),
  confirmed: v.optional(confirmed),
  siblings: v.optional(v.number()),
  isFromOwner: v.optional(v.boolean()),
  isLongList: v.optional(v.boolean()),
});

/** What only the extension's own pages may ask. */
export const ownPageRequest = v.variant("type", [
  request("checkRow", { ...aboutList, query: rowQuery }),
  request("listOwner", { ...aboutList, place }),
  /** Of the archive, for an owner that the forge does not show. */
  request("searchOwner", { ...inWindow, place }),
  request("stopRun", aboutList),
  /** Gives the program that a `.bib` was last written for, after making it `program` if that is given. */
  request("lastProgram", { ...inWindow, program: v.optional(v.picklist(PROGRAMS)) }),
  request("download", { ...inWindow, ...aboutDownload }),
  /** Gives the downloads that were asked for, after forgetting that one if it is given. */
  request("downloads", { ...inWindow, forget: v.optional(wish) }),
  request("readQueue", inWindow),
  request("saveList", { ...inWindow, orders: v.array(saveOrder) }),
  request("pauseQueue", { ...inWindow, isPaused: v.boolean() }),
  /** Without a key, all that lists have waiting. */
  request("cancelQueued", { ...inWindow, key: v.optional(v.string()) }),
  request("readSettings", {}),
  request("changeSettings", { change: settingsChange }),
  /** `otherBases` are tried if no forge answers at the site's. */
  request("addSite", { site: siteSetting, otherBases: v.array(siteSetting.entries.base) }),
  request("setToken", { service, secret: v.optional(v.pipe(v.string(), v.regex(TOKEN_FORM))) }),
  request("testToken", { service }),
]);

export type Request = v.InferOutput<typeof pageRequest | typeof ownPageRequest>;
export type RequestType = Request["type"];
export type RequestOf<Type extends RequestType> = Extract<Request, { type: Type }>;

export type LookReason = RequestOf<"look">["why"];

export interface Overview {
  settings: Settings;
  problem?: StorageProblem;
  tokens: Record<Service, TokenState>;
  /** If not, they are in memory until the browser closes. */
  areTokensStored: boolean;
}

/** Ties each request to its reply. `null` stands for a page that is not a repository's, or not one to act on. */
export interface Replies {
  look: PageState | null;
  settle: PageState | null;
  check: PageState | null;
  askAnyway: PageState | null;
  save: PageState | null;
  cancelSave: PageState | null;
  cite: Result<PageCitation> | null;
  metadata: Result<MetadataFile | null> | null;
  lastFormat: CopyFormat;
  rescue: Result<Rescued> | null;
  pageDownload: Result<Order | null> | null;
  loadPanel: null;
  openOptions: null;
  moveBadge: null;
  showOnToolbar: null;
  checkRow: RowReply;
  listOwner: OwnerListing;
  searchOwner: OwnerListing;
  stopRun: null;
  lastProgram: Program;
  download: Result<Order | null>;
  downloads: Order[];
  readQueue: QueueView;
  saveList: QueueView;
  pauseQueue: QueueView;
  cancelQueued: QueueView;
  readSettings: Overview;
  changeSettings: Overview;
  addSite: Overview;
  setToken: Overview;
  testToken: Result<"accepted" | "rejected" | "unchecked">;
}

/** What the background, or the popup, tells a tab. */
export type Notice =
  /** Without a key, the settings changed. */
  | { type: "changed"; key?: string }
  /** Only to the extension's own pages. */
  | { type: "queueChanged" | "downloadsChanged" }
  | { type: "togglePanel" }
  /** Answered with the tab's `Page`. */
  | { type: "describePage" };
