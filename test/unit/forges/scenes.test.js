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

test.each([
  ["github", "a/b/blob/main/README.md#l2", "a/b/blob/main/README.md?plain=1#L2"],
  ["github", "a/b/blob/main/README.md#l2-l3", "a/b/blob/main/README.md#L2"],
  ["gitee", "a/b/blob/main/README.md#l2", "a/b/blob/main/a.c#L2"],
  ["gitlab", "a/b/-/blob/main/README.md#l2-1", "a/b/-/blob/main/README.md?plain=1#L2"],
  ["huggingface", "a/b/blob/main/README.md#l2", "a/b/blob/main/a.c#L2"],
  ["sourcehut", "~a/b/tree/main/item/README.md#l2", "~a/b/tree/main/item/a.c#L2"],
  ["gitea", "a/b/src/branch/main/README.md#n2", "a/b/src/branch/main/README.md?display=source#n2"],
  ["forgejo", "a/b/src/branch/main/notes.org#n2-1", "a/b/blame/branch/main/README.md#n2"],
  ["gogs", "a/b/src/main/README.md#n2", "a/b/src/main/README.md#L2"],
  ["pagure", "b/blob/main/f/README.md#_2", "b/blob/main/f/README.md?text=True#_2"],
  ["pagure", "b/blob/main/f/README.rst#_2", "b/blame/README.md?identifier=main#_2"],
  ["sourceforge", "p/a/code/ci/main/tree/README.md#l2", "p/a/code/ci/main/tree/a.c#l2"],
])("on %s, %s is a heading, and %s a line", (type, heading, line) => {
  const base = "https://forge.example.org";
  const sceneAt = (path) => matchAddress(`${base}/${path}`, [{ base, type }]).scene;
  expect(sceneAt(heading)).toEqual(sceneAt(heading.split("#")[0]));
  expect([sceneAt(heading).lines, sceneAt(line).lines]).toEqual([undefined, "2"]);
});
