import type { RefKind } from "../forges/scene.ts";
import { HEADS, TAGS } from "../git/listing.ts";

export interface Split {
  name: string;
  /** The full ref names that `name` may stand for. */
  refs: string[];
  path: string;
}

const DEEPEST_REF = 20;

/** Every way to read `a/b/c` as a ref and a path, the longest ref first. */
export function splits(refAndPath: string, refKind: RefKind | undefined): Split[] {
  const segments = refAndPath.split("/");
  const prefixes = { branch: [HEADS], tag: [TAGS], commit: [], any: [HEADS, TAGS] }[refKind ?? "any"];
  return segments
    .slice(0, DEEPEST_REF)
    .map((_, index) => {
      const name = segments.slice(0, index + 1).join("/");
      const isFull = name === "HEAD" || name.startsWith(HEADS) || name.startsWith(TAGS);
      return {
        name,
        refs: isFull ? [name] : prefixes.map((prefix) => prefix + name),
        path: segments.slice(index + 1).join("/"),
      };
    })
    .reverse();
}
