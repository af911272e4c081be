import { type OriginView, readBrowseLink, wordsOfView } from "../../archive/browse-links.ts";
import { ARCHIVE } from "../../archive/links.ts";
import { decodePath, trimAddress } from "../../base/text/addresses.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import { branchIn, namesBranch, readingsOf } from "../../engine/versions/readings.ts";
import { matchClosed } from "../../forges/closed.ts";
import { withoutGitSuffix } from "../../forges/grammar.ts";
import { guessSite } from "../../forges/guess.ts";
import { matchLink, pageAddress } from "../../forges/links.ts";
import type { Match, Place } from "../../forges/match.ts";
import { matchOwner } from "../../forges/owners.ts";
import { type Scene, wordsOf } from "../../forges/scene.ts";
import type { Site } from "../../forges/sites.ts";
import { type StandIn, standInFor } from "../../forges/stand-ins.ts";
import { matchRegistry, type Pointed, purlOf } from "../../registries/table.ts";
import type { Subject } from "../list/row.ts";

/** The name by which an address picks its version. `isSure`: it cannot be a branch's. */
export interface Pin {
  name: string;
  isSure: boolean;
}

/** A link that makes a row. */
export interface Classified {
  subject: Subject;
  pin?: Pin;
  /** What the address states without fixing a version: a download's number, or the day of a mirror's snapshot. */
  cited?: Cited;
  /** It leads to an issue, a pull request or the like, and not to code. */
  isDiscussion?: boolean;
}

const DISCUSSION =
  /\/(?:issues|pulls?|pull-requests?|merge[_-]requests|discussions|work_items|issue|tickets)(?:[/?#]|$)/;

function pinOf(scene: Scene): Pin | undefined {
  const [first] = readingsOf(scene);
  if (!first || wordsOf(scene) === undefined || namesBranch(scene)) return undefined;
  const isSure =
    branchIn(scene) === undefined ||
    scene.kind === "commit" ||
    /^(?:[0-9a-f]{7,}|v\d+\.\d.*|\d+\.\d+\.\d+)$/i.test(first.name);
  return first.name === "HEAD" ? undefined : { name: first.name, isSure };
}

/** Links that name the same version and path are one row, whatever their lines. So are all that name none. */
function repositoryRow(link: string, key: string, repository: string, scene: Scene, site?: Site): Classified {
  const version = wordsOf(scene);
  const refKind = "refKind" in scene && scene.refKind === "branch" ? "branch" : "";
  const part =
    version?.replace(/^refs\/(?:heads|tags)\//, "") ??
    (scene.kind === "wiki" ? "wiki:" : "path" in scene ? scene.path : "");
  return {
    subject: {
      id: [key, part && refKind, part, "isAttachment" in scene && "attachment"].filter(Boolean).join(" "),
      link,
      repository,
      version,
      site: site && { base: site.base, type: site.type },
    },
    pin: pinOf(scene),
    isDiscussion: scene.kind === "unversioned" && DISCUSSION.test(link.slice(repository.length - 1)),
  };
}

/** A page of the archive that picks no visit and no version stands for the repository that it shows, if that is on a forge. */
function archivePage(link: string, view: OriginView, known: readonly Site[]): ReturnType<typeof classify> {
  const version = wordsOfView(view);
  const shown = version === undefined ? classify(view.origin, known) : undefined;
  if (shown) return shown;
  const id = [ARCHIVE, view.origin, view.version?.by, version].join(" ");
  return {
    subject: { id, link, repository: withoutGitSuffix(view.origin), version },
    pin: version === undefined ? undefined : { name: version, isSure: true },
  };
}

const objectRow = (swhid: string) => ({ subject: { id: swhid.split(";")[0] ?? swhid, link: swhid } });

function registryRow(link: string, { registry, name, version, series, day, isGuess }: Pointed): Classified {
  if (registry.kind === "deposits")
    return { subject: { id: `doi:${registry.doi(name)}`, link, doi: registry.doi(name) } };
  const id = [purlOf(registry, registry.keyOf(name)), version, series, isGuess && `at ${new URL(link).host}`]
    .filter(Boolean)
    .join(" ");
  const named = version ?? series;
  return {
    subject: { id, link, package: purlOf(registry, name), version: named, isGuess },
    pin: named === undefined ? undefined : { name: named, isSure: true },
    cited: day === undefined ? undefined : { accessed: { written: day, days: [day] } },
  };
}

/** It keeps its own address, and shares the row of the repository that it most likely stands for. */
function standInRow(
  link: string,
  { links: [likeliest], isGuess, version }: StandIn,
  known: readonly Site[],
): Classified | undefined {
  const behind = onForge(likeliest, known);
  if (!behind || !("subject" in behind)) return undefined;
  const cited = version === undefined ? undefined : { versions: [version] };
  return { subject: Object.assign(behind.subject, { link, isGuess }), pin: behind.pin, cited };
}

/** What a link would be on the list: a row, an owner whose repositories can be listed, or nothing. */
export function classify(link: string, known: readonly Site[]): Classified | { owner: Place } | undefined {
  if (link.startsWith("swh:")) return objectRow(link);
  const browsed = readBrowseLink(link);
  if (browsed) return "swhid" in browsed ? objectRow(browsed.swhid) : archivePage(link, browsed, known);
  // A path in a repository can look like anything.
  const pointed = known.some(({ base }) => link.startsWith(base) && link[base.length] === "/")
    ? undefined
    : matchRegistry(link);
  if (pointed && !matchLink(link, known)) return registryRow(link, pointed);
  const standIn = standInFor(link);
  return standIn ? standInRow(link, standIn, known) : onForge(link, known);
}

/** What can follow a repository's name in a text without a space: punctuation, or a script that has no spaces. */
const AFTER_A_NAME = /^[^\p{sc=Latin}\d\s%_]|^\s+(?![\s\w])/u;

function onForge(link: string, known: readonly Site[]): ReturnType<typeof classify> {
  const closed = matchClosed(link);
  if (closed) return repositoryRow(link, closed.url.toLowerCase(), closed.url, closed.scene);

  const address = pageAddress(link, known);
  if (!address) return undefined;
  const { origin } = address;
  const isKnown = known.some(({ base }) => base.startsWith(origin));
  const guess = isKnown ? undefined : guessSite(address);
  if (!isKnown && !guess) return undefined;
  const sites = guess ? [guess] : known;
  const rowOf = (reading: string, match: Match | undefined) =>
    match && repositoryRow(reading, match.repository.key, match.repository.url, match.scene, match.site);
  // A name that is cut anywhere else could be another repository's.
  const plain = /^[\w:/.~+-]*/.exec(link)?.[0] ?? "";
  const shorter =
    plain.endsWith("/") || AFTER_A_NAME.test(decodePath(link.slice(plain.length))) ? trimAddress(plain) : link;
  const row = rowOf(link, matchLink(address, sites)) ?? (shorter !== link && rowOf(shorter, matchLink(shorter, sites)));
  if (row) return row;
  const owner = guess ? undefined : matchOwner(address, sites);
  return owner && { owner };
}

export type Classifier = (link: string) => ReturnType<typeof classify>;

const MAX_REMEMBERED = 5000;

/** A document repeats its links, as a footer does on every page. Past the limit it starts afresh, so the latest are kept. */
export function classifierFor(known: readonly Site[]): Classifier {
  const kinds = new Map<string, ReturnType<Classifier>>();
  return (link) => {
    if (kinds.has(link)) return kinds.get(link);
    if (kinds.size >= MAX_REMEMBERED) kinds.clear();
    const kind = classify(link, known);
    kinds.set(link, kind);
    return kind;
  };
}
