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

/** The object itself, and then those of its qualifiers. */
export const objectsIn = (qualified = ""): string[] => qualified.match(/swh:1:\w{3}:\w{40}/g) ?? [];

/** Besides `;`, `%` and white space: whatever would end or bend the permalink that holds the SWHID. */
export const escapeQualifier = (value: string): string => value.replace(/[;%\s?#\\\p{Cc}]/gu, encodeURIComponent);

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

/** The reverse, for a SWHID that is known to be well formed. It drops the qualifiers that we never write. */
export function partsOfSwhid(qualified: string): Swhid {
  const [core = "", ...pairs] = qualified.split(";");
  const written = (name: string) => pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
  const qualifier = (name: string) =>
    new URLSearchParams(`q=${written(name)?.replace(/[+&]/g, encodeURIComponent) ?? ""}`).get("q") || undefined;
  return {
    kind: OBJECT_KINDS.find((kind) => core.includes(kind)) ?? "cnt",
    id: core.slice(-40),
    origin: qualifier("origin"),
    visit: qualifier("visit")?.slice(-40),
    anchor: /^swh:1:rev:(.*)/.exec(qualifier("anchor") ?? "")?.[1],
    path: qualifier("path")?.replace(/^\/|\/$/g, "") || undefined,
    lines: qualifier("lines"),
  };
}
