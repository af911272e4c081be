export const OBJECT_KINDS = ["cnt", "dir", "rev", "rel", "snp"] as const;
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
