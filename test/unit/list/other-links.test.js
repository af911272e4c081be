import { expect } from "vitest";
import { summarise } from "../../../src/paper/answers/list-words.ts";
import { counted, otherLinksOf as othersOf } from "../../../src/paper/answers/other-links.ts";
import { tally } from "../../../src/paper/answers/tally.ts";
import { toCsv } from "../../../src/paper/exports/csv.ts";
import { toJson } from "../../../src/paper/exports/json.ts";
import { toMarkdown } from "../../../src/paper/exports/markdown.ts";
import { toNewEntries } from "../../../src/paper/exports/new-entries.ts";
import { recordOfOther } from "../../../src/paper/exports/records.ts";
import { MAX_OTHER_LINKS } from "../../../src/paper/list/row.ts";
import { openStore, test } from "../support/world.js";

const short = ({ link }) => link.replace("https://", "");

test("every link is accounted for, likely software first, and only articles' DOIs are left out", async ({
  world,
  sandbox,
}) => {
  sandbox.addArchived("https://github.com/ada/tide");
  const store = openStore();
  const { add, list, run } = await world.openList(store);
  await add(
    "a.tex",
    "arxiv.org/abs/1 example.org/a/b/c www.tides.org doi:10.1038/x github.com/ada/tide github.com/bob\ntide.readthedocs.io % example.org/old",
  );
  await add("b.bib", "@software{a, doi = {10.9999/tool}} @article{b, doi = {10.9999/paper}, url = {http://tides.org}}");
  const others = othersOf(list);
  expect(others.map(short)).toEqual([
    "tide.readthedocs.io/",
    "doi.org/10.9999/tool",
    "www.tides.org/",
    "github.com/bob",
    "example.org/a/b/c",
    "arxiv.org/abs/1",
    "example.org/old",
  ]);
  await run();
  expect([sandbox.strays, sandbox.calls(/10\.\d+|doi/)]).toEqual([[], []]);

  const records = counted(others).map((other) => recordOfOther(other, list.sources));
  const summary = summarise(tally([{ row: list.rows[0], state: "current" }]), records.length);
  expect([summary, records[2].places]).toEqual([
    "1 of 1 archived but with no version stated; 6 other links not checked",
    ["a.tex: line 1", "b.bib: entry b"],
  ]);
  expect(JSON.parse(toJson([], 0, records)).otherLinks).toEqual(records);
  expect(toCsv([], records).match(/"idle","Not checked/g)).toHaveLength(6);
  for (const written of [toMarkdown([], "", records), toNewEntries([], records)])
    expect(written).toMatch(/6 other links not checked.*readthedocs/s);

  await list.save();
  expect(othersOf((await world.openList(store)).list)).toEqual(others);
  list.removeSource(1);
  expect(othersOf(list).map(short)).toEqual(["doi.org/10.9999/tool", "http://tides.org/"]);
});

test("a source with too many says so", async ({ world }) => {
  const { add, list } = await world.openList();
  await add("a.txt", Array.from({ length: MAX_OTHER_LINKS + 1 }, (_, index) => `example.org/${index}`).join(" "));
  expect([list.others.length, list.sources[0].hasMoreOthers]).toEqual([MAX_OTHER_LINKS, true]);
});

test("a site is a row only once the forge shows a repository behind it", async ({ world, sandbox }) => {
  sandbox.addArchived("https://github.com/ada/tide");
  sandbox.addArchived("https://github.com/ada/ada.github.io", { files: { "notes/index.html": "a" } });
  sandbox.addArchived("https://gitlab.com/lab/sea/wave");
  sandbox.addProject("https://github.com/bob/secret", { isPublic: false });
  const sites = [
    "ada.github.io/tide/",
    "ada.github.io/notes/",
    "lab.gitlab.io/sea/wave/",
    "ada.github.io/lost/",
    "bob.github.io/secret/",
  ];
  const page = await world.openList();
  await page.add("a.txt", sites.join(" "));
  expect(othersOf(page.list).map(short)).toEqual(sites);
  await page.run();
  expect(othersOf(page.list).map(short)).toEqual(sites.slice(3));
  expect(page.list.rows.slice(0, 3).map(({ finding }) => `${finding.state} ${finding.repository}`)).toEqual([
    "current https://github.com/ada/tide",
    "current https://github.com/ada/ada.github.io",
    "current https://gitlab.com/lab/sea/wave",
  ]);
  expect(sandbox.calls(/softwareheritage.*(?:secret|ada\/lost)/)).toEqual([]);

  await page.add("b.txt", "github.com/bob/secret");
  expect([(await page.run()).at(-1).state, othersOf(page.list).length]).toEqual(["gone", 2]);
  page.list.removeSource(2);
  expect([(await page.run()).at(-1).state, othersOf(page.list).map(short)]).toEqual(["idle", sites.slice(3)]);
});

test("links that differ stay apart, though one guess is made of them", async ({ world, sandbox }) => {
  sandbox.addProject("https://github.com/fay/fay.github.io");
  const links = [
    ...["tools/a/", "tools/b/", "a.html", "b.html"].map((path) => `bob.github.io/${path}`),
    "fay.github.io/nothing/",
    ...["bit.ly/3AbC", "bit.ly/3aBc", "example.org/#/a", "example.org/#/b"],
  ];
  const { list } = await world.checkedDocument("a.txt", links.map((link) => `https://${link}`).join(" and "));
  expect(othersOf(list).map(short).sort()).toEqual(links.sort());
});

test("what only looks like CRAN's or GitHub's is not taken for theirs", async ({ world }) => {
  const { add, list } = await world.openList();
  await add("a.txt", 'github.com/ada/r/web/packages/shiny install_github("ada/tide", host = "git.example.org/api/v3")');
  expect(list.rows.map(({ repository }) => repository)).toEqual([
    "https://github.com/ada/r",
    "https://git.example.org/ada/tide",
  ]);
});

test("a viewer, a CDN, a call and a project page are judged as the repository that they name", async ({
  world,
  sandbox,
}) => {
  const tide = sandbox.addProject("https://github.com/ada/tide", { files: { "a.ipynb": "{}" } });
  const tagged = tide.head;
  tide.git.tag("v1.2.0");
  tide.push();
  sandbox.archive.visit(tide);
  const forged = sandbox.addArchived("https://sourceforge.net/p/wave/git");
  const { records } = await world.checkedDocument(
    "",
    [
      "colab.research.google.com/github/ada/tide/blob/v1.2.0/a.ipynb",
      "cdn.jsdelivr.net/gh/ada/tide@1.2.0/a.ipynb",
      "cdn.jsdelivr.net/gh/ada/tide@1/a.ipynb",
      'remotes::install_github(repo = "ada/tide", ref = "v1.2.0")',
      "rdrr.io/github/ada/tide/",
      "wave.sourceforge.net/",
    ].join(" and "),
  );
  expect(records().map(({ repository, swhid }) => [repository, swhid?.slice(10, 50)])).toEqual([
    [tide.url, tagged],
    [tide.url, tagged],
    [tide.url, undefined],
    [tide.url, tagged],
    [tide.url, tide.head],
    [forged.url, forged.head],
  ]);
  expect(records()[0].link).toContain("colab");
});
