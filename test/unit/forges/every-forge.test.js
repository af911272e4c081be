import { describe, expect } from "vitest";
import { originLink } from "../../../src/archive/links.ts";
import { primaryActionOf } from "../../../src/extension/common/primary-action.ts";
import { handlerOf } from "../../../src/forges/table.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { text } from "../../sandbox/replies.js";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

/** A page, the origin that the crawler records for it, and the type of a site that is not built in. */
const CASES = [
  ["https://github.com/ada/engine", "https://github.com/ada/engine"],
  ["https://gitlab.com/lab/physics/solver", "https://gitlab.com/lab/physics/solver.git"],
  ["https://bitbucket.org/team/atlas", "https://bitbucket.org/team/atlas.git"],
  ["https://codeberg.org/ada/loom", "https://codeberg.org/ada/loom.git"],
  ["https://gitea.com/ada/loom", "https://gitea.com/ada/loom.git"],
  ["https://gitee.com/lin/abacus", "https://gitee.com/lin/abacus.git"],
  ["https://pagure.io/koji", "https://pagure.io/koji"],
  ["https://pagure.io/fork/ada/neuro/atlas", "https://pagure.io/forks/ada/neuro/atlas"],
  ["https://git.sr.ht/~ada/quill", "https://git.sr.ht/~ada/quill"],
  ["https://foss.heptapod.net/fluid/dyn", "https://foss.heptapod.net/fluid/dyn.git"],
  ["https://sourceforge.net/p/plotter/code", "https://git.code.sf.net/p/plotter/code"],
  ["https://huggingface.co/lab/tagger", "https://huggingface.co/lab/tagger"],
  ["https://huggingface.co/datasets/lab/letters", "https://huggingface.co/datasets/lab/letters"],
  ["https://forge.example.org/ada/notes", "https://forge.example.org/ada/notes.git", "gogs"],
  ["https://forge.example.org/optics/lenses", "https://forge.example.org/optics/lenses", "github-enterprise"],
];

describe.for(CASES)("%s", ([url, origin, ownType]) => {
  test.beforeEach(({ world }) => {
    if (ownType) world.addOwnSite("https://forge.example.org", ownType);
  });

  test("is absent, is saved under the crawler's spelling, and then links to the copy", async ({
    world,
    sandbox,
    archive,
  }) => {
    sandbox.addProject(url);
    expect(await world.state(url)).toBe("absent");
    await world.page(url).save();
    await world.ring();
    expect(archive.saves).toMatchObject([{ origin, type: "git" }]);
    const state = await world.open(url);
    expect(state).toMatchObject({ url, status: { state: "current", basis: { kind: "refs" } } });
    expect(primaryActionOf(state).link).toBe(originLink("directory", origin));
    expect(sandbox.strays).toEqual([]);
  });

  test("is outdated after a push", async ({ world, sandbox }) => {
    sandbox.addArchived(url).push();
    expect(await world.state(url)).toBe("outdated");
  });

  test("cites its root directory", async ({ world, sandbox }) => {
    const { git } = sandbox.addArchived(url);
    expect((await world.cite(url)).swhid).toMatchObject({ kind: "dir", id: git.find("main^{tree}"), origin });
  });

  test("cites a file's lines on a tag, as its handler's examples address them", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(url, { files: { "a.c": "old\n" } });
    project.git.tag("v1");
    project.git.commit({ "a.c": "new\n" });
    archive.visit(project);
    const examples = Object.entries(handlerOf(project.site.type).versionExamples);
    const [ending, [, , lines]] = examples.find(([, [version, path]]) => version === "v1" && path === "a.c");
    expect((await world.cite(url + ending)).swhid).toMatchObject({
      id: project.git.find("v1:a.c"),
      path: "a.c",
      lines,
    });
  });

  test("is empty without commits", async ({ world, sandbox }) => {
    sandbox.addProject(url, { files: null });
    expect(await world.state(url)).toBe("empty");
  });
});

test.for(CASES.filter(([url]) => !url.includes("sourceforge")))(
  "%s, if private, is never named to the archive",
  async ([url, , ownType], { world, sandbox }) => {
    if (ownType) world.addOwnSite("https://forge.example.org", ownType);
    sandbox.addProject(url, { isPublic: false });
    expect(await world.state(url)).toBe("private");
    await world.statusInPanel(url);
    await world.page(url).save();
    expect(await world.page(url).cite()).toBeNull();
    expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  },
);

test.for([
  ["https://foss.heptapod.net/fluid/dyn", "hg", "https://foss.heptapod.net/fluid/dyn", "current"],
  ["https://sourceforge.net/p/plotter/mercury", "hg", "http://hg.code.sf.net/p/plotter/mercury", "unverified"],
  ["https://sourceforge.net/p/plotter/code", "svn", "https://svn.code.sf.net/p/plotter/code", "unverified"],
])("%s is saved as %s", async ([url, vcs, origin, afterwards], { world, sandbox, archive }) => {
  sandbox.addProject(url, { vcs });
  await world.page(url).save();
  await world.ring();
  expect(archive.saves).toMatchObject([{ origin, type: vcs, task: "succeeded" }]);
  expect(await world.state(url)).toBe(afterwards);
  expect(await world.cite(url)).toMatchObject({
    kind: "citable",
    caveats: [{ kind: "other-version", why: "unconfirmed" }],
  });
});

test("a newer commit date on SourceForge shows a change", async ({ world, sandbox, archive }) => {
  const project = sandbox.addProject("https://sourceforge.net/p/plotter/code", { vcs: "svn" });
  archive.visit(project, { date: sandbox.now() - DAY });
  project.push();
  expect(await world.state(project.url)).toBe("outdated");
});

test.for([
  ["a GitLab subgroup", "https://gitlab.com/lab/physics/solver", "https://gitlab.com/lab/physics"],
  ["a SourceForge wiki", "https://sourceforge.net/p/plotter/code", "https://sourceforge.net/p/plotter/manual/Home"],
])("%s gets no badge", async ([, project, page], { world, sandbox }) => {
  sandbox.addProject(project);
  expect(await world.open(page)).toBeNull();
  expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
});

test("where neither refs nor a date can be read, an archived repository is unverified", async ({ world, sandbox }) => {
  const { url } = sandbox.addArchived("https://pagure.io/koji");
  sandbox.intercept(/info\/refs|git\/branches/, () => text("Forbidden", 403));
  expect(await world.status(url)).toEqual({ state: "unverified", why: "refs-refused" });
});

test.for([
  ["https://github.com/ada/engine", "github", "/ada/engine/settings/hooks"],
  ["https://gitlab.com/lab/sub/solver", "gitlab", "/lab/sub/solver/-/hooks"],
  ["https://codeberg.org/ada/notes", "forgejo", "/ada/notes/settings/hooks"],
  ["https://bitbucket.org/ada/mill", "bitbucket", "/ada/mill/admin/webhooks"],
  ["https://sourceforge.net/p/mill/code", "sourceforge", "/p/mill/admin/code/webhooks"],
  ["https://sourceforge.net/p/mill/git"],
  ["https://sourceforge.net/p/wheel/code", undefined, undefined, "svn"],
  ["https://git.sr.ht/~ada/mill"],
])(
  "%s is offered the archive's webhook, if the archive would take it",
  async ([url, receiver, settings, vcs = "git"], { world, sandbox }) => {
    sandbox.addProject(url, { vcs });
    expect((await world.open(url)).webhook).toEqual(
      receiver && {
        address: `https://archive.softwareheritage.org/api/1/origin/save/webhook/${receiver}/`,
        settings: new URL(settings, url).href,
        mayNeedReview: receiver === "forgejo",
      },
    );
  },
);
