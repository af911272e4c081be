import { describe, expect } from "vitest";
import { originLink } from "../../../src/archive/links.ts";
import { destinationOfLink } from "../../../src/extension/background/destinations.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const NOT_FOUND = { notFound: true };

function addDeleted(sandbox, visit) {
  const project = sandbox.addProject(URL, { files: { "src/mill.c": "turn\n" } });
  project.git.commit({ "src/mill.c": "carry\n" }, "fix/carry");
  sandbox.archive.visit(project, visit);
  project.site.remove(project);
  return project;
}

const rescue = async (world, href) => (await world.page(href, NOT_FOUND).rescue()).value;

test("a repository's own not-found page is gone, and sends nothing", async ({ world, sandbox }) => {
  expect(await world.state(URL, NOT_FOUND)).toBe("gone");
  expect(sandbox.log).toEqual([]);
});

test("a deeper one is gone too, without a word to the archive", async ({ world, sandbox }) => {
  expect(await world.state(`${URL}/blob/main/a.c`, NOT_FOUND)).toBe("gone");
  expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
});

test.for([URL, "https://codeberg.org/ada/loom"])(
  "a missing file in %s, which lives, is not gone",
  async (url, { world, sandbox }) => {
    sandbox.addArchived(url);
    expect(await world.state(`${url}/raw/main/nothing.c`, NOT_FOUND)).toBe("current");
  },
);

test.for([URL, `${URL}.git`])(
  "the copy under %s opens at the same branch and path",
  async (origin, { world, sandbox }) => {
    const { git } = addDeleted(sandbox, { origin });
    const { link, wanted } = await rescue(world, `${URL}/blob/fix/carry/src/mill.c#L1`);
    expect(wanted).toEqual({ path: "src/mill.c", isThere: true });
    expect(link).toContain(`/swh:1:cnt:${git.find("fix/carry:src/mill.c")};origin=${origin};`);
    expect(link).toMatch(/;lines=1$/);
  },
);

test("a path that the copy lacks leads to its root, and says so", async ({ world, sandbox }) => {
  const root = addDeleted(sandbox).git.find("main^{tree}");
  expect(await rescue(world, `${URL}/blob/main/newer.c`)).toMatchObject({
    link: expect.stringContaining(`swh:1:dir:${root}`),
    wanted: { path: "newer.c", isThere: false },
  });
});

test("a partial copy is offered as one", async ({ world, sandbox }) => {
  addDeleted(sandbox, { status: "partial" });
  expect((await rescue(world, URL)).capture.isPartial).toBe(true);
});

test("there is no copy only if the archive says so of both spellings", async ({ world, sandbox }) => {
  expect(await rescue(world, URL)).toBeNull();
  sandbox.intercept(/\.git\/visit/, botWall);
  expect((await world.page(URL, NOT_FOUND).rescue()).ok).toBe(false);
});

describe("the menu item on a link", () => {
  const follow = (world, href) => destinationOfLink(world.services, world.settings, href);

  test("opens the copy under the spelling that the archive has", async ({ world, sandbox }) => {
    const { url, origin } = sandbox.addArchived("https://gitlab.com/lab/solver");
    expect(await follow(world, `${url}/-/issues`)).toEqual({ link: originLink("directory", origin) });
  });

  test("says so when there is no copy, or no repository", async ({ world, sandbox }) => {
    expect(await follow(world, sandbox.addProject(URL).url)).toEqual({
      message: `Software Heritage has no copy under the address ${URL}.`,
    });
    expect((await follow(world, "https://github.com/pricing")).message).toMatch(/not to a repository/);
  });

  test("finds a dead link's file, and tells the archive no path where it has no copy", async ({ world, sandbox }) => {
    const file = addDeleted(sandbox).git.find("main:src/mill.c");
    expect((await follow(world, `${URL}/blob/main/src/mill.c`)).link).toContain(`swh:1:cnt:${file}`);
    expect((await follow(world, `${URL}-draft/blob/main/secret.c`)).message).toMatch(/no copy/);
    expect(sandbox.calls(/secret/)).toEqual([]);
  });
});
