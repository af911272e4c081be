import { describe, expect } from "vitest";
import { qualifiedSwhid } from "../../../src/archive/swhid.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { text } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const GITHUB = "https://github.com/ada/engine";
const ODD_PATH = "données 1/a;b 100%41.txt";
const encodePath = (path) => path.split("/").map(encodeURIComponent).join("/");

/** Archived, with an older commit that no ref points at, a branch with a slash, and two kinds of tag. */
function addRich(sandbox, url = GITHUB) {
  const project = sandbox.addProject(url, { files: { "src/mill.c": "old\n" } });
  const { git } = project;
  const older = project.head;
  project.head = git.commit({ "src/mill.c": "new\n", [ODD_PATH]: "odd\n", vendor: { submodule: "7".repeat(40) } });
  git.commit({ "src/mill.c": "carried\n" }, "fix/carry");
  git.tag("v1.0");
  git.tag("light", { annotated: false });
  const { snapshot } = sandbox.archive.visit(project, { date: sandbox.now() - DAY });
  return Object.assign(project, { older, snapshot });
}

describe.for([
  [GITHUB, { folder: "tree/", file: "blob/", commit: "commit/", tag: "releases/tag/", lines: "#L2-L4" }],
  [
    "https://gitlab.com/lab/sub/solver",
    { folder: "-/tree/", file: "-/blob/", commit: "-/commit/", tag: "-/tags/", lines: "#L2-4" },
  ],
  [
    "https://bitbucket.org/team/atlas",
    { folder: "src/", file: "src/", commit: "commits/", tag: "commits/tag/", lines: "#lines-2:4" },
  ],
  [
    "https://codeberg.org/ada/loom",
    { folder: "src/branch/", file: "src/branch/", commit: "commit/", tag: "releases/tag/", lines: "#L2-L4" },
  ],
  [
    "https://git.sr.ht/~ada/quill",
    { folder: "tree/", file: "tree/", item: "item/", commit: "commit/", tag: "refs/", lines: "#L2-4" },
  ],
])("on %s", ([url, { folder, file, item = "", commit, tag, lines }]) => {
  test("each kind of page gets the id that git gives it", async ({ world, sandbox }) => {
    const { git, origin, snapshot } = addRich(sandbox, url);
    const swhidAt = async (rest) => qualifiedSwhid((await world.cite(`${url}/${rest}`)).swhid);
    const seen = `origin=${origin};visit=swh:1:snp:${snapshot}`;
    const on = (ref) => `${seen};anchor=swh:1:rev:${git.find(ref)}`;

    expect(await swhidAt("")).toBe(`swh:1:dir:${git.find("main^{tree}")};${on("main")}`);
    expect(await swhidAt(`${folder}fix/carry/${item}src`)).toBe(
      `swh:1:dir:${git.find("fix/carry:src")};${on("fix/carry")};path=/src/`,
    );
    expect(await swhidAt(`${file}fix/carry/${item}src/mill.c${lines}`)).toBe(
      `swh:1:cnt:${git.find("fix/carry:src/mill.c")};${on("fix/carry")};path=/src/mill.c;lines=2-4`,
    );
    expect(await swhidAt(`${file}main/${item}${encodePath(ODD_PATH)}`)).toBe(
      `swh:1:cnt:${git.find(`main:${ODD_PATH}`)};${on("main")};path=/données%201/a%3Bb%20100%2541.txt`,
    );
    expect(await swhidAt(commit + git.find("main").slice(0, 7))).toBe(`swh:1:rev:${git.find("main")};${seen}`);
    expect(await swhidAt(`${tag}v1.0`)).toBe(`swh:1:dir:${git.find("v1.0^{tree}")};${on("main")}`);
  });

  test("a short id of an older commit is never guessed at", async ({ world, sandbox }) => {
    const { older } = addRich(sandbox, url);
    // SourceHut has no API to ask, so there the archive's own history is read.
    expect(await world.cite(`${url}/${commit}${older.slice(0, 7)}`)).toMatchObject({
      swhid: { kind: "rev", id: older },
      caveats: [],
    });
  });
});

describe("a release", () => {
  test("has its other kinds one step away", async ({ world, sandbox }) => {
    const { git, snapshot } = addRich(sandbox);
    const { release, others } = await world.cite(`${GITHUB}/releases/tag/v1.0`);
    expect(release).toEqual({ tag: "v1.0", isArchived: true });
    expect(others.map(({ kind, id }) => [kind, id])).toEqual([
      ["rev", git.find("main")],
      ["rel", git.find("v1.0")],
      ["snp", snapshot],
    ]);
  });

  test("has no release object if its tag is light", async ({ world, sandbox }) => {
    addRich(sandbox);
    expect((await world.cite(`${GITHUB}/releases/tag/light`)).others.map(({ kind }) => kind)).toEqual(["rev", "snp"]);
  });

  test("is not archived just because its commit is", async ({ world, sandbox }) => {
    addRich(sandbox).tag("v2.0");
    const { release, others } = await world.cite(`${GITHUB}/releases/tag/v2.0`);
    expect(release).toEqual({ tag: "v2.0", isArchived: false });
    expect(others.map(({ kind }) => kind)).not.toContain("rel");
  });

  test("is not archived once its tag has moved", async ({ world, sandbox }) => {
    addRich(sandbox).tag("v1.0", { at: "fix/carry" });
    expect((await world.cite(`${GITHUB}/releases/tag/v1.0`)).release.isArchived).toBe(false);
  });
});

test("a version newer than the archive has no identifier until it is saved", async ({ world, sandbox }) => {
  const project = addRich(sandbox);
  const page = `${GITHUB}/blob/main/src/mill.c`;
  project.push({ "src/mill.c": "newest\n" });
  expect(await world.cite(page)).toMatchObject({ kind: "not-archived", state: "outdated", caveats: [] });
  expect((await world.cite(`${GITHUB}/tree/fix/carry`)).kind).toBe("citable");
  await world.page(page).save();
  await world.ring();
  expect((await world.cite(page)).swhid.id).toBe(project.git.find("main:src/mill.c"));
});

test("a commit that the archive has only through a fork gets neither origin nor visit", async ({
  world,
  sandbox,
  archive,
}) => {
  const project = addRich(sandbox);
  const anchor = project.push();
  archive.visit(project, { origin: "https://github.com/fork/engine" });
  expect((await world.cite(GITHUB)).swhid).toMatchObject({ anchor, origin: undefined, visit: undefined });
});

test("a file is cited at a full commit id and on a tag", async ({ world, sandbox }) => {
  const { git, older } = addRich(sandbox);
  expect((await world.cite(`${GITHUB}/blob/${older}/src/mill.c`)).swhid).toMatchObject({
    id: git.find(`${older}:src/mill.c`),
    anchor: older,
  });
  expect((await world.cite(`${GITHUB}/blob/v1.0/src/mill.c`)).swhid).toMatchObject({
    id: git.find("v1.0:src/mill.c"),
    anchor: git.find("main"),
  });
});

test("without git's listing, the forge's API finds where the branch's name ends", async ({ world, sandbox }) => {
  const { git } = addRich(sandbox);
  sandbox.intercept(/info\/refs/, () => text("Forbidden", 403));
  expect((await world.cite(`${GITHUB}/blob/fix/carry/src/mill.c`)).swhid.id).toBe(git.find("fix/carry:src/mill.c"));
});

test.for([
  ["tree/main/vendor", { kind: "submodule", path: "vendor", commit: "7".repeat(40) }],
  ["blob/main/nothing.c", { kind: "no-such-path" }],
  ["blob/main/a%2F..%2F..%2F..%2Fping", { kind: "no-such-path" }],
  ["tree/nowhere", { kind: "unknown-ref" }],
  ["tree/v1.0", { kind: "ambiguous-ref" }],
])("%s says why it has no identifier", async ([rest, expected], { world, sandbox }) => {
  addRich(sandbox).git.setRef("refs/heads/v1.0", "fix/carry");
  expect(await world.cite(`${GITHUB}/${rest}`)).toMatchObject(expected);
});

test.for([false, true])(
  "a file takes at most 4 archive requests, and none again (pull request since: %s)",
  async (hasPull, { world, sandbox }) => {
    const project = addRich(sandbox);
    const page = `${GITHUB}/blob/main/src/mill.c`;
    if (hasPull) project.git.setRef("refs/pull/1/head");
    await world.open(page);
    expect(sandbox.calls(ARCHIVE_CALLS).filter(({ url }) => !url.includes("/visit/latest/"))).toEqual([]);
    sandbox.log.length = 0;
    await world.cite(page);
    expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(hasPull ? 3 : 2);
    sandbox.log.length = 0;
    world.restartWorker();
    expect((await world.cite(`${page}#L1`)).swhid.lines).toBe("1");
    expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  },
);
