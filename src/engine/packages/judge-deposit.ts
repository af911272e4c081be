// A deposit is judged by its record: by the repository and tag that this names, and by its own SWHID.

import { readDepositSwhid } from "../../archive/find-swhids.ts";
import { originLink, permalink } from "../../archive/links.ts";
import { lastPackageCopy } from "../../archive/packages.ts";
import { objectsIn } from "../../archive/swhid.ts";
import { isPostponed, ok, type Result } from "../../base/net/result.ts";
import { repositoryAmong } from "../../forges/links.ts";
import { wordsOf } from "../../forges/scene.ts";
import type { Site } from "../../forges/sites.ts";
import type { DepositRecord, DepositRegistry } from "../../registries/registry.ts";
import type { Pointed } from "../../registries/table.ts";
import type { Clients } from "../check/clients.ts";
import { type Finding, type Judgement, judged, judgedByFailure } from "../judge/finding.ts";
import type { RowClients } from "../judge/inquiry.ts";
import type { Cited, Derivation, VersionRequest } from "../versions/cited.ts";
import { contradictsTag } from "../versions/derive.ts";
import { byMostPrecise, type Outcome } from "../versions/most-precise.ts";
import { namesBranch } from "../versions/readings.ts";
import { askRegistry } from "./ask-registry.ts";
import type { DepositFacts } from "./facts.ts";

/** The usual verdict on a link to a repository. */
export type JudgeCode = (link: string, wanted: VersionRequest | undefined) => Promise<Finding>;

/** The record's SWHID if the archive holds its object, and with its qualifiers if it holds theirs too. */
async function confirmed(
  { known }: Clients,
  { swhid: written = "" }: DepositRecord,
): Promise<Result<string | undefined>> {
  const read = readDepositSwhid(written);
  if (!read.ok) return ok(undefined);
  const objects = objectsIn(read.value);
  const held = await known(objects);
  if (!held.ok) return held;
  const [core = ""] = objects;
  if (!held.value.has(core)) return ok(undefined);
  return ok(objects.every((each) => held.value.has(each)) ? read.value : core);
}

/** Qualifiers stay only if they name the deposit's own origin, and the archive has visited that. */
async function inOwnContext({ archive }: Clients, swhid: string, origin: string | undefined): Promise<string> {
  const [core = swhid, ...qualifiers] = swhid.split(";");
  const copy = origin && qualifiers.includes(`origin=${origin}`) ? await lastPackageCopy(archive, origin) : undefined;
  return copy?.ok && copy.value ? swhid : core;
}

/** A release on GitHub is deposited in a folder `owner-name-1a2b3c4`, whose digits begin the id that its tag held. */
function idStartOf({ swhid = "" }: DepositRecord, repository: string): string | undefined {
  const [, folder = "", digits] = /;path=\/?(.+)-([0-9a-f]{7})\/?$/.exec(swhid) ?? [];
  return folder.toLowerCase() === repository.toLowerCase().split("/").slice(-2).join("-") ? digits : undefined;
}

/** A DOI for one version fixes it, as a tag in an address does. One for all versions leaves it to what else is said. */
function codeOf(record: DepositRecord, sites: readonly Site[], isConcept: boolean, wanted: VersionRequest | undefined) {
  const named = repositoryAmong(record.links, sites);
  if (!named) return undefined;
  if (isConcept) return { link: named.repository, wanted };
  const deposited = { at: record.createdAt, idStart: idStartOf(record, named.repository) };
  const choice = wanted?.choice?.kind === "present" ? wanted.choice : undefined;
  if (wordsOf(named.scene) !== undefined && !namesBranch(named.scene))
    return { link: named.link, wanted: { cited: wanted?.cited, choice, deposited } };
  const cited = record.version ? { versions: [record.version] } : wanted?.cited;
  return {
    link: named.link,
    wanted: { ...wanted, cited, deposited: wanted?.choice ? undefined : deposited },
    stated: record.version,
  };
}

/** What an entry states that the DOI of one version rules out. */
function contradicted(
  { version, title }: DepositRecord,
  cited: Cited | undefined,
  swhid = "",
): Derivation["passedOver"] {
  const commit = cited?.isLoose ? undefined : cited?.commit;
  if (commit && swhid.startsWith("swh:1:rev:") && !swhid.startsWith(`swh:1:rev:${commit}`)) return ["commit"];
  return version && contradictsTag(cited, version, title) ? ["version"] : [];
}

/** How the record's own files come to be the version that is asked for, if they are. A concept has only its newest at hand. */
async function derivationOfOwn(
  record: DepositRecord,
  isConcept: boolean,
  wanted: VersionRequest = {},
): Promise<Derivation | undefined> {
  if (!isConcept) return { from: "address", passedOver: contradicted(record, wanted.cited) };
  const { version = "", title } = record;
  const onlyIf = async (isMeant: boolean) => ok<Outcome<never>>(isMeant ? {} : { unfound: "no-release" });
  const derived = await byMostPrecise<string>(
    {
      chosen: ({ kind }) => onlyIf(kind === "newest"),
      version: async (versions) =>
        contradictsTag({ versions }, version, title) ? onlyIf(false) : ok({ found: version }),
      dated: () => onlyIf(false),
    },
    wanted,
  );
  return derived.ok && !derived.value.derivation.unfound ? derived.value.derivation : undefined;
}

export async function judgeDeposit(
  clients: RowClients,
  sites: readonly Site[],
  { registry, name: id }: Pointed<DepositRegistry>,
  wanted: VersionRequest | undefined,
  judgeCode: JudgeCode,
): Promise<Judgement> {
  const answer = clients.noting("record", await askRegistry(clients.http, registry.record(id)));
  if (!answer.ok) return judgedByFailure(answer.failure);
  const record = answer.value;
  if (typeof record === "string") return judged("gone", { kind: "deposit", why: record });

  const isConcept = record.id !== id;
  const { title, type, version } = record;
  const code = codeOf(record, sites, isConcept, wanted);
  const deposit: DepositFacts = { registry: registry.name, title, type, version, isConcept, code: code?.link };
  if (!code && type !== "software") return { ...judged("idle", { kind: "set-aside", why: "not-software" }), deposit };

  const ofOwn = record.swhid ? await derivationOfOwn(record, isConcept, wanted) : undefined;
  const [ofCode, own] = await Promise.all([
    code && judgeCode(code.link, code.wanted),
    ofOwn && confirmed(clients, record),
  ]);
  const moved = ofCode?.caveats.find((caveat) => "given" in caveat);
  const isOwnHeld = own?.ok ? own.value !== undefined : undefined;
  const told = { ...deposit, codeState: ofCode?.state, isOwnHeld, isTagMoved: moved && true };
  const isCodeEnough =
    ofCode?.state === "current" &&
    !ofCode.caveats.some(({ kind }) => kind === "replaced") &&
    (isConcept || ofCode.swhidOf === "named") &&
    (!moved || moved.given === "deposited");
  if (own?.ok && own.value && !isCodeEnough) {
    // While the code's verdict is only put off, this answer is for the meantime, and worth no request.
    const isInterim = ofCode?.open.some(({ about, failure }) => about === "contents" && isPostponed(failure));
    const swhid = await inOwnContext(clients, own.value, isInterim ? undefined : record.origin);
    return {
      ...judged("current", { kind: "deposit", why: "held" }),
      deposit: told,
      repository: ofCode?.repository,
      save: ofCode?.save,
      swhid,
      swhidOf: ofOwn?.from === "address" || ofOwn?.from === "version" ? "named" : "newest",
      derivation: ofOwn,
      copy: permalink(swhid),
    };
  }
  const byRecord = code?.stated && {
    stated: code.stated,
    passedOver: contradicted(record, wanted?.cited, ofCode?.swhid),
  };
  if (ofCode)
    return { ...ofCode, derivation: ofCode.derivation && { ...ofCode.derivation, ...byRecord }, deposit: told };
  if (own?.ok === false) return { ...judgedByFailure(own.failure), deposit: told };

  // Only the registry knows which of the deposits under one origin a version is.
  const copy = record.origin ? await lastPackageCopy(clients.archive, record.origin) : ok(undefined);
  if (!copy.ok) return { ...judgedByFailure(copy.failure), deposit: told };
  return copy.value
    ? {
        ...judged("unverified", { kind: "deposit", why: "other-deposit" }),
        deposit: told,
        archivedAt: copy.value.date,
        copy: originLink("directory", copy.value.origin),
      }
    : { ...judged("absent", { kind: "deposit", why: "no-code" }), deposit: told };
}
