// Replies from the registries and from the archive's own loaders. Our client must read each, and the sandbox must be alike.
import { describe, expect } from "vitest";
import { readSwhid } from "../../src/archive/find-swhids.ts";
import { readValue } from "../../src/base/net/reply.ts";
import { registries as table } from "../../src/registries/table.ts";
import { json } from "../sandbox/replies.js";
import { test } from "../unit/support/world.js";
import { readJson } from "./corpus.js";

const read = (type, body) =>
  readValue("https://example.org", body, table.find((each) => each.type === type).record("1").reply).value;
const recorded = (name) => readJson(`registries/${name}.json`).body;

test.for([
  [
    "zenodo/software-2019",
    { id: "3463499", type: "software", version: "v1.0.1", origin: "https://doi.org/10.5281/zenodo.3462714" },
  ],
  ["zenodo/software-github-2023", { links: { 0: "https://github.com/front-matter/commonmeta-ruby/tree/v3.0.1" } }],
  ["zenodo/report-2026", { type: "publication", links: [""], swhid: undefined }],
  ["zenodo/dataset-2026", { type: "dataset", links: ["https://arxiv.org/abs/2004.03688", ""] }],
  [
    "pypi/project",
    {
      name: "ply",
      latest: "3.11",
      releases: expect.arrayContaining([
        { version: "3.11", date: Date.parse("2018-02-15T19:01:27Z"), lacksSource: false, isYanked: false },
      ]),
    },
  ],
  ["pypi/project-0805nexter", { name: "0805nexter", releases: { length: 2 }, isPartial: false }],
  ["pypi/version-with-project-urls", { links: { 0: "https://github.com/machow/siuba" }, isPartial: true }],
  [
    "cran/crandb-all",
    {
      name: "magrittr",
      latest: "1.5",
      releases: { 1: { version: "1.0.1", date: Date.parse("2014-05-15T21:12:27Z") } },
    },
  ],
])("%s is read", ([name, expected]) => {
  expect(read(name.split("/")[0], recorded(name))).toMatchObject(expected);
});

test("a dataset's tag, a deleted record and published SWHIDs are read", async ({ world, sandbox }) => {
  const [dataset] = recorded("zenodo/search-dataset-with-github-tag").hits.hits;
  expect(read("zenodo", dataset).links[0]).toBe("https://github.com/lexibank/utoaztecan/tree/v1.1");
  const published = [recorded("zenodo/swh-field-fragment").swh, ...readJson("registries/swh/production-swhids.json")];
  for (const { swhid } of published) expect(readSwhid(swhid)).toEqual({ ok: true, value: swhid });
  sandbox.intercept(/zenodo\.org/, () => json(recorded("zenodo/deleted-410"), 410));
  expect((await world.checkLinks("10.5281/zenodo.22705918"))[0].grounds.why).toBe("deleted");
});

/** Every path to a value in `ours` that `theirs` lacks. Keys that are versions or indices stand for any. */
function extraPaths(ours, theirs, path = "") {
  if (typeof ours !== "object" || ours === null) return [];
  return Object.entries(ours).flatMap(([key, value]) => {
    const like = /^\d/.test(key) ? Object.values(theirs ?? {}).findLast((each) => each.length !== 0) : theirs?.[key];
    return like === undefined ? `${path}/${key}` : extraPaths(value, like, `${path}/${key}`);
  });
}

test("the sandbox's registries give no field that the real ones do not", async ({ sandbox, registries }) => {
  registries.addPackage("pypi", "tide", { "1.0": {} });
  registries.addPackage("cran", "tide", { "1.0": {} });
  registries.addRecord(101, { version: "1", related: "https://github.com/a/b" });
  const pairs = [
    ["https://pypi.org/pypi/tide/json", "pypi/project"],
    ["https://crandb.r-pkg.org/tide/all", "cran/crandb-all"],
    ["https://zenodo.org/api/records/101", "zenodo/dataset-2026"],
  ];
  for (const [url, name] of pairs)
    expect(extraPaths(await (await sandbox.fetch(url)).json(), recorded(name))).toEqual([]);
});

describe("the loaders' snapshots", () => {
  const wheel = (version) => ({ files: [`a-${version}.whl`] });
  const shapeOf = (branches) =>
    Object.entries(branches).map(([name, { target, target_type }]) => [
      name.replace(/\/[^/]*\.(zip|tar\.gz)$/, "/$1"),
      target_type === "alias" ? target : target_type,
    ]);

  test.for([
    ["cran-snapshot-partial", "cran", { "1.0.0": {}, "1.1.0": {}, "1.2.0": {} }, "1.1.0", { missing: "1.2.0" }],
    ["pypi-snapshot-latest-is-wheel", "pypi", { "1.0": {}, "2.0": wheel("2.0") }, "1.0"],
    ["pypi-snapshot-no-head", "pypi", { 0.9: {}, "1.0": { files: ["a.tar.gz", "a.zip"] } }, "1.0"],
    ["pypi-snapshot-wheels-only", "pypi", { "1.0": wheel("1.0") }, undefined],
  ])(
    "%s is as the sandbox's, and its newest release is found",
    async ([name, type, releases, newest, options], { world, sandbox, registries }) => {
      const { body } = readJson(`swh-packages/${name}.json`);
      registries.load(registries.addPackage(type, "tide", releases), options);
      let ours;
      sandbox.intercept(/\/snapshot\//, async (_, serve) => {
        ours = await (await serve()).json();
        return json(body);
      });
      const [{ grounds, swhid }] = await world.checkLinks(
        type === "cran" ? "cran.r-project.org/package=tide" : "pypi.org/project/tide",
      );
      const branch = Object.entries(body.branches).find(([each]) => each.startsWith(`releases/${newest}`));
      expect([shapeOf(ours.branches), grounds.package.newestArchived, swhid?.slice(10, 50)]).toEqual([
        shapeOf(body.branches),
        newest,
        branch?.[1].target,
      ]);
    },
  );

  test("a deposit's are counted, as the sandbox's", ({ archive, registries }) => {
    const { swhid } = [1, 2].map((id) => registries.deposit(registries.addRecord(100 + id, { concept: 100 })))[1];
    const ours = Object.fromEntries(archive.snapshots.get(/snp:(\w+)/.exec(swhid)[1]));
    expect(shapeOf(ours)).toEqual(shapeOf(readJson("swh-packages/deposit-snapshot.json").body.branches));
  });

  test.for([
    ["cran-visit-latest-escaped", "cran.r-project.org/package=adaTides"],
    ["pypi-visit-latest-wheels-only", "pypi.org/project/ada-wheels"],
  ])("we ask as in %s", async ([name, link], { world, sandbox }) => {
    await world.checkLinks(link);
    const asked = sandbox.calls(/visit\/latest/)[0].line.replace("https://archive.softwareheritage.org", "");
    expect(asked).toBe(readJson(`swh-packages/${name}.json`).request);
  });
});
