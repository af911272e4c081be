// The panel, the link menu and rescue must give one answer for one address.
import { describe, expect } from "vitest";
import { destinationOfLink } from "../../../src/extension/background/destinations.ts";
import { linkPatterns } from "../../../src/forges/links.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { readAsArchive } from "../../sandbox/permalinks.js";
import { json, text } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";

/** `v1` is an older version, and `main` a newer one. Both are archived. */
function addVersions(sandbox, url = URL) {
  const project = sandbox.addProject(url, { files: { "a.c": "old\n" } });
  const old = project.head;
  project.git.tag("v1");
  project.head = project.git.commit({ "a.c": "new\n" });
  sandbox.archive.visit(project, { date: sandbox.now() - 20 * DAY });
  return Object.assign(project, { old, oldFile: `swh:1:cnt:${project.git.find("v1:a.c")}` });
}

const follow = (world, href) => destinationOfLink(world.services, world.settings, href);
const rescue = async (world, href) => (await world.page(href, { notFound: true }).rescue()).value;
const kinds = ({ caveats }) => caveats.map(({ kind }) => kind);
const opened = ({ link }) => readAsArchive(link);

test.for([
  ["blob/ID/a.c#L1", "cnt", "v1:a.c"],
  ["blob/SHORT/a.c", "cnt", "v1:a.c"],
  ["raw/refs/tags/v1/a.c", "cnt", "v1:a.c"],
  ["tree/ID", "dir", "v1^{tree}"],
  ["commits/v1", "dir", "v1^{tree}"],
  ["commit/ID", "rev", "v1^{commit}"],
  ["archive/refs/tags/v1.tar.gz", "dir", "v1^{tree}"],
])("%s is the older version in all three", async ([rest, kind, name], { world, sandbox }) => {
  const project = addVersions(sandbox);
  const href = `${URL}/${rest.replace("ID", project.old).replace("SHORT", project.old.slice(0, 7))}`;
  const id = project.git.find(name);
  expect(await world.cite(href)).toMatchObject({ swhid: { kind, id }, caveats: [] });
  expect(opened(await follow(world, href)).core).toBe(`swh:1:${kind}:${id}`);
  project.site.remove(project);
  const remains = await rescue(world, href);
  expect(remains).toMatchObject({ directory: project.git.find("v1^{tree}"), caveats: [] });
  expect(opened(remains).core).toBe(`swh:1:${kind}:${id}`);
});

test.for([
  "http://github.com/ada/engine/blob/v1/a.c",
  "https://www.github.com/ada/engine/blob/v1/a.c",
  "https://raw.githubusercontent.com/ada/engine/v1/a.c",
  "https://raw.githubusercontent.com/ada/engine/refs/tags/v1/a.c",
])("the menu takes %s as the plain address", async (href, { world, sandbox }) => {
  const { oldFile } = addVersions(sandbox);
  expect(linkPatterns("https://github.com/*")).toContain(`*://${href.split("/")[2]}/*`);
  expect(opened(await follow(world, href)).core).toBe(oldFile);
});

describe("a name that the newest copy lacks", () => {
  function addLaterVisits(sandbox, project, count) {
    project.git.deleteRef("refs/tags/v1");
    for (let left = count; left > 0; left--) {
      project.push();
      sandbox.archive.visit(project, { date: sandbox.now() - left * DAY });
    }
  }

  test("is found in an earlier visit, whether the repository lives or not", async ({ world, sandbox }) => {
    const project = addVersions(sandbox);
    addLaterVisits(sandbox, project, 12);
    expect(opened(await follow(world, `${URL}/blob/v1/a.c`)).core).toBe(project.oldFile);
    project.site.remove(project);
    const remains = await rescue(world, `${URL}/blob/v1/a.c`);
    expect([opened(remains).core, remains.caveats]).toEqual([project.oldFile, []]);
    expect(remains.capture.date).toBeLessThan(sandbox.now() - 19 * DAY);
  });

  test("is searched for in a few visits only, and what stands in is marked", async ({ world, sandbox }) => {
    const project = addVersions(sandbox);
    addLaterVisits(sandbox, project, 15);
    project.site.remove(project);
    const remains = await rescue(world, `${URL}/blob/never/was/a.c`);
    expect(remains).toMatchObject({
      caveats: [{ kind: "other-version", why: "missing" }],
      wanted: { path: "a.c", isThere: true },
    });
    expect(sandbox.calls(/api\/1\/snapshot/)).toHaveLength(7);
    expect(kinds((await follow(world, `${URL}/tree/${"e".repeat(40)}`)).remains)).toEqual(["other-version"]);
  });
});

test("the menu says when it has only an older state of a branch", async ({ world, sandbox }) => {
  addVersions(sandbox).push({ "a.c": "newest\n" });
  expect((await follow(world, `${URL}/blob/main/a.c`)).remains.caveats).toMatchObject([
    { kind: "other-version", why: "older" },
  ]);
});

test("a spent quota is told, and the copy's front page is not passed off as the version", async ({
  world,
  sandbox,
  archive,
}) => {
  const project = addVersions(sandbox);
  project.site.remove(project);
  archive.bucket("general").leave(0);
  expect(await rescue(world, `${URL}/tree/v1`)).toMatchObject({
    obstacle: { kind: "limited" },
    caveats: [{ kind: "other-version" }],
  });
});

test.for([true, false])(
  "a moved tag is told as such (new commit archived: %s)",
  async (isArchived, { world, sandbox }) => {
    const project = addVersions(sandbox);
    if (!isArchived) project.push();
    project.tag("v1");
    const caveats = [{ kind: "moved-tag", tag: "v1", archived: { id: project.old } }];
    expect(await world.cite(`${URL}/tree/v1`)).toMatchObject({
      kind: isArchived ? "citable" : "not-archived",
      caveats,
    });
    expect((await follow(world, `${URL}/tree/v1`)).remains.caveats).toMatchObject(caveats);
  },
);

test.for([
  ["", []],
  ["/issues/3", [{ kind: "default-branch", isWiki: false }]],
  ["/wiki/Home", [{ kind: "default-branch", isWiki: true }]],
])("the page %j cites the default branch, with caveats %j", async ([rest, caveats], { world, sandbox }) => {
  const { head } = addVersions(sandbox);
  expect(await world.cite(URL + rest)).toMatchObject({ commit: head, caveats });
});

test.for([
  ["https://gitlab.com/lab/solver", "/-/tree/v1?ref_type=heads", "/-/tree/v1?ref_type=tags"],
  ["https://bitbucket.org/team/atlas", "/branch/v1", "/commits/tag/v1"],
  ["https://codeberg.org/ada/loom", "/src/branch/v1", "/src/tag/v1"],
])(
  "with git refused, %s still tells a branch from a tag of the same name",
  async ([url, branch, tag], { world, sandbox }) => {
    const { git, head, old } = addVersions(sandbox, url);
    git.setRef("refs/heads/v1", head);
    sandbox.intercept(/info\/refs/, () => text("Service Unavailable", 503));
    expect([(await world.cite(url + branch)).commit, (await world.cite(url + tag)).commit]).toEqual([head, old]);
  },
);

test("where the forge will not say what a branch is now, the archive's is marked as unconfirmed", async ({
  world,
  sandbox,
}) => {
  const { url } = addVersions(sandbox, "https://pagure.io/koji");
  sandbox.intercept(/info\/refs/, () => text("Service Unavailable", 503));
  expect((await world.cite(`${url}/tree/main`)).caveats).toMatchObject([{ kind: "other-version", why: "unconfirmed" }]);
});

describe("a copy under another address", () => {
  test.for(["ada/mill", "Ada/Engine"])(
    "is found by the menu once the repository is called %s",
    async (name, { world, sandbox }) => {
      const project = addVersions(sandbox);
      Object.assign(project, { path: name });
      if (name === "ada/mill") project.site.renamed.set("ada/engine", project);
      expect(opened(await follow(world, `${URL}/blob/v1/a.c`))).toMatchObject({ core: project.oldFile, origin: URL });
    },
  );

  test("is found for a dead link in the wrong letter case, and a namesake is not", async ({ world, sandbox }) => {
    const project = addVersions(sandbox, "https://github.com/Ada/Engine");
    project.site.remove(project);
    sandbox.addArchived("https://github.com/ada/mill-two");
    expect((await rescue(world, URL)).capture.origin).toBe(project.url);
    expect(await rescue(world, "https://github.com/ada/mill")).toBeNull();
  });

  test("is not ruled out while the search fails", async ({ world, sandbox }) => {
    sandbox.intercept(/origin\/search/, () => json({ exception: "Throttled" }, 429));
    expect((await world.page(URL, { notFound: true }).rescue()).failure.kind).toBe("limited");
  });
});

test.for(["empty", "git-checkout"])(
  "a newest visit that is %s is passed over",
  async (kind, { world, sandbox, archive }) => {
    const project = addVersions(sandbox);
    if (kind === "empty") archive.visit({ git: sandbox.newGitRepository() }, { origin: URL, type: "git" });
    else archive.visit(project, { type: kind });
    project.site.remove(project);
    const remains = await rescue(world, `${URL}/blob/main/a.c`);
    expect([opened(remains).core, remains.caveats]).toEqual([`swh:1:cnt:${project.git.find("main:a.c")}`, []]);
    expect(sandbox.calls(ARCHIVE_CALLS).length).toBeLessThan(9);
  },
);
