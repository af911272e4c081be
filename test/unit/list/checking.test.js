import { describe, expect } from "vitest";
import { matchOwner } from "../../../src/forges/owners.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { summarise } from "../../../src/paper/answers/list-words.ts";
import { tally } from "../../../src/paper/answers/tally.ts";
import { isSetAside } from "../../../src/paper/list/row.ts";
import { explainFinding } from "../../../src/words/findings.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { addCrowd } from "../../sandbox/crowd.js";
import { addPaper } from "../../sandbox/paper.js";
import { botWall, json } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import "../support/iterator.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const states = (answers) => answers.map(({ state }) => state);
const summaryOf = ({ rows }) =>
  summarise(tally(rows.filter((row) => !isSetAside(row)).map((row) => ({ row, state: row.finding?.state ?? "idle" }))));

test("a paper goes from file to answer, and the archive hears of what is gone only on the second click", async ({
  world,
  sandbox,
}) => {
  const page = await world.openList();
  await page.add("paper.pdf", new Uint8Array(addPaper(sandbox).pdf));
  expect([summaryOf(page.list), sandbox.log]).toEqual(["15 links to check", []]);

  await page.run();
  expect(summaryOf(page.list)).toBe(
    "3 of 15 archived as cited, 4 archived but with no version stated, 2 to save, 2 gone, 2 not in the archive, 1 in doubt, 1 not checked",
  );
  expect(page.list.rows.find(({ link }) => link.includes("cali")).finding.link).toMatch(/calibration-data$/);
  expect(sandbox.calls(/softwareheritage.*(first-solver|lost-notes|cali-)/)).toEqual([]);
  expect(sandbox.strays).toEqual([]);

  await page.run(
    "rescue",
    page.list.rows.filter(({ finding }) => finding.state === "gone"),
  );
  expect(summaryOf(page.list)).toContain("2 gone, of which 1 recoverable");
});

test("300 repositories, half of them changed, need a few scarce requests, six at once", async ({
  world,
  sandbox,
  archive,
}) => {
  const crowd = addCrowd(sandbox, 300);
  sandbox.latencyMs = 2;
  expect(states(await world.checkLinks(...crowd.map(({ url }) => url)))).toEqual(states(crowd));
  expect(sandbox.calls(/api\.github\.com/)).toHaveLength(3);
  expect(archive.bucket("general").used).toBeLessThanOrEqual(10);
  expect(sandbox.mostAtOnce).toBe(6);
});

test("a list waits for a quota by itself, leaves a part of it to badges, and asks git only once", async ({
  world,
  sandbox,
  archive,
}) => {
  const crowd = addCrowd(sandbox, 40);
  archive.bucket("latest").leave(234 + 20, 30_000);
  const page = await world.openList();
  await page.add("links.txt", crowd.map(({ url }) => url).join("\n"));
  expect(states(await page.run()).filter((state) => state === "limited").length).toBeGreaterThan(10);
  expect(page.dispatcher.isBusy).toBe(true);
  expect(page.dispatcher.waitsUntil - sandbox.now()).toBeGreaterThan(20_000);
  expect(await world.state(sandbox.addArchived(URL).url)).toBe("current");

  sandbox.skip(31_000);
  page.dispatcher.wake();
  await expect.poll(() => states(page.list.rows.map(({ finding }) => finding))).toEqual(states(crowd));
  expect(sandbox.calls(/crowd.*info\/refs/)).toHaveLength(40);
});

test("stopping sends nothing more", async ({ world, sandbox }) => {
  const page = await world.openList();
  await page.add(
    "links.txt",
    addCrowd(sandbox, 50)
      .map(({ url }) => url)
      .join("\n"),
  );
  const release = sandbox.holdReplies(/info\/refs/);
  const running = page.run();
  await expect.poll(() => sandbox.calls()).toHaveLength(6);
  page.dispatcher.stop();
  release();
  expect(await running).toEqual(Array(50).fill(undefined));
  await world.open(sandbox.addArchived(URL).url);
  expect(sandbox.calls(/crowd/)).toHaveLength(6);
});

describe("a link that names a version", () => {
  function addMovedOn(sandbox) {
    const project = sandbox.addProject(URL, { files: { "a.c": "old\n" } });
    const old = project.head;
    project.git.tag("v1");
    project.git.tag("moving");
    project.git.setRef("refs/heads/deleted");
    sandbox.archive.visit(project, { date: sandbox.now() - DAY });
    project.push();
    project.tag("v2");
    project.tag("moving");
    project.git.deleteRef("refs/heads/deleted");
    return Object.assign(project, { old });
  }

  test.for([
    ["", "outdated", true],
    ["/tree/v1", "current", true],
    ["/blob/v1/a.c#L1", "current", true],
    ["/commit/OLD", "current", true],
    [".git@v1", "current", true],
    ["/tree/deleted", "current", true],
    ["/tree/v2", "outdated", false],
    ["/blob/main/a.c", "outdated", true],
    ["/blob/v1/never.c", "gone", false],
    ["/tree/v9", "gone", false],
  ])("%j is %s, though the repository has moved on", async ([rest, state, hasOld], { world, sandbox }) => {
    const { old } = addMovedOn(sandbox);
    const [finding] = await world.checkLinks(URL + rest.replace("OLD", old));
    expect([finding.state, finding.swhid?.split(";")[0]]).toEqual([state, hasOld ? `swh:1:rev:${old}` : undefined]);
  });

  test("is told if its tag has moved", async ({ world, sandbox }) => {
    addMovedOn(sandbox);
    expect(await world.checkLinks(`${URL}/tree/moving`)).toMatchObject([
      { state: "outdated", caveats: [{ kind: "moved-tag" }] },
    ]);
  });
});

test.for([
  ["a pull request", (project) => project.git.setRef("refs/pull/1/head"), "current"],
  ["a light tag on an archived commit", (project) => project.tag("v1", { annotated: false }), "outdated"],
  [
    "a push to one of many branches",
    (project) => project.addRefs(20, (index) => `refs/heads/b${index}`) ?? project.push(undefined, "b3"),
    "outdated",
  ],
  ["no commits", (project) => project.git.deleteRef("refs/heads/main"), "empty"],
])("%s is judged as the panel judges it", async ([, change, state], { world, sandbox }) => {
  change(sandbox.addArchived(URL));
  expect([(await world.checkLinks(URL))[0].state, (await world.statusInPanel(URL)).state]).toEqual([state, state]);
});

test("what refs leave open, the API settles: another letter case, a fork, Mercurial", async ({ world, sandbox }) => {
  const project = sandbox.addArchived("https://github.com/Ada/Engine");
  const fork = sandbox.addFork(project, "https://github.com/bea/engine");
  const mercurial = sandbox.addArchived("https://foss.heptapod.net/fluid/dyn", { vcs: "hg" });
  expect(states(await world.checkLinks(URL, fork.url, mercurial.url))).toEqual(["current", "elsewhere", "current"]);
});

test("a failure is never taken for a verdict", async ({ world, sandbox, archive }) => {
  sandbox.intercept(/codeberg/, botWall);
  sandbox.addArchived(URL).push();
  archive.bucket("general").leave(0, HOUR);
  expect(states(await world.checkLinks("https://codeberg.org/ada/loom", URL, `swh:1:rev:${"a".repeat(40)}`))).toEqual([
    "unreachable",
    "limited",
    "limited",
  ]);
});

test("SWHIDs share one request, and only their objects are checked", async ({ world, sandbox }) => {
  const { head } = sandbox.addArchived(URL);
  const answers = await world.checkLinks(
    `SWH:1:REV:${head.toUpperCase()};origin=https://example.org/untrue`,
    `swh:1:cnt:${"a".repeat(40)}`,
  );
  expect([states(answers), explainFinding(answers[0])]).toEqual([
    ["current", "absent"],
    ["The object is checked, not its qualifiers."],
  ]);
  expect(sandbox.calls(ARCHIVE_CALLS)).toHaveLength(1);
});

test.for([
  ["http://gitorious.org/tool/mainline/blobs/main/README.md", "https://gitorious.org/tool/mainline.git"],
  ["https://code.google.com/archive/p/tool/", "http://tool.googlecode.com/svn/"],
  ["https://code.google.com/p/tool/source/browse", "https://tool.googlecode.com/hg/"],
  ["http://code.google.com/p/Tool", "https://tool.googlecode.com"],
  ["http://tool.googlecode.com/git/", "https://tool.googlecode.com/git/"],
])(
  "%s is gone without a request, and is found on the second click",
  async ([link, origin], { world, sandbox, archive }) => {
    archive.visit(sandbox.addProject(URL), { origin });
    const page = await world.openList();
    await page.add("links.txt", link);
    expect([states(await page.run()), sandbox.log]).toEqual([["gone"], []]);
    expect(await page.run("rescue")).toMatchObject([
      { state: "gone", rescue: "exact", copy: expect.stringContaining(origin) },
    ]);
  },
);

test.for([
  ["http://tool.googlecode.com/svn/trunk/", "exact", "http://tool.googlecode.com/svn/"],
  ["http://tool.googlecode.com/git/", "near", "https://tool.googlecode.com/hg/"],
  ["https://code.google.com/p/tool/source/browse/?repo=docs", "near", "https://tool.googlecode.com/hg/"],
  ["https://code.google.com/p/tool/source/browse/?repo=default", "exact", "https://tool.googlecode.com/hg/"],
])(
  "%s, of a project that moved to Mercurial, gets its own repository or a caveat",
  async ([link, rescue, origin], { world, sandbox, archive }) => {
    const project = sandbox.addProject(URL);
    archive.visit(project, { origin: "http://tool.googlecode.com/svn/", date: Date.parse("2016-01-01") });
    archive.visit(project, { origin: "https://tool.googlecode.com/hg/" });
    const [finding] = await (await world.checkedList([link])).run("rescue");
    expect([finding.rescue, finding.grounds.remains.capture.origin]).toEqual([rescue, origin]);
  },
);

describe("an owner", () => {
  test.for([
    "https://github.com/coast",
    "https://gitlab.com/groups/lab/sub",
    "https://codeberg.org/lab",
    "https://bitbucket.org/lab",
  ])("%s gives every page of its public repositories, with forks marked", async (address, { world, sandbox }) => {
    const site = sandbox.siteAt(address);
    const owner = address.replace("/groups", "");
    const add = (name, traits) =>
      site.projects.push({
        path: `${owner.slice(site.base.length + 1)}/${name}`,
        url: `${owner}/${name}`,
        isPublic: true,
        ...traits,
      });
    for (let index = 0; index < 120; index++) add(`r${index}`, { isFork: index === 119 });
    add("secret", { isPublic: false });
    const { repositories, cutBy } = await (await world.openList()).owner(matchOwner(address, builtInSites));
    expect([repositories.length, cutBy, repositories.filter(({ isFork }) => isFork)]).toEqual([
      120,
      undefined,
      [{ url: `${owner}/r119`, isFork: true }],
    ]);
  });

  test("on GitLab is said to hide its forks, if it is a user", async ({ world, sandbox }) => {
    sandbox.siteAt("https://gitlab.com").users.add("ada");
    const page = await world.openList();
    const hidesForks = async (owner) => {
      sandbox.addProject(`${owner}/solver`, { isFork: true });
      return (await page.owner(matchOwner(owner, builtInSites))).hidesForks;
    };
    expect([await hidesForks("https://gitlab.com/ada"), await hidesForks("https://gitlab.com/lab")]).toEqual([
      true,
      undefined,
    ]);
  });

  test("is told from a project once a GitLab subgroup is checked", async ({ world, sandbox }) => {
    sandbox.addProject("https://gitlab.com/lab/sub/solver");
    const page = await world.openList();
    await page.add("links.txt", "https://gitlab.com/lab/sub");
    await page.run();
    expect(page.groups).toMatchObject([{ path: "lab/sub" }]);
  });

  test("gives no private repository that a token shows, and is not followed to another host", async ({
    world,
    sandbox,
  }) => {
    const items = [true, false].map((isPrivate) => ({
      html_url: `${URL}-${isPrivate}`,
      private: isPrivate,
      fork: false,
    }));
    sandbox.intercept(/users\/ada/, () => json(items, 200, { link: '<https://gitea.com/next>; rel="next"' }));
    const { repositories } = await (await world.openList()).owner(matchOwner("https://github.com/ada", builtInSites));
    expect([repositories, sandbox.calls().length]).toEqual([[{ url: `${URL}-false`, isFork: false }], 1]);
  });
});
