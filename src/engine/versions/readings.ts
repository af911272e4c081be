import { HEADS, TAGS } from "../../base/git/listing.ts";
import type { RefKind, Scene } from "../../forges/scene.ts";

/** One way to read an address as a version's name and a path. */
export interface Reading {
  name: string;
  /** The full ref names that `name` may stand for. None if it can only be a commit's id. */
  refs: string[];
  path: string;
  mayBeId: boolean;
}

export const USUAL_DEFAULTS = ["master", "main", "trunk"];

const DEEPEST_REF = 20;
const PREFIXES = { branch: [HEADS], tag: [TAGS], commit: [], any: [HEADS, TAGS] };

function reading(name: string, path: string, refKind: RefKind | undefined): Reading {
  const isFull = name === "HEAD" || /^refs\/[^/]+\/./.test(name);
  const refs = isFull ? [name] : PREFIXES[refKind ?? "any"].map((prefix) => prefix + name);
  // Git also takes `tags/v1` for `refs/tags/v1`.
  if (!refKind && /^(?:heads|tags|pull)\/./.test(name)) refs.push(`refs/${name}`);
  return { name, refs, path, mayBeId: /^[0-9a-f]{4,40}$/i.test(name) && refKind !== "branch" };
}

function splits(refAndPath: string, refKind: RefKind | undefined): Reading[] {
  const segments = refAndPath.split("/");
  const shortest = /^refs\/(?:heads|tags)\/./.test(refAndPath) ? 3 : 1;
  return segments
    .slice(shortest - 1, DEEPEST_REF)
    .map((_, extra) =>
      reading(segments.slice(0, shortest + extra).join("/"), segments.slice(shortest + extra).join("/"), refKind),
    );
}

/** Every way to read a scene, the shortest name first. One that names no version is read as the default branch. */
export function readingsOf(scene: Scene): Reading[] {
  switch (scene.kind) {
    case "home":
    case "wiki":
      return [reading("HEAD", "", undefined)];
    case "unversioned":
      return [reading("HEAD", bare(scene.path ?? ""), undefined)];
    case "commit":
      return [reading(scene.name, "", scene.isUnproven ? "commit" : undefined)];
    case "release":
      return [reading(scene.tag, "", "tag")];
    case "tree":
      return scene.names.map((name) => reading(name, bare(scene.path), scene.refKind));
    case "code":
      return splits(scene.refAndPath, scene.refKind);
  }
}

const bare = (path: string): string => path.split("/").filter(Boolean).join("/");

/** The shortest name that a scene can give a branch. */
export const branchIn = (scene: Scene): string | undefined =>
  readingsOf(scene)[0]
    ?.refs.find((ref) => ref.startsWith(HEADS))
    ?.slice(HEADS.length);

/** Whether a scene says that its name is a branch's, or leaves that open and has nothing like a version's number in it. */
export function namesBranch(scene: Scene): boolean {
  const [first] = readingsOf(scene);
  if (!first || scene.kind === "commit" || branchIn(scene) === undefined) return false;
  // What follows may be a path, or the rest of a name such as `release/1.2`.
  const mayBeNumbered = /\d/.test(first.name) || (scene.kind === "code" && /^(?:v?\d|[^/]*\d\.\d)/i.test(first.path));
  return first.refs.length === 1 || !mayBeNumbered;
}

/** In Mercurial, `tip` and `default` are no versions: they name the main line. Heptapod calls it `branch/default`. */
export function asInMercurial(scene: Scene): Scene {
  const main = readingsOf(scene).find(({ name }) => ["tip", "default", "branch/default"].includes(name));
  if (!main) return scene;
  return main.path
    ? { kind: "unversioned", path: main.path, lines: "lines" in scene ? scene.lines : undefined }
    : { kind: "home" };
}
