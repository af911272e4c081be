import { describe, expect } from "vitest";
import { summarise } from "../../../src/paper/answers/list-words.ts";
import { tally } from "../../../src/paper/answers/tally.ts";
import { text } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const CRAN = "https://cran.r-project.org/package=adaTides";
const PYPI = "https://pypi.org/project/ada-tides";
const RELEASES = { "0.9-1": "2018-01-01", "1.0": "2019-01-01", "1.10.0": "2021-01-01" };
const HOURLY = /softwareheritage.*\/(?:known|snapshot|release|visits)\//;

const check = (world, url, fields = "", date) =>
  world.checkedDocument("a.bib", `@misc{a, url = {${url}}, ${fields}}`, date);
const recordFor = async (...words) => (await check(...words)).records()[0];
const brief = ({ state, swhid, swhidOf }) => [state, swhid?.slice(10, 50) ?? null, swhidOf];
const said = ({ notes }) => notes.join(" ");

describe("CRAN", () => {
  test("a cited release costs one hourly request, and none of the registry", async ({ world, sandbox, registries }) => {
    const ids = registries.load(registries.addPackage("cran", "adaTides", RELEASES));
    const record = await recordFor(world, CRAN, "note = {R package version 0.9-1}");
    expect(record).toMatchObject({
      state: "current",
      package: "pkg:cran/adaTides",
      swhidOf: "named",
      versionFrom: "version",
      tag: "0.9-1",
    });
    expect(record.swhid).toMatch(`swh:1:rel:${ids["0.9-1"]};origin=${CRAN};visit=swh:1:snp:`);
    expect([sandbox.calls(HOURLY).length, sandbox.calls(/crandb/)]).toEqual([1, []]);
    expect(
      brief(await recordFor(world, "https://cran.r-project.org/src/contrib/Archive/adaTides/adaTides_1.0.tar.gz")),
    ).toEqual(["current", ids["1.0"], "named"]);
  });

  test("with no version, green needs the registry's word", async ({ world, sandbox, registries }) => {
    const tides = registries.addPackage("cran", "adaTides", RELEASES, {
      repository: "https://github.com/ada/tides/issues",
    });
    const newest = registries.load(tides)["1.10.0"];
    expect(brief(await recordFor(world, CRAN))).toEqual(["current", newest, "newest"]);

    registries.publish(tides, "2.0", "2022-01-01");
    const { list, records } = await check(world, CRAN);
    expect(brief(records()[0])).toEqual(["outdated", newest, "newest"]);
    expect(said(records()[0])).toBe(
      "The newest archived release is 1.10.0. CRAN’s latest is 2.0. A package cannot be saved on request.",
    );
    expect(list.rows[0].finding).toMatchObject({
      grounds: { package: { repository: "https://github.com/ada/tides" } },
    });
    expect(summarise(tally([{ row: list.rows[0], state: "outdated" }]))).toBe("1 of 1 not in the archive");

    sandbox.intercept(/crandb/, () => text("Bad Gateway", 502));
    const unsure = await recordFor(world, CRAN);
    expect([...brief(unsure), unsure.unchecked]).toEqual(["unverified", newest, "newest", ["record"]]);
    expect(said(unsure)).toContain("Whether there is a later one is not known.");
  });

  test("a release that the archive missed gets no other's SWHID", async ({ world, registries }) => {
    registries.load(registries.addPackage("cran", "adaTides", RELEASES), { missing: "1.10.0" });
    expect(brief(await recordFor(world, CRAN, "version = {1.10}"))).toEqual(["outdated", null, null]);
    const { list, records, run } = await check(world, CRAN, "version = {1.1}");
    expect([...brief(records()[0]), records()[0].verdict]).toEqual([
      "unverified",
      null,
      null,
      "Cited version not found",
    ]);
    list.update([list.rows[0].id], { choice: list.rows[0].finding.derivation.choices[1] });
    await run();
    expect(records()[0]).toMatchObject({ state: "current", tag: "1.0", versionFrom: "choice" });
  });

  test("R prints a version with dots, and a mirror's snapshot is of a day", async ({ world, registries }) => {
    const ids = registries.load(registries.addPackage("cran", "adaTides", RELEASES));
    expect(brief(await recordFor(world, CRAN, "version = {0.9.1}"))).toEqual(["current", ids["0.9-1"], "named"]);
    const snapshot = "https://mran.microsoft.com/snapshot/2020-01-01/web/packages/adaTides/";
    expect(brief(await recordFor(world, snapshot))).toEqual(["current", ids["1.0"], "dated"]);
  });

  test("of a broken link's readings, the one that exists counts", async ({ world, registries }) => {
    registries.load(registries.addPackage("cran", "adaTides", RELEASES));
    const { records } = await world.checkedDocument("", `See ${CRAN}.\nversion two`);
    expect(records()).toMatchObject([{ state: "current", package: "pkg:cran/adaTides" }]);
  });

  test("a DOI's letter case is not the package's", async ({ world, registries }) => {
    registries.load(registries.addPackage("cran", "adaTides", RELEASES));
    registries.load(registries.addPackage("cran", "adaTides.extra", RELEASES));
    expect(await recordFor(world, "https://doi.org/10.32614/cran.package.adatides")).toMatchObject({
      state: "current",
      package: "pkg:cran/adaTides",
    });
    expect((await recordFor(world, "https://doi.org/10.32614/cran.package.extra")).state).toBe("absent");
  });

  test("a date gives the release of the time, or else the visit", async ({ world, sandbox, registries }) => {
    const tides = registries.addPackage("cran", "adaTides", { "1.0": "2019-01-01" });
    const { "1.0": first } = registries.load(tides, { date: Date.parse("2019-04-01") });
    registries.publish(tides, "2.0", "2021-01-01");
    registries.load(tides);
    expect(await recordFor(world, CRAN, "urldate = {2019-05-03}")).toMatchObject({
      swhid: expect.stringContaining(first),
      dated: { by: "release" },
    });
    expect(brief(await recordFor(world, CRAN, "", "2015-01-01"))).toEqual(["unverified", null, null]);
    sandbox.intercept(/crandb/, () => text("Not Found", 404));
    expect(await recordFor(world, CRAN, "", "2019-05-03")).toMatchObject({
      swhid: expect.stringContaining(first),
      swhidOf: "dated",
      dated: { by: "visit" },
    });
  });
});

describe("PyPI", () => {
  test("goes by the project's own spelling, and by a former one for its old releases", async ({
    world,
    registries,
  }) => {
    const old = registries.load(registries.addPackage("pypi", "ada.tides", { 0.1: "2015-01-01" }), {
      date: Date.parse("2016-01-01"),
    });
    const ids = registries.load(registries.addPackage("pypi", "Ada_Tides", { "1.0": "2019-01-01" }));
    const record = await recordFor(world, `${PYPI}/1.0/`);
    expect([record.package, record.swhid.split(";visit")[0]]).toEqual([
      "pkg:pypi/ada-tides",
      `swh:1:rel:${ids["1.0"]};origin=https://pypi.org/project/Ada_Tides/`,
    ]);
    expect(brief(await recordFor(world, `${PYPI}/0.1/`))).toEqual(["current", old["0.1"], "named"]);
  });

  test("says when a release has only wheels, and which of several sources it gives", async ({ world, registries }) => {
    const releases = {
      "1.0": { files: ["a-1.0.zip", "a-1.0.tar.gz", "a-1.0.whl"] },
      "1.0.1": {},
      "2.0": { files: ["a-2.0.whl"] },
    };
    const ids = registries.load(registries.addPackage("pypi", "ada-tides", releases));
    const [several, wheel, none] = [
      await recordFor(world, `${PYPI}/1.0`),
      await recordFor(world, PYPI, "version = {2.0}"),
      await recordFor(world, PYPI),
    ];
    expect([several, wheel, none].map(brief)).toEqual([
      ["current", ids["1.0/a-1.0.tar.gz"], "named"],
      ["outdated", null, null],
      ["outdated", ids["1.0.1"], "newest"],
    ]);
    expect([said(several), said(wheel), said(none)]).toEqual(
      ["this is a-1.0.tar.gz", "2.0 has only wheels", "2.0 has only wheels"].map((words) =>
        expect.stringContaining(words),
      ),
    );

    registries.load(registries.addPackage("pypi", "ada-wheels", { "1.0": { files: ["a-1.0.whl"] } }));
    expect(await recordFor(world, "https://pypi.org/project/ada-wheels")).toMatchObject({
      state: "absent",
      swhid: null,
      verdict: "Only wheels, not archived",
    });
  });

  test("finds a deleted release in an earlier visit, and a removed project by a search", async ({
    world,
    registries,
  }) => {
    const tides = registries.addPackage("pypi", "Ada_Tides", { "1.0": {}, 1.1: {} });
    const ids = registries.load(tides, { date: Date.parse("2021-01-01") });
    tides.releases.shift();
    registries.load(tides);
    expect(brief(await recordFor(world, `${PYPI}/1.0`))).toEqual(["current", ids["1.0"], "named"]);
    tides.isRemoved = true;
    const removed = await recordFor(world, PYPI);
    expect([removed.swhid.slice(10, 50), said(removed)]).toEqual([
      ids["1.1"],
      expect.stringContaining("PyPI does not list it."),
    ]);
  });

  test("an archived pre-release does not put the latest release behind", async ({ world, registries }) => {
    const ids = registries.load(registries.addPackage("pypi", "ada-tides", { 1.9: {}, "2.0rc1": {} }));
    expect(brief(await recordFor(world, PYPI))).toEqual(["current", ids["1.9"], "newest"]);
  });

  test("a failure to ask the archive is never an absence", async ({ world, sandbox, registries }) => {
    registries.addPackage("pypi", "ada-tides", RELEASES);
    expect((await recordFor(world, PYPI)).state).toBe("absent");
    sandbox.intercept(/origin\/search/, () => text("Bad Gateway", 502));
    sandbox.intercept(/^GET https:\/\/pypi/, () => text("Bad Gateway", 502));
    expect((await recordFor(world, PYPI)).state).toBe("unreachable");
  });
});

test("Bioconductor's releases stand under its own, and its absence may be the archive's", async ({
  world,
  registries,
}) => {
  const ids = registries.load(
    registries.addPackage("bioconductor", "ALDEx2", { "1.32.0": { series: "3.17" }, "1.34.0": { series: "3.18" } }),
  );
  const [old, newest] = [ids["3.17/bioc/1.32.0"], ids["3.18/bioc/1.34.0"]];
  expect(brief(await recordFor(world, "https://bioconductor.org/packages/3.17/bioc/html/ALDEx2.html"))).toEqual([
    "current",
    old,
    "named",
  ]);
  expect(brief(await recordFor(world, "https://doi.org/10.18129/B9.BIOC.ALDEX2", "version = {1.32.0}"))).toEqual([
    "current",
    old,
    "named",
  ]);
  expect(brief(await recordFor(world, "https://bioconductor.org/packages/ALDEx2"))).toEqual([
    "unverified",
    newest,
    "newest",
  ]);
  const absent = await recordFor(world, "https://bioconductor.org/packages/Wrench", "version = {1.0}");
  expect([absent.state, said(absent)]).toEqual([
    "absent",
    expect.stringContaining("The archive may not cover Bioconductor."),
  ]);
});
