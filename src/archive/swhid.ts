import { fail, ok, type Result } from "../net/result.ts";

const OBJECT_KINDS = ["cnt", "dir", "rev", "rel", "snp"] as const;
export type ObjectKind = (typeof OBJECT_KINDS)[number];

export interface Swhid {
  kind: ObjectKind;
  id: string;
  origin?: string;
  /** A snapshot's id. */
  visit?: string;
  /** A commit's id. */
  anchor?: string;
  /** From the anchor's root, without the leading slash. */
  path?: string;
  /** `12` or `12-20`. */
  lines?: string;
}

export const coreSwhid = ({ kind, id }: Pick<Swhid, "kind" | "id">): string => `swh:1:${kind}:${id}`;

/** Besides `;`, `%` and white space: whatever would end or bend the permalink that holds the SWHID. */
const escapeQualifier = (value: string): string => value.replace(/[;%\s?#\\\p{Cc}]/gu, encodeURIComponent);

export function qualifiedSwhid(swhid: Swhid): string {
  const { kind, origin, visit, anchor, path, lines } = swhid;
  return [
    coreSwhid(swhid),
    origin && `origin=${escapeQualifier(origin)}`,
    origin && visit && `visit=${coreSwhid({ kind: "snp", id: visit })}`,
    anchor && `anchor=${coreSwhid({ kind: "rev", id: anchor })}`,
    path && `path=/${escapeQualifier(path)}${kind === "dir" ? "/" : ""}`,
    kind === "cnt" && lines && `lines=${lines}`,
  ]
    .filter(Boolean)
    .join(";");
}

export interface SwhidProblem {
  problem: "scheme" | "version" | "kind" | "length" | "digits" | "qualifier" | "qualifier-value" | "misplaced";
  part: string;
}

const QUALIFIERS = new Map([
  ["origin", /^[a-z][a-z0-9+.-]*:./i],
  ["visit", /^swh:1:snp:[0-9a-f]{40}$/],
  ["anchor", /^swh:1:(dir|rev|rel|snp):[0-9a-f]{40}$/],
  ["path", /^\//],
  ["lines", /^\d+(-\d+)?$/],
  ["bytes", /^\d+(-\d+)?$/],
]);

/** Reads a SWHID as people select it: broken across lines, in quotes or brackets, or inside its permalink. */
export function readSwhid(selection: string): Result<string, SwhidProblem> {
  const joined = selection.slice(0, 4000).replace(/[\s\u00ad\u200b]/g, "");
  const start = joined.search(/swh:/i);
  if (start < 0) return fail({ problem: "scheme", part: selection.trim().slice(0, 60) });
  const [rawCore = "", ...qualifiers] = withoutClosingPunctuation(joined.slice(start)).split(";");
  const core = rawCore.toLowerCase().replace(/\/$/, "");
  const [, version = "", kind = "", ...idParts] = core.split(":");
  const id = idParts.join(":");
  if (version !== "1") return fail({ problem: "version", part: version });
  if (!OBJECT_KINDS.some((known) => known === kind)) return fail({ problem: "kind", part: kind });
  const stray = /[^0-9a-f]/u.exec(id)?.[0];
  if (stray) return fail({ problem: "digits", part: stray });
  if (id.length !== 40) return fail({ problem: "length", part: String(id.length) });

  for (const qualifier of qualifiers) {
    const [name = ""] = qualifier.split("=");
    const form = QUALIFIERS.get(name);
    if (!form) return fail({ problem: "qualifier", part: name });
    if (!form.test(qualifier.slice(name.length + 1))) return fail({ problem: "qualifier-value", part: qualifier });
    if ((name === "lines" || name === "bytes") && kind !== "cnt") return fail({ problem: "misplaced", part: name });
  }
  return ok([core, ...qualifiers].join(";"));
}

function withoutClosingPunctuation(text: string): string {
  let end = text.length;
  while (end > 0 && ".,;)]}>\"'”’»".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
