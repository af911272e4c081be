import { expect } from "vitest";
import { pageOfClone } from "../../../src/base/git/gitmodules.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const PIN = { submodule: "7".repeat(40) };
const SUBMODULES = {
  ".gitmodules": `[submodule "a"]\r\n\tpath = gears\r\n\turl = ../gears.git # ours\r\n[submodule "b"]\n path = "lib/c d"\n URL = git@gitlab.com:lab/cd.git\n[submodule "removed"]\n path = old\n url = ../old\n`,
  gears: PIN,
  "lib/c d": PIN,
  unnamed: PIN,
  "src/a.c": "",
};
const LFS = {
  ".gitattributes": "*.bin filter=lfs diff=lfs merge=lfs -text\n",
  "weights.bin": `version https://git-lfs.github.com/spec/v1\noid sha256:${"a".repeat(64)}\nsize 12345\n`,
  "notes.txt": "A short file, of about the size of a pointer, that is none.\n",
};
const LISTED = [
  { path: "gears", link: "https://github.com/ada/gears" },
  { path: "unnamed", link: undefined },
  { path: "lib/c d", link: "https://gitlab.com/lab/cd" },
];

test.for([
  ["submodules", SUBMODULES, "", [{ kind: "submodules", submodules: LISTED }]],
  ["a folder with one", SUBMODULES, "/tree/main/lib", [{ kind: "submodules", submodules: LISTED.slice(2) }]],
  ["a folder with none", SUBMODULES, "/tree/main/src", []],
  ["LFS", LFS, "", [{ kind: "lfs", isPointer: false }]],
  ["a pointer", LFS, "/blob/main/weights.bin", [{ kind: "lfs", isPointer: true }]],
  ["a file beside it", LFS, "/blob/main/notes.txt", []],
  ["LFS in a comment", { ".gitattributes": "# *.bin filter=lfs\n* text=auto\n" }, "", []],
])("%s: the caveats, for at most two more requests", async ([, files, rest, caveats], { world, sandbox }) => {
  sandbox.addArchived(URL, { files });
  expect((await world.cite(URL + rest)).caveats).toEqual(caveats);
  const more = sandbox.calls(ARCHIVE_CALLS).filter(({ url }) => /content\/|directory\/\w{40}\/$/.test(url));
  expect(more.length).toBeLessThanOrEqual(2);
});

test("on a file's page, the whole version's caveats come with the choice of its root", async ({ world, sandbox }) => {
  sandbox.addArchived(URL, { files: { ...LFS, ...SUBMODULES } });
  const { value } = await world.page(`${URL}/blob/main/notes.txt`).cite(true);
  expect(value.caveats.map(({ kind }) => kind)).toEqual(["submodules", "lfs"]);
});

test("a filter's page is not taken for a file without LFS", async ({ world, sandbox }) => {
  sandbox.addArchived(URL, { files: LFS });
  sandbox.intercept(/content\//, botWall);
  expect(await world.cite(URL)).toMatchObject({ kind: "citable", omissionsUnknown: { cause: "web-page" } });
});

test.for([
  ["../../bea/gears", "https://github.com/bea/gears"],
  ["./sub.git", `${URL}/sub`],
  ["ssh://git@git.example.org:2222/a/b.git", "https://git.example.org/a/b"],
  ["git://git.example.org/b.git", "https://git.example.org/b"],
  ["https://name:secret@git.example.org/a/b/", "https://git.example.org/a/b"],
  ["javascript:alert(1)", undefined],
  ["/srv/git/b.git", undefined],
])("the submodule address %s leads to %s", ([clone, page]) => {
  expect(pageOfClone(clone, URL)).toBe(page);
});
