// The schema of a finding, for reading one back from storage or from a message.

import * as v from "valibot";
import { OBJECT_KINDS } from "../../archive/swhid.ts";
import { storedFailure } from "../../base/net/stored-failure.ts";
import { depositFacts, packageFacts } from "../packages/facts.ts";
import { saveOrder, vcs } from "../saves/save.ts";
import { SETBACKS, STATES, WHY_DATES } from "../verdict/status.ts";
import { PATH_OUTCOMES, UNRESOLVED, WHEREABOUTS } from "../verdict/version-verdict.ts";
import { GIVEN_FOR_MOVED_TAG } from "../versions/caveat.ts";
import { derivation, SWHID_OF, wanted } from "../versions/cited.ts";
import { type Confirmed, DEPOSIT_GROUNDS, type Finding, QUESTIONS, WHY_SET_ASIDE } from "./finding.ts";

const text = v.optional(v.string());
const time = v.optional(v.number());
const flag = v.optional(v.boolean());
const yes = v.optional(v.literal(true));

const kind = <const Name extends string, Entries extends v.ObjectEntries>(name: Name, entries: Entries) =>
  v.object({ kind: v.literal(name), ...entries });

const swhid = v.object({ kind: v.picklist(OBJECT_KINDS), id: v.string(), origin: text, visit: text, anchor: text });

const basis = v.variant("kind", [
  kind("refs", {
    reach: v.picklist(["all", "some", "tip"]),
    branches: v.number(),
    tags: v.number(),
    differences: v.array(v.object({ name: v.string(), change: v.picklist(["moved", "missing"]) })),
    differenceCount: v.number(),
  }),
  kind("dates", { why: v.picklist(WHY_DATES), committedAt: time }),
]);

const status = v.union([
  v.object({ state: v.picklist(["current", "outdated"]), basis }),
  v.object({ state: v.literal("absent"), lacksContent: yes }),
  v.object({ state: v.literal("failed"), reason: v.picklist(SETBACKS), note: text }),
  v.object({ state: v.literal("saving"), stage: v.literal("visiting") }),
  v.object({ state: v.literal("unverified"), why: v.picklist(WHY_DATES) }),
  v.object({ state: v.literal("gone"), isTakenDown: yes }),
  v.object({ state: v.picklist(["elsewhere", "private", "empty"]) }),
]);

const version = v.variant("kind", [
  kind("unresolved", { why: v.picklist(UNRESOLVED) }),
  kind("resolved", {
    commit: v.string(),
    by: v.picklist(["id", "tag", "branch"]),
    held: v.picklist(WHEREABOUTS),
    unsavedTag: text,
    namedAt: time,
    isDoubtful: flag,
    path: v.optional(v.object({ name: v.string(), is: v.picklist(PATH_OUTCOMES), commit: text })),
  }),
]);

const capture = v.object({
  origin: v.string(),
  date: v.number(),
  snapshot: v.string(),
  isPartial: yes,
  isMercurial: yes,
});

const remains = v.object({
  capture: v.optional(capture),
  later: v.optional(v.array(capture)),
  root: v.optional(swhid),
  wanted: v.optional(v.object({ path: v.string(), isThere: v.boolean() })),
  obstacle: v.optional(storedFailure),
});

export const worded = {
  notes: v.array(v.string()),
  caveats: v.array(v.object({ kind: v.string(), text: v.string() })),
};

const grounds = v.variant("kind", [
  kind("failure", { failure: storedFailure }),
  kind("unjudged", { why: v.picklist(["closed", "not-enabled", "no-repository"]) }),
  kind("object", { hasQualifiers: v.boolean() }),
  kind("repository", { status }),
  kind("version", { version }),
  kind("remains", { remains: v.optional(remains), isSearchCut: yes, hasUnreadSpellings: yes }),
  kind("package", { package: packageFacts }),
  kind("deposit", { why: v.picklist(DEPOSIT_GROUNDS) }),
  kind("set-aside", { why: v.picklist(WHY_SET_ASIDE) }),
  kind("worded", worded),
]);

const caveat = v.union([
  kind("default-branch", { isWiki: v.boolean() }),
  kind("other-version", { why: v.picklist(["renamed", "no-branch"]), asked: v.string() }),
  kind("other-version", {
    why: v.picklist(["unconfirmed", "older", "missing", "ambiguous"]),
    asked: text,
    archivedAt: v.number(),
  }),
  kind("moved-tag", { tag: v.string(), archived: swhid, archivedAt: v.number() }),
  kind("moved-tag", { tag: v.string(), given: v.picklist(GIVEN_FOR_MOVED_TAG) }),
  kind("replaced", { createdAt: v.number(), original: v.optional(capture) }),
  kind("attachment", {}),
  kind("submodules", { submodules: v.array(v.object({ path: v.string(), link: text })) }),
  kind("lfs", { isPointer: v.boolean() }),
]);

export const confirmed: v.GenericSchema<Confirmed[]> = v.array(
  v.object({
    key: v.string(),
    record: v.optional(
      v.object({
        url: v.string(),
        origin: v.string(),
        isPublic: v.boolean(),
        mayHideCode: flag,
        vcs: v.optional(vcs),
        changedAt: time,
        createdAt: time,
        empty: v.optional(v.union([v.boolean(), v.literal("perhaps")])),
        sha256: flag,
        defaultBranch: text,
        gitUrl: text,
      }),
    ),
  }),
);

/** The fields that were data in release 1.1 too. */
export const facts = {
  state: v.picklist(STATES),
  checkedAt: v.number(),
  archivedAt: time,
  changedAt: time,
  link: text,
  repository: text,
  copy: text,
  swhid: text,
  rescue: v.optional(v.picklist(["exact", "near", "none"])),
  save: v.optional(saveOrder),
};

export const storedFinding: v.GenericSchema<unknown, Finding> = v.object({
  ...facts,
  refs: text,
  grounds,
  caveats: v.array(caveat),
  open: v.array(v.object({ about: v.picklist(QUESTIONS), failure: storedFailure })),
  swhidOf: v.optional(v.picklist(SWHID_OF)),
  wanted: v.optional(wanted),
  derivation: v.optional(derivation),
  deposit: v.optional(depositFacts),
  confirmed: v.optional(confirmed),
});
