// The links that only the archive is asked about: SWHIDs, its own pages, and on request those that are gone.

import type { OriginView } from "../../archive/browse-links.ts";
import type { Archive } from "../../archive/client.ts";
import { copiesUnder, copyOf, SEARCH_CUT } from "../../archive/copies.ts";
import { findVisit } from "../../archive/find-visit.ts";
import type { Capture } from "../../archive/history.ts";
import { permalink } from "../../archive/links.ts";
import { qualifiedSwhid, type Swhid } from "../../archive/swhid.ts";
import { ok, type Result } from "../../base/net/result.ts";
import type { ClosedRepository } from "../../forges/closed.ts";
import { type Scene, treeAt } from "../../forges/scene.ts";
import type { Clients } from "../check/clients.ts";
import { rescue as findRemains, isFound, type Remains, type Rescued, remainsIn, remainsOf } from "../cite/rescue.ts";
import type { Caveat, Replaced } from "../versions/caveat.ts";
import type { VersionRequest } from "../versions/cited.ts";
import { wantsAnything } from "../versions/derive.ts";
import type { Ground } from "../versions/ground.ts";
import { Resolver } from "../versions/resolver.ts";
import { type Judgement, judged, judgedByFailure } from "./finding.ts";

export async function judgeSwhid({ known }: Clients, swhid: string): Promise<Judgement> {
  const [core = ""] = swhid.split(";");
  const held = await known([core]);
  if (!held.ok) return judgedByFailure(held.failure);
  const grounds = { kind: "object", hasQualifiers: swhid !== core } as const;
  return held.value.has(core)
    ? { ...judged("current", grounds), swhid, swhidOf: "named", copy: permalink(swhid) }
    : judged("absent", grounds);
}

/** Only that very thing gets an identifier. */
function judgeRemains(remains: Rescued): Judgement {
  if (!remains || remains === SEARCH_CUT)
    return { ...judged("gone", { kind: "remains", hasUnreadSpellings: remains ? true : undefined }), rescue: "none" };
  const { capture, later, link, root, wanted, caveats, obstacle, isPinned, derivation } = remains;
  const isExact =
    !derivation?.unfound && !caveats.some(({ kind }) => kind === "other-version") && wanted?.isThere !== false;
  const swhid: Swhid | undefined = root?.anchor
    ? { kind: "rev", id: root.anchor, origin: root.origin, visit: root.visit }
    : capture && { kind: "snp", id: capture.snapshot, origin: capture.origin };
  return {
    ...judged("gone", { kind: "remains", remains: { capture, later, root, wanted, obstacle } }),
    caveats: caveats.filter((caveat) => caveat.kind !== "default-branch" || caveat.isWiki),
    archivedAt: capture?.date,
    copy: link,
    rescue: isExact ? "exact" : "near",
    derivation,
    ...(isExact &&
      swhid && { swhid: qualifiedSwhid(swhid), swhidOf: derivation?.dating ? "dated" : isPinned ? "named" : "newest" }),
  };
}

/** A link stays `gone`, whatever the archive has of it. */
export function judgeRescue(found: Result<Rescued>): Judgement {
  return found.ok ? judgeRemains(found.value) : { ...judgedByFailure(found.failure), state: "gone" };
}

/** A link whose address has passed to another repository, judged by the one that had it first. */
export async function judgeOriginal(
  ground: Ground,
  scene: Scene,
  replaced: Replaced,
  wanted: VersionRequest | undefined,
): Promise<Judgement> {
  const found = await remainsIn(ground, scene, { wanted });
  if (!found.ok) return judgedByFailure(found.failure);
  const { rescue: _, ...judgement } = judgeRemains(found.value);
  return { ...judgement, state: "unverified", caveats: [replaced, ...judgement.caveats] };
}

export async function rescueClosed(
  archive: Archive,
  closed: ClosedRepository,
  wanted?: VersionRequest,
): Promise<Judgement> {
  const { origins, scene, relatives: [relative, ...others] = [] } = closed;
  const own = await findRemains(archive, origins, scene, "gone", { wanted });
  if (!own.ok || isFound(own.value) || !relative) return judgeRescue(own);
  const near = await findRemains(archive, [relative, ...others], scene, "gone", { wanted });
  if (!near.ok) return judgeRescue(near);
  if (!isFound(near.value) || !near.value.capture) return judgeRemains(near.value ?? own.value);
  return judgeRemains(asUnconfirmed(near.value, near.value.capture));
}

function asUnconfirmed(remains: Remains, { date }: Capture): Remains {
  const { caveats } = remains;
  const other: Caveat = { kind: "other-version", why: "unconfirmed", archivedAt: date };
  return caveats.some(({ kind }) => kind === other.kind) ? remains : { ...remains, caveats: [...caveats, other] };
}

function sceneOf({ version, path }: OriginView): Scene {
  if (!version) return path ? { kind: "unversioned", path } : { kind: "home" };
  const refKind = ({ revision: "commit", release: "tag", branch: "branch" } as const)[version.by];
  return treeAt(version.value, path, undefined, refKind);
}

async function remainsInView(archive: Archive, view: OriginView): Promise<Result<Remains | null>> {
  const { origin, visit } = view;
  const found = visit && (await findVisit(archive, origin, visit));
  if (found?.ok === false) return found;
  const [picked] = copyOf(origin, found?.value ?? null);
  const copies = picked ? ok([picked]) : await copiesUnder(archive, [origin]);
  if (!copies.ok) return copies;

  const nearest = await new Resolver(archive, sceneOf(view), "gone", copies.value).nearest();
  if (!nearest.ok) return nearest;
  const remains = remainsOf(nearest, copies.value, view.version?.value);
  if (!remains.ok || !remains.value?.capture || !visit || view.version?.by === "revision") return remains;
  const { capture } = remains.value;
  return ok(
    capture.snapshot === picked?.snapshot
      ? { ...remains.value, isPinned: true }
      : asUnconfirmed(remains.value, capture),
  );
}

/** A link into the archive is sound if the archive has the visit and the version that it picks. */
export async function judgeView(archive: Archive, view: OriginView, wanted?: VersionRequest): Promise<Judgement> {
  const found = await (wantsAnything(wanted) && !view.visit && !view.version
    ? findRemains(archive, [view.origin], sceneOf(view), "gone", { wanted })
    : remainsInView(archive, view));
  if (!found.ok) return judgedByFailure(found.failure);
  const { rescue, ...judgement } = judgeRemains(found.value);
  if (rescue !== "exact") return { ...judgement, state: rescue === "near" ? "unverified" : "absent" };
  return { ...judgement, state: isFound(found.value) && found.value.capture ? "current" : "elsewhere" };
}
