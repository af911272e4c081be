import { expect, test } from "vitest";
import { matchAddress } from "../../../src/forges/match.ts";
import { builtInSites } from "../../../src/forges/sites.ts";

const sceneOf = (address) => matchAddress(`https://${address}`, builtInSites).scene;

test.each([
  ["github.com/a/b/issues/4", { kind: "unversioned" }],
  ["github.com/a/b/commits/main", { kind: "code", refAndPath: "main" }],
  ["github.com/a/b/pull/4/commits/1a2b3c4", { kind: "commit", name: "1a2b3c4" }],
  ["github.com/a/b/releases/tag/v%2F1", { kind: "release", tag: "v/1" }],
  ["github.com/a/b/blob/main/100%25%20%C3%A9.txt", { kind: "code", refAndPath: "main/100% é.txt" }],
  ["github.com/a/b/blob/main/100%.txt", { kind: "code", refAndPath: "main/100%.txt" }],
  ["gitlab.com/a/b/c/-/tree/v1?ref_type=tags", { kind: "code", refAndPath: "v1", refKind: "tag" }],
  ["gitlab.com/a/b/-/releases/new", { kind: "unversioned" }],
  ["gitlab.com/a/b/-/tags/v1", { kind: "release", tag: "v1" }],
  ["bitbucket.org/a/b/commits/1a2b3c4", { kind: "commit", name: "1a2b3c4" }],
  ["codeberg.org/a/b/src/branch/fix/x/a.c", { kind: "code", refAndPath: "fix/x/a.c", refKind: "branch" }],
  ["git.sr.ht/~a/b/tree/fix/x/item/item/a.c", { kind: "tree", names: ["fix/x"], path: "item/a.c" }],
  ["git.sr.ht/~a/b/refs/v1", { kind: "release", tag: "v1" }],
  ["pagure.io/b/blob/main/f/a.c", { kind: "tree", names: ["main"], path: "a.c" }],
])("%s", (address, scene) => {
  expect(sceneOf(address)).toEqual(scene);
});

test.each([
  ["github.com/a/b/blob/main/a.c#L3", "3"],
  ["github.com/a/b/blob/main/a.c#L3-L9", "3-9"],
  ["github.com/a/b/blob/main/a.c#L9-L3", "3-9"],
  ["github.com/a/b/blob/main/a.c#L3C2-L3C8", "3"],
  ["github.com/a/b/blob/main/a.c#L0", undefined],
  ["github.com/a/b/blob/main/a.c#L1-L99999999999999999999", undefined],
  ["github.com/a/b/blob/main/a.md#license", undefined],
  ["gitlab.com/a/b/-/blob/main/a.c#L3-9", "3-9"],
  ["bitbucket.org/a/b/src/main/a.c#lines-3:9", "3-9"],
  ["bitbucket.org/a/b/src/main/a.c#a.c-3", "3"],
  ["codeberg.org/a/b/src/branch/main/a.c#L3-L9", "3-9"],
  ["gitea.com/a/b/src/branch/main/a.c#n3", "3"],
  ["git.sr.ht/~a/b/tree/main/item/a.c#L3-9", "3-9"],
])("%s selects lines %s", (address, lines) => {
  expect(sceneOf(address).lines).toBe(lines);
});
