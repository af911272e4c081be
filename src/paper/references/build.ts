import type { Swhid } from "../../archive/swhid.ts";
import { namesMeaning } from "../../base/git/version-tags.ts";
import { fail, type Result } from "../../base/net/result.ts";
import { fromBase64 } from "../../base/text/base64.ts";
import { decodeFile } from "../../base/text/decode.ts";
import type { MetadataFile } from "../../engine/cite/metadata-file.ts";
import type { Citable } from "../../engine/versions/citation.ts";
import type { Metadata, MetadataProblem, VersionedDoi } from "./metadata.ts";
import { readCff } from "./read-cff.ts";
import { readCodemeta } from "./read-codemeta.ts";
import type { Reference } from "./reference.ts";

export function readMetadata(file: MetadataFile): Result<Metadata, MetadataProblem> {
  if ("problem" in file) return fail({ problem: file.problem });
  const text = decodeFile(fromBase64(file.base64));
  if (text === undefined) return fail({ problem: "encoding" });
  const read = file.name === "CITATION.cff" ? readCff(text) : readCodemeta(text);
  const isBlank = read.ok && !read.value.title && !read.value.paper && read.value.authors.length === 0;
  return isBlank ? fail({ problem: "shape" }) : read;
}

/** What is known without any file. */
export interface Facts extends Pick<Citable, "commit" | "committedOn" | "release" | "tags"> {
  /** The repository's own name, without its owner's. */
  name: string;
  url: string;
  swhid: Swhid;
}

/** The tag is at the file's own commit, so whatever stands before its number may be the project's name. */
const isSameVersion = (tag: string, stated: string | undefined): boolean =>
  stated !== undefined && namesMeaning(stated, [tag], /^.*(?=[-_/@]v?\d+\.)/i.exec(tag)?.[0] ?? "").length > 0;

/** Of several tags at one commit, the one that the file names, else the most exact: `v1.2.0` before `v1` and `latest`. */
function chooseTag(tags: string[], stated: string | undefined): string | undefined {
  const exactness = (tag: string) =>
    isSameVersion(tag, stated) ? 100 : (/\d+(?:\.\d+)*/.exec(tag)?.[0].split(".").length ?? 0);
  return tags.toSorted((left, right) => exactness(right) - exactness(left) || left.length - right.length)[0];
}

/** A file's DOI for one version stays in it through later ones, and would cite the wrong version there. */
const doiFor = (tag: string | undefined, dois: VersionedDoi[]): string | undefined =>
  (dois.find(({ version }) => tag !== undefined && isSameVersion(tag, version)) ?? dois.find(({ version }) => !version))
    ?.doi;

/** The account that a repository's path begins with. Nothing where the path begins with a folder of the forge's own. */
export function ownerIn(path: string): string | undefined {
  const [, owner] = /^(?:(?:datasets|spaces|forks?)\/)?~?([^/]+)\/./.exec(path) ?? [];
  return /^(?:p|pub|c?git|scm)$/.test(owner ?? "") ? undefined : owner;
}

export function buildReference(
  { name, url, swhid, commit, committedOn, release, tags }: Facts,
  metadata?: Metadata,
): Reference {
  const tag = release?.tag ?? chooseTag(tags, metadata?.version);
  // A file keeps its version and date through every later commit. Only a tag of that version shows them to be fresh.
  const fileIsFresh = tag !== undefined && isSameVersion(tag, metadata?.version);
  return {
    title: metadata?.title ?? name,
    authors: metadata?.authors.filter((author) => author !== undefined) ?? [],
    version: { name: tag ?? commit.slice(0, 7), isCommit: tag === undefined },
    date: (fileIsFresh && metadata?.date) || committedOn,
    licences: metadata?.licences ?? [],
    doi: doiFor(tag, metadata?.dois ?? []),
    url,
    swhid,
  };
}
