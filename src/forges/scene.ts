export type RefKind = "branch" | "tag" | "commit";

/** What a repository's page shows, as far as its address tells. */
export type Scene =
  | { kind: "home" }
  /** Ref names may hold slashes, so only the repository's refs can tell where the path begins. */
  | { kind: "code"; refAndPath: string; refKind?: RefKind; lines?: string }
  | { kind: "commit"; name: string }
  | { kind: "release"; tag: string };

/** Reads `#L3-L9`, `#L3-9` and `#L3C2-L9C7`. */
export const L_LINES = /^#L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/i;

/** `fragment` captures the first line and, optionally, the last. */
function selectedLines(address: URL, fragment: RegExp): string | undefined {
  const [, first, last = first] = fragment.exec(address.hash) ?? [];
  const [from = 0, to = 0] = [Number(first), Number(last)].sort((left, right) => left - right);
  if (!(from >= 1 && Number.isSafeInteger(to))) return undefined;
  return from === to ? `${from}` : `${from}-${to}`;
}

interface Grammar {
  /** Each captures a ref, or for `code` a ref and a path. They are tried in the order commit, release, code. */
  commit: RegExp;
  release: RegExp;
  code: RegExp;
  lines: RegExp;
}

export function readScene(grammar: Grammar, rest: string, address: URL, refKind?: RefKind): Scene | undefined {
  const name = grammar.commit.exec(rest)?.[1];
  if (name) return { kind: "commit", name };
  const tag = grammar.release.exec(rest)?.[1];
  if (tag) return { kind: "release", tag };
  const refAndPath = grammar.code.exec(rest)?.[1];
  return refAndPath ? { kind: "code", refAndPath, refKind, lines: selectedLines(address, grammar.lines) } : undefined;
}
