import type { Archive } from "../archive/client.ts";
import { qualifiedSwhid, type Swhid } from "../archive/swhid.ts";
import { ok, type Result } from "../net/result.ts";
import type { Citable } from "../resolve/citation.ts";
import { plainAddress } from "./formats.ts";

export interface Bibtex {
  entry: string;
  /** Whether the repository's own citation metadata made the entry, and if not, why. */
  metadata: "used" | "missing" | "malformed";
}

export interface Work {
  name: string;
  url: string;
}

/** BibTeX counts even escaped braces, so those are written as commands. */
const TEX_COMMANDS: Record<string, string> = {
  "\\": "textbackslash",
  "{": "textbraceleft",
  "}": "textbraceright",
  "~": "textasciitilde",
  "^": "textasciicircum",
};

function escapeTex(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[\\{}~^#$%&_]/g, (character) => {
    const command = TEX_COMMANDS[character];
    return command ? `\\${command}{}` : `\\${character}`;
  });
}

/** Known facts only. In particular no author: who owns an account is not who wrote the software. */
export function minimalEntry(
  { name, url }: Work,
  { release, committedAt }: Pick<Citable, "release" | "committedAt">,
  swhid: Swhid,
): string {
  const fields = {
    title: `{${escapeTex(name)}}`,
    version: release && escapeTex(release.tag),
    date: committedAt === undefined ? undefined : new Date(committedAt).toISOString().slice(0, 10),
    url: plainAddress(url),
    swhid: plainAddress(qualifiedSwhid(swhid)),
  };
  const lines = Object.entries(fields).flatMap(([field, value]) => (value ? [`  ${field} = {${value}},`] : []));
  const key = `${name.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "") || "software"}-${swhid.id.slice(0, 7)}`;
  return [`@software{${key},`, ...lines, "}"].join("\n");
}

export async function bibtexFor(archive: Archive, work: Work, citable: Citable, swhid: Swhid): Promise<Result<Bibtex>> {
  const reply = await archive.citation(qualifiedSwhid(swhid));
  if (reply.ok && reply.value) return ok({ entry: reply.value.content.trim(), metadata: "used" });
  if (!reply.ok && !(reply.failure.kind === "unreachable" && reply.failure.status === 400)) return reply;
  return ok({ entry: minimalEntry(work, citable, swhid), metadata: reply.ok ? "missing" : "malformed" });
}
