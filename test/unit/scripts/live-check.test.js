import { describe, expect } from "vitest";
import project from "../../../package.json" with { type: "json" };
import { REGISTERED, RENAMED, REPOSITORIES } from "../../../scripts/lib/live/samples.ts";
import { forgeHandlers } from "../../../src/forges/table.ts";
import { matchRegistry, registries } from "../../../src/registries/table.ts";
import { ARCHIVE_CALLS } from "../../sandbox/archive-api.js";
import { botWall, json } from "../../sandbox/replies.js";
import { test } from "../support/world.js";
import { addDeposit, addPackages, addRenamed, addRepository, addSamples, run } from "./live-samples.js";

const [ZENODO, PYPI, CRAN, BIOCONDUCTOR] = REGISTERED;
const GITHUB = "https://github.com/ada/engine";
const GITLAB = "https://gitlab.com/ada/engine";

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const rewrite = (sandbox, pattern, change) =>
  sandbox.intercept(pattern, async (_, serve) => json(change(await (await serve()).json())));

describe("the samples", () => {
  test("agree where the services behave as expected, in a few requests that only read", async ({ sandbox }) => {
    addSamples(sandbox);
    const { count, lines, mismatches } = await run(sandbox);
    expect([count, mismatches, sandbox.strays]).toEqual([0, [], []]);
    expect(lines).toEqual(
      expect.arrayContaining([
        "ok it hashes to its id",
        "ok 0.1.5 is a tag there",
        "ok the archive holds every object in the SWHID",
        "ok the concept, 17052502, leads to a version's record",
        "ok the archive has a copy of https://doi.org/10.5281/zenodo.17052502",
        "ok the archive has a copy of https://pypi.org/project/HamLorenz/",
        "ok its snapshot has a branch for release 0.1.11",
        "ok the archive has a copy of https://cran.r-project.org/package=airGRdatasets",
        "ok its snapshot has a branch for a release",
        "note it has no copy, as the product expects",
        "ok HEAD, the branches and the tags are the same under both names",
        "ok its first parents lead to a commit before 2024-03-05",
      ]),
    );
    expect(new Set(sandbox.calls().map(({ headers }) => headers["user-agent"]))).toEqual(
      new Set([`Heirloom/${project.version}`]),
    );
    expect(sandbox.calls(/^(?!GET|POST .*\/known\/$)/)).toEqual([]);
    expect(sandbox.calls(ARCHIVE_CALLS).length).toBeLessThanOrEqual(35);
    expect(sandbox.archive.bucket("general").used).toBeLessThanOrEqual(15);

    const askedByDate = sandbox.calls(/until=/).map(({ url }) => sandbox.siteAt(url.replace("//api.", "//")).type);
    const withHistory = forgeHandlers.filter((handler) => handler.setup("https://example.org", "a/b").history);
    // No built-in site is a GitHub Enterprise.
    expect(new Set([...askedByDate, "github-enterprise"])).toEqual(new Set(withHistory.map(({ type }) => type)));
  });

  test("have one for each registry", () => {
    expect(new Set(REGISTERED.map((address) => matchRegistry(address).registry))).toEqual(new Set(registries));
  });

  test("each report their mismatch with its cause, and the run goes on", async ({ sandbox }) => {
    addSamples(sandbox);
    sandbox.intercept(/api\.github\.com\/repos\/[^/]+\/swh-model$/, () => json({ url: "renamed field" }));
    sandbox.intercept(/codeberg\.org.*info\/refs/, botWall);
    sandbox.intercept(/zenodo\.org/, botWall);
    sandbox.archive.origins.delete("https://gitlab.com/libeigen/eigen.git");
    const { count, lines, mismatches } = await run(sandbox);
    expect(count).toBe(4);
    expect(mismatches).toEqual(
      matching(
        /public record.*api\.github\.com.*html_url/,
        /has visited https:\/\/gitlab\.com\/libeigen\/eigen\.git/,
        /git lists its refs.*codeberg\.org.*web-page/,
        /zenodo\.org gives a record.*web-page/,
      ),
    );
    expect(lines.at(-1)).toMatch(/^ok its first parents/);
  });

  test("are each tried without a network, and none agrees", async ({ sandbox }) => {
    sandbox.isOffline = true;
    const { lines } = await run(sandbox);
    expect(lines).toEqual(expect.arrayContaining([...REPOSITORIES, ...REGISTERED]));
    expect(lines.filter((line) => /^ok (?!the address)|runs to its end/.test(line))).toEqual([]);
  });

  test("give way to any addresses", async ({ sandbox }) => {
    addRepository(sandbox, GITHUB);
    const { lines, mismatches } = await run(sandbox, ["https://github.com/pricing", "no address", GITHUB]);
    expect(mismatches).toEqual(matching(/the address is a repository's/, /the address is a repository's/));
    expect(lines).toContain("ok it hashes to its id");
    expect(sandbox.calls(/^(?!.*(?:ada\/engine|softwareheritage\.org))/)).toEqual([]);
  });
});

describe("a commit by date", () => {
  test("is a mismatch where the forge ignores the date", async ({ sandbox }) => {
    const { url } = addRepository(sandbox, "https://gitea.com/ada/engine");
    expect((await run(sandbox, [url])).mismatches).toEqual(matching(/before 2024-03-05.*"day":"2024-03-05"/));
  });

  test("is a mismatch where the forge gives none", async ({ sandbox }) => {
    addRepository(sandbox, GITHUB);
    sandbox.intercept(/until=/, () => json([]));
    expect((await run(sandbox, [GITHUB])).mismatches).toEqual(matching(/before 2024-03-05.*Got nothing/));
  });

  test("is a mismatch where GitLab leaves the main line", async ({ sandbox }) => {
    addRepository(sandbox, GITLAB);
    sandbox.intercept(/first_parent=true/, ({ url }) => sandbox.fetch(url.replace("first_parent=true&", "")));
    expect((await run(sandbox, [GITLAB])).mismatches).toEqual(matching(/first parents only/));
  });

  test("is a mismatch where the archive's log has no dates", async ({ sandbox }) => {
    addRepository(sandbox, GITHUB);
    rewrite(sandbox, /\/log\//, (log) => log.map((commit) => ({ ...commit, committer_date: null })));
    expect((await run(sandbox, [GITHUB])).mismatches).toEqual(matching(/the log starts at HEAD, with dates/));
  });

  test("is not asked for where the whole history is of one day", async ({ sandbox }) => {
    sandbox.addArchived(GITHUB);
    const { count, lines } = await run(sandbox, [GITHUB]);
    expect([count, lines.filter((line) => line.startsWith("note not checked by date")).length]).toEqual([0, 2]);
  });
});

describe("a rescue's needs", () => {
  test("agree, and no cooking is started", async ({ sandbox }) => {
    addRepository(sandbox, GITHUB);
    expect((await run(sandbox, [GITHUB])).lines).toEqual(
      expect.arrayContaining([
        `ok a search below https://github.com/ada finds ${GITHUB}`,
        "note nobody has asked for that bundle",
      ]),
    );
    expect(sandbox.calls(/^POST .*vault/)).toEqual([]);
  });

  test("are mismatches where the search takes only whole addresses, and the Vault's reply has changed", async ({
    sandbox,
  }) => {
    addRepository(sandbox, GITHUB);
    sandbox.intercept(/search\/github\.com\/ada\/\?/, () => json([]));
    sandbox.intercept(/vault/, () => json({ state: "done" }));
    expect((await run(sandbox, [GITHUB])).mismatches).toEqual(matching(/a search below/, /git-bare.*malformed/));
  });
});

describe("a deposit", () => {
  test("agrees under its concept's number too", async ({ sandbox }) => {
    const { record } = addDeposit(sandbox);
    const { count, lines } = await run(sandbox, [`https://zenodo.org/records/${record.concept}`]);
    expect([count, lines]).toEqual([0, expect.arrayContaining(["ok 0.1.5 is a tag there"])]);
  });

  test.for([
    ["has no SWHID", ({ record }) => delete record.swhid, /it has a SWHID/],
    ["names no tag", ({ record, project }) => Object.assign(record, { related: project.url }), /links to a version/],
    ["names a deleted tag", ({ project }) => project.git.deleteRef("refs/tags/0.1.5"), /0\.1\.5 is a tag/],
    ["was deleted", ({ record }) => Object.assign(record, { isDeleted: true }), /gives a record.*deleted/],
    ["has no origin in the archive", ({ archive }) => archive.origins.clear(), /has a copy of https:\/\/doi\.org/],
    [
      "names a directory that the archive lacks",
      ({ record }) => Object.assign(record, { swhid: record.swhid.replace(/dir:\w+/, `dir:${"1".repeat(40)}`) }),
      /holds every object.*swh:1:snp/,
    ],
    [
      "has a concept that leads nowhere",
      ({ sandbox, record }) =>
        sandbox.intercept(new RegExp(`records/${record.concept}`), () => json({ message: "No such record" }, 404)),
      /the concept.*unlisted/,
    ],
  ])("is a mismatch if it %s", async ([, spoil, cause], { sandbox }) => {
    spoil({ ...addDeposit(sandbox), sandbox, archive: sandbox.archive });
    expect((await run(sandbox, [ZENODO])).mismatches).toEqual(matching(cause));
  });
});

describe("a package", () => {
  test("is a mismatch where the archive lacks the release, or the origin", async ({ sandbox }) => {
    sandbox.registries.load(addPackages(sandbox).pypi, { missing: "0.1.11", date: sandbox.now() });
    sandbox.archive.origins.delete(CRAN);
    expect((await run(sandbox, [PYPI, CRAN])).mismatches).toEqual(
      matching(/branch for release 0\.1\.11\. Got \["0\.1\.10"\]/, /has a copy of .*package=airGRdatasets/),
    );
  });

  test("is a mismatch where a registry's reply has changed", async ({ sandbox }) => {
    addPackages(sandbox);
    rewrite(sandbox, /^GET https:\/\/pypi\.org/, (reply) => ({ ...reply, releases: { "0.1.11": [] } }));
    rewrite(sandbox, /crandb/, (reply) => ({ ...reply, timeline: undefined }));
    const { lines, mismatches } = await run(sandbox, [PYPI, CRAN]);
    expect(mismatches).toEqual(matching(/lists release 0\.1\.11, with a date/, /crandb.* gives a record.*timeline/));
    expect(lines).toContain(`ok the archive has a copy of ${CRAN}`);
  });

  test("tells if the archive has begun to crawl Bioconductor", async ({ sandbox }) => {
    const { registries } = sandbox;
    registries.load(registries.addPackage("bioconductor", "Wrench", { "1.18.0": { series: "3.17" } }));
    const { count, lines } = await run(sandbox, [BIOCONDUCTOR]);
    expect(count).toBe(0);
    expect(lines).toEqual(expect.arrayContaining(matching(/does crawl Bioconductor/, /^ok its snapshot has a branch/)));
  });
});

describe("a renamed repository", () => {
  const mismatchesOfRename = async (sandbox) => {
    const { lines } = await run(sandbox);
    const own = lines.slice(lines.indexOf(`${RENAMED.from}, which was renamed`), lines.indexOf("The archive"));
    return own.filter((line) => line.startsWith("MISMATCH"));
  };

  test("is a mismatch where the former name has other refs", async ({ sandbox }) => {
    for (const url of Object.values(RENAMED)) sandbox.addProject(url);
    expect(await mismatchesOfRename(sandbox)).toEqual(
      matching(
        /the new name.*Got "https:\/\/github\.com\/facebook\/jest"/,
        /same under both names.*onlyUnderOld.*HEAD/,
      ),
    );
  });

  test("is a mismatch where git has nothing under the former name", async ({ sandbox }) => {
    addRenamed(sandbox);
    sandbox.intercept(/facebook\/jest.*info\/refs/, () => json({}, 404));
    expect(await mismatchesOfRename(sandbox)).toEqual(matching(/git lists its refs at .*facebook\/jest/));
  });
});
