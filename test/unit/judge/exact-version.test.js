// Cases in which a plausible version is not the one that the paper means.

import { describe, expect } from "vitest";
import { assessRow } from "../../../src/paper/answers/tally.ts";
import { isRescuable } from "../../../src/paper/checking/rescues.ts";
import { isSetAside } from "../../../src/paper/list/row.ts";
import { json, text } from "../../sandbox/replies.js";
import { DAY, HOUR } from "../../sandbox/sandbox.js";
import { answerFor } from "../support/answers.js";
import { test } from "../support/world.js";

const URL = "https://github.com/ada/tide";

/** Each tag is at a commit of its own, a month after the last. */
function addTagged(sandbox, names, url = URL) {
  const project = sandbox.addProject(url, { files: null });
  const at = {};
  for (const [index, name] of names.entries()) {
    at[name] = project.git.commit({ NEWS: url + name }, "main", { date: `2019-0${index + 1}-10` });
    project.git.tag(name);
    project.head = at[name];
  }
  sandbox.archive.visit(project);
  return Object.assign(project, { at });
}

describe("a tag", () => {
  const TAGS = [
    "tide-v0.1.69",
    "tidelib-v0.1.69",
    "v0.3.0",
    "tide_storage-v0.3.0",
    "v0.99",
    "v0.99-20200615",
    "v1.2.0-cran",
  ];
  test.for([
    ["title = {tidelib}, version = {0.1.69}", "tidelib-v0.1.69"],
    ["title = {Tide: composable waves}, version = {0.1.69}", "tide-v0.1.69"],
    ["title = {tide\\_storage}, version = {0.3.0}", "tide_storage-v0.3.0"],
    ["title = {A model of tides}, version = {0.3.0}", "v0.3.0"],
    ["title = {tidelib}, version = {0.3.0}", null],
    ["title = {Tide: waves}, note = {tidelib version 0.1.69}", "tidelib-v0.1.69"],
    ["title = {Tide}, version = {tidelib 0.1.69}", "tidelib-v0.1.69"],
    ["title = {ada/tide: tidelib v0.1.69}", "tidelib-v0.1.69"],
    ["title = {The tidelib library}, version = {0.1.69}", "tidelib-v0.1.69"],
    ["title = {tide storage}, version = {0.3.0}", "tide_storage-v0.3.0"],
    ["title = {Tide---composable waves}, version = {0.3.0}", "v0.3.0"],
    ["title = {Tide}, note = {Version 0.3.0, with tidelib 0.1.69}", "v0.3.0"],
    ["title = {Tide}, note = {Used with tideplot 0.3.0}", null],
    ["note = {version 0.3.0 (development)}", null],
    ["note = {R package version 0.99-20200615}", "v0.99-20200615"],
    ["version = {1.2.0}", "v1.2.0-cran"],
  ])("for %s is %s", async ([fields, tag], { world, sandbox }) => {
    const { at } = addTagged(sandbox, TAGS);
    const answer = await answerFor(world, URL, fields);
    expect(answer).toMatchObject(tag ? { tag, commit: at[tag], isWritten: true } : { tag, isWritten: false });
  });

  test("is each package's own, where two of one repository have the same number", async ({ world, sandbox }) => {
    addTagged(sandbox, TAGS);
    const bib = ["tide", "tidelib"].map(
      (name) => `@misc{${name}, title = {${name}}, version = {0.1.69}, url = {${URL}}}`,
    );
    const prose = `We used tidelib 0.1.69 (${URL}).\n\nWe used tide 0.1.69 (${URL}).`;
    const tagsIn = async (name, content) =>
      (await world.checkedDocument(name, content)).records().map(({ tag }) => tag);
    expect(await tagsIn("a.bib", bib.join("\n"))).toEqual(["tide-v0.1.69", "tidelib-v0.1.69"]);
    expect(await tagsIn("a.txt", prose)).toEqual(["tidelib-v0.1.69", "tide-v0.1.69"]);
  });

  test("or a commit is found where only an earlier visit has it", async ({ world, sandbox, archive }) => {
    const project = sandbox.addProject(URL);
    const base = project.head;
    const lost = project.push();
    project.tag("v0.9");
    archive.visit(project, { date: sandbox.now() - 300 * DAY });
    project.git.deleteRef("refs/tags/v0.9");
    project.git.setRef("refs/heads/main", base);
    project.git.change(["gc", "--quiet", "--prune=now"]);
    project.push();
    archive.visit(project);
    for (const fields of ["version = {0.9}", `commit = {${lost.slice(0, 8)}}`])
      expect(await answerFor(world, URL, fields)).toMatchObject({ commit: lost, swhidOf: "named" });
  });
});

test.for(["2", "2.x", "2.1.0.9000", "2.2.dev0"])(
  "version %s goes by its access date",
  async (version, { world, sandbox }) => {
    const { at } = addTagged(sandbox, ["v2.0.0", "v2.1.0", "v2.2.0"]);
    expect(await answerFor(world, URL, `version = {${version}}, urldate = {2019-02-20}`)).toMatchObject({
      commit: at["v2.1.0"],
      swhidOf: "dated",
      doubts: [],
    });
  },
);

test.for([
  ["2", "2019-06-20"],
  ["2", "2019-04-20"],
  ["2.x", "2019-01-20"],
  ["1.0.0.9000", "2019-03-20"],
  ["2.1.dev0", "2019-06-20"],
])(
  "version %s is in doubt beside the access date %s, which is outside it",
  async ([version, day], { world, sandbox }) => {
    addTagged(sandbox, ["v1.0.0", "v2.0.0", "v2.1.0", "v3.0.0", "v4.0.0"]);
    expect(await answerFor(world, URL, `version = {${version}}, urldate = {${day}}`)).toMatchObject({
      doubts: ["series"],
      swhid: null,
    });
  },
);

test("two packages of one repository are two rows, whatever their names", async ({ world, sandbox }) => {
  addTagged(sandbox, ["v2.0", "waves-v3.0"]);
  const bib = ["tide", "waves"].map((name) => `@misc{${name}, title = {${name}}, version = {2.0}, url = {${URL}}}`);
  expect((await world.checkedDocument("a.bib", bib.join("\n"))).records().map(({ tag }) => tag)).toEqual([
    "v2.0",
    null,
  ]);
});

test("CRAN's release is not taken for another package, and a title's mere first word is not sent", async ({
  world,
  sandbox,
  registries,
}) => {
  addTagged(sandbox, ["v0.1"]);
  registries.load(registries.addPackage("cran", "tide", { "1.0": "2020-01-01" }, { repository: URL }));
  expect((await answerFor(world, URL, "title = {tideExtra: More}, note = {R package version 1.0}")).swhid).toBeNull();
  await answerFor(world, URL, "title = {Secret42 analysis scripts}, note = {R package version 1.0}");
  expect(sandbox.calls(/secret/i)).toEqual([]);
});

test.for([
  [URL, true],
  ["https://github.com/someone/tide", false],
])(
  "an R package with no tag gets CRAN's release only if CRAN names %s",
  async ([repository, isTaken], { world, sandbox, registries }) => {
    addTagged(sandbox, ["v0.1"]);
    const held = registries.load(registries.addPackage("cran", "tide", { "1.3-2": "2020-01-01" }, { repository }));
    const { swhid, group } = await answerFor(world, URL, "title = {tide: Tides}, note = {R package version 1.3-2}");
    expect([swhid?.split(";")[0], group]).toEqual(
      isTaken ? [`swh:1:rel:${held["1.3-2"]}`, "archived"] : [undefined, "doubtful"],
    );
  },
);

describe("a date", () => {
  /** On 16 June the public line was at `published`. `local` was on a laptop until the merge. */
  function addPulled(sandbox, message, url = URL) {
    const project = sandbox.addProject(url, { files: null });
    const on = (date, branch, options) => project.git.commit({ [branch]: date }, branch, { date, ...options });
    on("2019-01-01", "main");
    const local = on("2019-06-14", "laptop");
    const published = on("2019-06-10", "main");
    return {
      project,
      local,
      published,
      merge() {
        project.head = on("2019-07-01", "laptop", { merges: published, message });
        project.git.setRef("refs/heads/main", project.head);
      },
    };
  }

  test.for([
    [URL, true],
    [URL, false],
    ["https://gitlab.com/ada/tide", false],
  ])("follows the published side of a pull at %s (archived: %s)", async ([url, isArchived], { world, sandbox }) => {
    const { project, published, merge } = addPulled(sandbox, `Merge branch 'main' of ${url}`, url);
    merge();
    if (isArchived) sandbox.archive.visit(project);
    const { row } = await answerFor(world, url, "urldate = {2019-06-16}");
    expect(row.finding.grounds.version.commit).toBe(published);
  });

  test.for([
    ["Merge branch 'main' into 'main'", "main"],
    ["Merge remote-tracking branch 'origin/main' into develop", "develop"],
    [`Merge branch 'main' of ${URL} into develop`, "develop"],
  ])("keeps to the first parent of %j", async ([message, branch], { world, sandbox }) => {
    const { project, local, merge } = addPulled(sandbox, message);
    merge();
    project.git.setRef(`refs/heads/${branch}`, project.head);
    project.git.change(["symbolic-ref", "HEAD", `refs/heads/${branch}`]);
    sandbox.archive.visit(project);
    expect(await answerFor(world, URL, "urldate = {2019-06-16}")).toMatchObject({ commit: local, doubts: [] });
  });

  test("trusts a visit over a merge whose message tells nothing", async ({ world, sandbox, archive }) => {
    const { project, published, merge } = addPulled(sandbox, "Catch up");
    archive.visit(project, { date: Date.parse("2019-06-12") });
    merge();
    archive.visit(project);
    expect(await answerFor(world, URL, "urldate = {2019-06-16}")).toMatchObject({ commit: published });
  });

  test.for([403, 404, 500])(
    "stays open where the forge answers its log with %i",
    async (status, { world, sandbox, archive }) => {
      const project = sandbox.addProject(URL, { files: null });
      project.git.commit({ a: "1" }, "main", { date: "2019-01-01" });
      archive.visit(project, { date: Date.parse("2019-05-01") });
      project.head = project.git.commit({ a: "2" }, "main", { date: "2019-06-01" });
      sandbox.intercept(/api\.github.*commits\?/, () => json({ message: "No" }, status));
      const { swhid, unchecked, isWritten } = await answerFor(world, URL, "urldate = {2019-06-16}");
      expect([swhid, unchecked.includes("history"), isWritten]).toEqual([null, true, false]);
    },
  );

  test.for([
    ["cran", { "1.2.9": "2019-01-01", "1.2-10": "2019-02-01" }, "1.2-10"],
    ["pypi", { "1.0.1": "2019-01-01", "1.0.post1": "2019-02-01" }, "1.0.1"],
    ["pypi", { 2019.1: "2019-01-01", "1!1.0": "2019-02-01" }, "1!1.0"],
    ["pypi", { "1.0": "2019-01-01", 1.1: { date: "2019-02-01", isYanked: true } }, "1.0"],
  ])("on %s, of %j, gives %s", async ([type, releases, tag], { world, registries }) => {
    registries.load(registries.addPackage(type, "tide", releases));
    const url = type === "cran" ? "https://cran.r-project.org/package=tide" : "https://pypi.org/project/tide/";
    const doubts = JSON.stringify(releases).includes("isYanked") ? ["date"] : [];
    expect(await answerFor(world, url, "urldate = {2019-06-16}")).toMatchObject({ tag, doubts });
  });
});

describe("a deposit whose tag was moved", () => {
  const DOI = "https://doi.org/10.5281/zenodo.11";
  function addMoved({ sandbox, registries, archive }, { annotated, isSeen }) {
    const project = sandbox.addProject(URL);
    const deposited = project.head;
    project.tag("v1.0", { annotated });
    const digits = project.git.find("v1.0").slice(0, 7);
    if (isSeen) archive.visit(project, { date: Date.parse("2024-02-01") });
    project.head = project.git.commit({ NEWS: "Later" }, "main", { date: "2025-01-01" });
    project.tag("v1.0", { annotated });
    project.git.change(["gc", "--quiet", "--prune=now"]);
    archive.visit(project);
    const record = registries.addRecord(11, { version: "v1.0", related: `${URL}/tree/v1.0`, date: "2024-01-15" });
    return { deposited, record, folder: `ada-tide-${digits}` };
  }

  test.for([false, true])(
    "gives the commit that its folder is named after (annotated: %s)",
    async (annotated, { world, sandbox, registries, archive }) => {
      const { deposited, record, folder } = addMoved(
        { sandbox, registries, archive },
        { annotated, isSeen: annotated },
      );
      registries.deposit(record, folder);
      expect(await answerFor(world, DOI)).toMatchObject({ commit: deposited, doubts: [], caveats: ["moved-tag"] });
    },
  );

  test("before the deposit is sure", async ({ world, sandbox, registries, archive }) => {
    const project = sandbox.addProject(URL);
    project.tag("v1.0");
    archive.visit(project, { date: Date.parse("2023-02-01") });
    project.push();
    project.tag("v1.0");
    archive.visit(project, { date: Date.parse("2024-01-16") });
    registries.addRecord(11, { related: `${URL}/tree/v1.0`, date: "2024-01-15" });
    expect(await answerFor(world, DOI)).toMatchObject({ commit: project.head, doubts: [] });
  });

  test("gives its own files where that commit cannot be found", async ({ world, sandbox, registries, archive }) => {
    const { record, folder } = addMoved({ sandbox, registries, archive }, { annotated: true });
    registries.deposit(record, folder);
    expect(await answerFor(world, DOI)).toMatchObject({ swhid: record.swhid, doubts: [] });
  });

  test.for([true, false])(
    "is in doubt with only dates to go by (seen: %s)",
    async (isSeen, { world, sandbox, registries, archive }) => {
      const { deposited } = addMoved({ sandbox, registries, archive }, { isSeen });
      const { commit, doubts, isWritten } = await answerFor(world, DOI);
      expect([commit === deposited, doubts, isWritten]).toEqual([isSeen, ["moved-tag"], false]);
    },
  );
});

test("a package on an unknown host is an unticked guess, and never a sure one", async ({
  world,
  sandbox,
  registries,
}) => {
  registries.load(registries.addPackage("cran", "secretdrug", { 0.1: "2020-01-01" }));
  const page = await world.openList();
  await page.add("a.txt", "https://rspm.corp.example/cran/latest/src/contrib/secretdrug_0.1.tar.gz");
  await page.run();
  const [row] = page.list.rows;
  expect([row.isTicked, isSetAside(row), sandbox.log]).toEqual([false, false, []]);
  expect((await answerFor(world, "https://cran.r-project.org/src/contrib/secretdrug_0.1.tar.gz")).row.id).not.toBe(
    row.id,
  );
  page.list.update([row.id], { isTicked: true });
  await page.run();
  expect(assessRow({ row: page.list.rows[0] }).doubts).toEqual(["guess"]);
});

describe.each([
  ["an HTML 404", () => text("<html>Not Found</html>", 404, { "content-type": "text/html" })],
  ["a JSON 403", () => json({ message: "Forbidden" }, 403)],
  ["an empty object", () => json({})],
  ["an empty 404", () => json({}, 404)],
])("after %s from a registry", (_, reply) => {
  test.for([
    ["https://doi.org/10.5281/zenodo.11", ""],
    ["https://pypi.org/project/tide/", ""],
    ["https://cran.r-project.org/package=tide", "urldate = {2021-01-01}"],
    [URL, "note = {R package version 1.0}"],
  ])("the answer for %s stays, with the failure beside it", async ([url, fields], { world, sandbox, registries }) => {
    addTagged(sandbox, ["v0.1"]);
    registries.deposit(registries.addRecord(11));
    for (const type of ["cran", "pypi"])
      registries.load(registries.addPackage(type, "tide", { "1.0": "2020-01-01" }, { repository: URL }));
    const { swhid, page, now } = await answerFor(world, url, fields);
    sandbox.skip(2 * HOUR);
    sandbox.intercept(/^GET https:\/\/(?:zenodo|pypi|crandb)/, reply);
    await page.run();
    expect(now()).toMatchObject({ state: "current", swhid, unchecked: ["record"] });
    expect(now().notes.join(" ")).toMatch(/(?:zenodo|pypi|crandb)\S+ (?:answered|refused|sent)/);
  });
});

test.for([true, false])(
  "a site whose repository has gone can be looked for (archived: %s)",
  async (isArchived, { world, sandbox }) => {
    const project = isArchived ? sandbox.addArchived(URL) : sandbox.addProject(URL);
    project.site.remove(project);
    const page = await world.checkedList(["https://ada.github.io/tide/"]);
    const row = () => page.list.rows[0];
    expect([isSetAside(row()), isRescuable(row()), sandbox.calls(/softwareheritage/)]).toEqual([true, true, []]);
    for (const task of isArchived ? ["rescue", "check"] : ["rescue"]) {
      await page.run(task);
      expect([isSetAside(row()), isRescuable(row()), row().finding.swhid?.includes(project.head)]).toEqual([
        !isArchived,
        false,
        isArchived || undefined,
      ]);
    }
  },
);

test("a search with more pages says that it was cut short", async ({ world, archive }) => {
  for (let index = 0; index < 6000; index++)
    archive.origins.set(`${URL}-${index}`, [{ type: "git", status: "failed", date: 0 }]);
  const { page, now } = await answerFor(world, URL);
  await page.run("rescue");
  expect([now().verdict, now().notes.join(" ")]).toEqual([
    "Gone; the search was cut short",
    expect.not.stringContaining("any letter case"),
  ]);
});

test.for(["tip", "default"])("Mercurial's %s is the main line", async (name, { world, sandbox }) => {
  const project = sandbox.addArchived("https://bitbucket.org/ada/tide", { vcs: "hg" });
  project.site.remove(project);
  const { page, now } = await answerFor(world, `${project.url}/src/${name}/README.md`);
  await page.run("rescue");
  expect(now()).toMatchObject({ verdict: "Gone, but recoverable", caveats: [], commit: project.head });
});

test.for(["gone", "changed"])(
  "a file in LFS is in doubt in a repository that has %s too",
  async (fate, { world, sandbox }) => {
    const files = { "w.bin": `version https://git-lfs.github.com/spec/v1\noid sha256:${"a".repeat(64)}\nsize 1\n` };
    const project = sandbox.addArchived(URL, { files });
    if (fate === "gone") project.site.remove(project);
    else project.push();
    const { page, now } = await answerFor(world, `${URL}/blob/main/w.bin`);
    if (fate === "gone") await page.run("rescue");
    expect(now().doubts).toEqual(["lfs"]);
  },
);
