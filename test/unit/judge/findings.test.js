import { describe, expect } from "vitest";
import { partsOfSwhid } from "../../../src/archive/swhid.ts";
import { assess } from "../../../src/words/assessment/assess.ts";
import { explainFinding } from "../../../src/words/findings.ts";
import { labelOf } from "../../../src/words/looks.ts";
import { t } from "../../../src/words/text.ts";
import { DAY } from "../../sandbox/sandbox.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/engine";
const check = async (world, link) => (await world.checkLinks(link))[0];
const partsOf = ({ swhid }) => partsOfSwhid(swhid);

describe("a former name", () => {
  function addRenamed(sandbox) {
    const project = sandbox.addProject(URL);
    sandbox.archive.visit(project, { date: sandbox.now() - 2200 * DAY });
    project.site.rename(project, "ada/mill");
    return project;
  }

  test("is judged, cited and saved under the new one", async ({ world, sandbox, archive }) => {
    const project = addRenamed(sandbox);
    const archived = project.push();
    archive.visit(project, { date: sandbox.now() - 7 * DAY });
    project.push();
    const finding = await check(world, URL);
    expect(finding).toMatchObject({
      state: "outdated",
      open: [],
      repository: project.url,
      save: { origin: project.url },
    });
    expect(partsOf(finding)).toMatchObject({ id: archived, origin: project.url });
  });

  test("is not green for a visit that only the old one had", async ({ world, sandbox }) => {
    const { url } = addRenamed(sandbox);
    expect(await check(world, URL)).toMatchObject({ state: "elsewhere", save: { origin: url } });
  });
});

describe("a SWHID's origin", () => {
  test.for(["/tree/v2", "/tree/main", "/commit/NEW"])(
    "is not the fork that was synced after its visit: %s",
    async (rest, { world, sandbox, archive }) => {
      const parent = sandbox.addProject(URL);
      const fork = sandbox.addFork(parent, "https://github.com/bea/engine");
      archive.visit(fork, { date: sandbox.now() - DAY });
      const commit = parent.push();
      parent.tag("v2");
      archive.visit(parent);
      fork.git.change(["fetch", "--quiet", parent.git.folder, "refs/*:refs/*"]);
      const link = fork.url + rest.replace("NEW", commit);
      expect(await check(world, link)).toMatchObject({
        state: "elsewhere",
        swhid: `swh:1:rev:${commit}`,
        save: { origin: fork.url },
      });
      const { state, swhid, others } = await world.cite(link);
      expect([state, [swhid, ...others].filter(({ origin }) => origin)]).toEqual(["elsewhere", []]);
    },
  );

  test("is given to a commit in the default branch's history, and to no other bare id", async ({
    world,
    sandbox,
    archive,
  }) => {
    const project = sandbox.addProject(URL);
    const older = project.head;
    project.push();
    archive.visit(project);
    const foreign = sandbox.addArchived("https://github.com/bea/other").head;
    expect(await world.checkLinks(`${URL}/commit/${older}`, `${URL}/commit/${foreign}`)).toMatchObject([
      { state: "current", swhid: `swh:1:rev:${older};origin=${URL}` },
      { state: "current", swhid: `swh:1:rev:${foreign}` },
    ]);
  });
});

test("a tag that the copy lacks can be saved, though its commit is there", async ({ world, sandbox }) => {
  const project = sandbox.addArchived(URL);
  project.tag("v1", { annotated: false });
  const finding = await check(world, `${URL}/tree/v1`);
  expect([t(assess(finding).label), finding.save.origin, partsOf(finding).id]).toEqual([
    "This tag is not archived",
    URL,
    project.head,
  ]);
});

describe("a name in a living repository", () => {
  const other = (why) => [{ kind: "other-version", why }];
  test.for([
    ["/tree/main", "outdated", "newest", []],
    ["/tree/master", "outdated", "newest", other("renamed")],
    ["/blob/master/README.md", "outdated", "newest", other("renamed")],
    ["/tree/experiments", "unverified", "newest", other("no-branch")],
    ["/tree/v9", "gone", undefined, []],
    ["/tree/release/1.2", "gone", undefined, []],
    ["/releases/tag/final", "gone", undefined, []],
    ["/blob/v1/never.c", "gone", undefined, []],
  ])("%s is %s, and can be saved", async ([rest, state, swhidOf, caveats], { world, sandbox, archive }) => {
    const project = sandbox.addProject(URL);
    const archived = project.head;
    project.git.tag("v1");
    archive.visit(project, { date: sandbox.now() - DAY });
    project.push();
    const finding = await check(world, URL + rest);
    expect(finding).toMatchObject({ state, caveats, save: { origin: URL } });
    expect([finding.swhidOf, finding.swhid && partsOf(finding).id]).toEqual([swhidOf, swhidOf && archived]);
  });

  test("master is today's default branch, and not what an old visit had under that name", async ({
    world,
    sandbox,
    archive,
  }) => {
    const project = sandbox.addProject(URL);
    project.git.setRef("refs/heads/master");
    archive.visit(project, { date: sandbox.now() - 900 * DAY });
    project.git.deleteRef("refs/heads/master");
    project.push();
    archive.visit(project);
    const finding = await check(world, `${URL}/tree/master`);
    expect([finding.state, partsOf(finding).id]).toEqual(["current", project.head]);
  });

  test("is still saved after a rescue", async ({ world, sandbox }) => {
    sandbox.addArchived(URL).push();
    const page = await world.checkedList([`${URL}/tree/v9`]);
    expect(await page.run("rescue")).toMatchObject([{ state: "gone", rescue: "near", save: { origin: URL } }]);
  });
});

describe("a page of the archive", () => {
  const BROWSE = "https://archive.softwareheritage.org/browse/origin";

  /** The first of 120 visits has `old`, and the others a newer commit. The forge no longer has either. */
  function addVisited({ archive }, project) {
    const old = project.head;
    project.git.tag("v1");
    project.git.setRef("refs/heads/stable");
    const first = archive.visit(project, { date: Date.parse("2017-05-04T10:00:00Z") });
    project.push();
    const second = archive.visit(project, { date: Date.parse("2020-01-01") });
    archive.visit(project, { date: Date.parse("2020-06-01"), status: "failed" });
    for (let day = 0; day < 117; day++) archive.recordVisit({ ...second, date: Date.parse("2021-01-01") + day * DAY });
    project.site.remove(project);
    return { old, snapshot: first.snapshot };
  }

  test.for([
    ["/directory/?origin_url=URL&timestamp=2017-05-05", "named"],
    ["/directory/?timestamp=2017-05-04T12:00:00+02:00&origin_url=ESCAPED", "named"],
    ["/directory/?origin_url=URL&visit_id=1", "named"],
    ["/directory/?origin_url=URL&amp;visit_id=1", "named"],
    ["/directory/?origin_url=URL&snapshot=SNAPSHOT", "named"],
    ["/directory/?origin_url=URL&release=v1", "named"],
    ["/content/?origin_url=URL&revision=OLD&path=README.md", "named"],
    ["/directory/?origin_url=URL&branch=refs/tags/v1", "named"],
    ["/directory/?origin_url=URL&branch=refs/heads/stable", "newest"],
    ["/URL/visit/2015-08/", "named"],
    ["/URL/visit/1493926809/content/README.md/", "named"],
    ["/git/url/URL/visit/2017-05-04T10:00:00Z/directory/?branch=refs/heads/main", "named"],
  ])("%s is the version that it shows", async ([rest, swhidOf], { world, sandbox }) => {
    const { old, snapshot } = addVisited(sandbox, sandbox.addProject(URL));
    const values = { URL, ESCAPED: encodeURIComponent(URL), SNAPSHOT: snapshot, OLD: old };
    const { list, findings } = await world.checkedList([
      `See ${BROWSE}${rest.replace(/[A-Z]{3,}/g, (name) => values[name] ?? name)}.`,
    ]);
    expect(list.rows.map(({ repository }) => repository)).toEqual([URL]);
    expect(findings).toMatchObject([{ state: "current", swhidOf, caveats: [], open: [] }]);
    expect(partsOf(findings[0])).toMatchObject({ id: old, origin: URL });
  });

  test.for([
    "timestamp=last+spring",
    "timestamp=2020-06-02",
    "visit_id=999",
    `snapshot=${"1".repeat(40)}`,
    "release=v9",
    "visit_id=1&branch=never",
    `revision=${"1".repeat(40)}`,
  ])("%s, which it cannot show, has a caveat and no SWHID", async (query, { world, sandbox }) => {
    addVisited(sandbox, sandbox.addProject(URL));
    const finding = await check(world, `${BROWSE}/directory/?origin_url=${URL}&${query}`);
    expect([finding.state, finding.swhid, finding.save, finding.caveats]).toMatchObject([
      "unverified",
      undefined,
      undefined,
      [{ kind: "other-version" }],
    ]);
  });

  test.for([`/directory/?origin_url=${URL}`, `/${URL}/directory/`, `/${URL}/visits/`])(
    "%s, which picks nothing, is the repository",
    async (rest, { world, sandbox }) => {
      sandbox.addArchived(URL).push();
      const { list, findings } = await world.checkedList([BROWSE + rest, URL]);
      expect([list.rows.length, findings[0].state]).toEqual([1, "outdated"]);
    },
  );
});

describe("what the archive has withdrawn", () => {
  function expectWithdrawn(finding) {
    expect([finding.state, t(assess(finding).label), finding.swhid, finding.save, finding.open]).toEqual([
      "unreachable",
      "Withdrawn from the archive",
      undefined,
      undefined,
      [],
    ]);
    expect(explainFinding(finding)).toEqual([expect.stringMatching(/^Software Heritage has withdrawn/)]);
  }

  test.for(["/commit/HEAD", "/blob/main/README.md"])(
    "is said of the commit in %s",
    async (rest, { world, sandbox, archive }) => {
      const { head } = sandbox.addArchived(URL);
      archive.withdrawn.add(head);
      expectWithdrawn(await check(world, URL + rest.replace("HEAD", head)));
    },
  );

  test("is said of an origin or a snapshot, by the badge and the panel too", async ({ world, sandbox, archive }) => {
    const { url } = sandbox.addArchived("https://gitlab.com/lab/solver");
    archive.withdrawn.add(`${url}.git`);
    const project = sandbox.addProject(URL);
    archive.withdrawn.add(archive.visit(project).snapshot);
    project.git.setRef("refs/pull/1/head");
    for (const finding of await world.checkLinks(url, URL)) expectWithdrawn(finding);
    expect([await world.status(url), await world.statusInPanel(URL)].map(labelOf)).toEqual(
      Array(2).fill("Withdrawn from the archive"),
    );
  });

  test("is remembered, though `known/` and the snapshot go on listing it", async ({ world, sandbox, archive }) => {
    const { head } = sandbox.addArchived(URL);
    archive.withdrawn.add(head);
    expect(await world.cite(URL)).toMatchObject({ cause: "withdrawn" });
    world.restartWorker();
    for (const finding of await world.checkLinks(URL, `swh:1:rev:${head}`)) expectWithdrawn(finding);
  });
});
