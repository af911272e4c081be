export type RefKind = "branch" | "tag" | "commit";

/** What a repository's page shows, as far as its address tells. */
export type Scene =
  | { kind: "home" }
  /** Any other page that names no one version. */
  | { kind: "unversioned"; path?: string; lines?: string; isAttachment?: true }
  | { kind: "wiki" }
  /** Ref names may hold slashes, so only the repository's refs can tell where the path begins. */
  | { kind: "code"; refAndPath: string; refKind?: RefKind; lines?: string }
  /** The address itself tells the ref from the path. Of several names, the first that exists is meant. */
  | { kind: "tree"; names: [string, ...string[]]; path: string; refKind?: RefKind; lines?: string }
  /** `isUnproven`: the id is not from the address, and has yet to be shown to be this repository's. */
  | { kind: "commit"; name: string; isUnproven?: boolean }
  | { kind: "release"; tag: string; isAttachment?: true };

/** Reads `#L3-L9`, `#L3-9` and `#L3C2-L9C7`. In lower case, such an anchor is a heading's. */
export const L_LINES = /^#L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;

/** The endings of a version's download, for use in a pattern. */
export const PACKED = String.raw`\.(?:zip|bundle|tgz|tar(?:\.(?:gz|bz2|xz|lz|zst))?)(?:\.asc)?`;

/** `fragment` captures the first line and, optionally, the last. */
export function selectedLines(address: URL, fragment: RegExp): string | undefined {
  if (!address.hash) return undefined;
  const [, first, last = first] = fragment.exec(address.hash) ?? [];
  const [from = 0, to = 0] = [Number(first), Number(last)].sort((left, right) => left - right);
  if (!(from >= 1 && Number.isSafeInteger(to))) return undefined;
  return from === to ? `${from}` : `${from}-${to}`;
}

/** A path at a ref, or on the default branch where the address names no ref. */
export function treeAt(name: string | null | undefined, path = "", lines?: string, refKind?: RefKind): Scene {
  return name ? { kind: "tree", names: [name], path, refKind, lines } : { kind: "unversioned", path, lines };
}

type Routes = RegExp | RegExp[];

/** A forge's routes below a repository, tried in this order. */
export interface Grammar {
  wiki?: Routes;
  /** Captures a commit's name. */
  commit?: Routes;
  /** Captures a tag. */
  release?: Routes;
  /** A file that was uploaded beside the repository, and is no part of it. */
  attachment?: Routes;
  /** Captures a ref and then, if there is one, a path. */
  tree?: Routes;
  /** Captures a ref and a path as one. */
  code?: Routes;
  lines: RegExp;
  /** Where `lines` fits a heading's anchor too: whether the page shows a document with headings, and not its source. */
  isRendered?(rest: string, address: URL): boolean;
}

export function readScene(grammar: Grammar, rest: string, address: URL, refKind?: RefKind): Scene | undefined {
  function captured(routes: Routes = []): RegExpExecArray | undefined {
    for (const route of routes instanceof RegExp ? [routes] : routes) {
      const found = route.exec(rest);
      if (found) return found;
    }
    return undefined;
  }
  if (captured(grammar.wiki)) return { kind: "wiki" };
  const name = captured(grammar.commit)?.[1];
  if (name) return { kind: "commit", name };
  const tag = captured(grammar.release)?.[1];
  if (captured(grammar.attachment))
    return tag ? { kind: "release", tag, isAttachment: true } : { kind: "unversioned", isAttachment: true };
  if (tag) return { kind: "release", tag };
  const isHeading = !/[A-Z]/.test(address.hash) && grammar.isRendered?.(rest, address);
  const lines = isHeading ? undefined : selectedLines(address, grammar.lines);
  const [, ref, path] = captured(grammar.tree) ?? [];
  if (ref) return treeAt(ref, path, lines, refKind);
  const refAndPath = captured(grammar.code)?.[1];
  return refAndPath ? { kind: "code", refAndPath, refKind, lines } : undefined;
}

/** The version that a scene names, with any path, for a sentence or a table. Nothing if it names none. */
export function wordsOf(scene: Scene): string | undefined {
  switch (scene.kind) {
    case "code":
      return scene.refAndPath;
    case "tree":
      return scene.path ? `${scene.names[0]}/${scene.path}` : scene.names[0];
    case "commit":
      return scene.name;
    case "release":
      return scene.tag;
    default:
      return undefined;
  }
}
