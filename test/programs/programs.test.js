import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { describe, expect } from "vitest";
import { recogniseSite } from "../../src/forges/recognise.ts";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { GitRepository } from "../sandbox/git.js";
import { DAY } from "../sandbox/sandbox.js";
import { test } from "../unit/support/world.js";
import { runCgi } from "./cgi.js";

const HOST = "https://git.example.org";
const ORIGIN = `${HOST}/git/lab/tool.git`;

const PROGRAMS = [
  {
    type: "cgit",
    program: "/usr/lib/cgit/cgit.cgi",
    variable: "CGIT_CONFIG",
    configure: (root) => `virtual-root=/cgit/\nclone-prefix=git://git.example.org ${HOST}/git\nscan-path=${root}\n`,
    home: `${HOST}/cgit/lab/tool.git/`,
    missing: `${HOST}/cgit/lab/other.git/`,
  },
  {
    type: "gitweb",
    program: "/usr/share/gitweb/gitweb.cgi",
    variable: "GITWEB_CONFIG",
    configure: (root) =>
      `$projectroot = '${root}'; $projects_list = $projectroot; @git_base_url_list = ('${HOST}/git');\n`,
    home: `${HOST}/gitweb/?p=lab/tool.git;a=summary`,
    missing: `${HOST}/gitweb/?p=lab/other.git`,
  },
];

describe.for(PROGRAMS)("the real $type", ({ type, program, variable, configure, home, missing }) => {
  const base = `${HOST}/${type}`;
  let project;
  let configuration;

  test.beforeEach(({ world, sandbox }) => {
    const root = join(sandbox.folder, "served");
    mkdirSync(join(root, "lab"), { recursive: true });
    const git = new GitRepository(join(root, "lab/tool.git"));
    git.commit({ "src/log": "A file with the name of a page.\n" });
    git.tag("v1.0");
    project = { git, origin: ORIGIN, vcs: "git", isPublic: true };
    sandbox.archive.findProject = (origin) => (origin === ORIGIN ? project : undefined);

    configuration = join(sandbox.folder, "configuration");
    writeFileSync(configuration, configure(root));
    const env = { [variable]: configuration, GITWEB_CONFIG_COMMON: "/dev/null" };
    sandbox.intercept(/^GET https:\/\/git\.example\.org/, () => new Response("Not Found", { status: 404 }));
    sandbox.intercept(new RegExp(`^GET ${base}/`), (request) => runCgi(program, `/${type}`, request, env));
    world.settings.sites.push({ base, type, mode: "automatic" });
  });

  const pageAt = async (sandbox, url) => new JSDOM(await (await sandbox.fetch(url)).text(), { url }).window.document;

  test("is recognised, on its index and on a repository", async ({ sandbox }) => {
    for (const url of [`${base}/`, home])
      expect(recogniseSite(await pageAt(sandbox, url), new URL(url))).toEqual({ base, type });
  });

  test("has one repository behind every link that its summary makes to it", async ({ world, sandbox }) => {
    const links = [...(await pageAt(sandbox, home)).querySelectorAll("a[href]")].map(({ href }) => href);
    const within = links.filter((href) => href.startsWith(base) && href.includes("tool.git"));
    expect(within.length).toBeGreaterThan(8);
    const keys = await Promise.all(within.map(async (href) => (await world.open(href))?.key));
    expect(new Set(keys)).toEqual(new Set([`${base}/lab/tool.git`]));
  });

  test("saves under the advertised address, turns green, cites, and sees a push", async ({ world, archive }) => {
    expect(await world.state(home)).toBe("absent");
    await world.page(home).save();
    await world.ring();
    expect(archive.saves).toMatchObject([{ origin: ORIGIN, task: "succeeded" }]);
    // Gitweb speaks no git protocol, so only its feed can be compared.
    expect(await world.status(home)).toMatchObject({
      state: "current",
      basis: { reach: type === "cgit" ? "all" : "tip" },
    });
    expect((await world.cite(home)).swhid).toMatchObject({ id: project.git.find("main^{tree}"), origin: ORIGIN });
    project.git.commit({ NEWS: "More.\n" });
    expect((await world.statusInPanel(home)).state).toBe("outdated");
  });

  test("has the tagged version behind each link that it makes to that version's file", async ({
    world,
    sandbox,
    archive,
  }) => {
    project.git.commit({ "src/log": "Newer.\n" });
    archive.visit(project);
    sandbox.intercept(/\/git\/lab\/tool\.git\/info\/refs/, () => new Response(project.git.advertisement()));
    const folder = type === "cgit" ? `${home}tree/src?h=v1.0` : `${base}/?p=lab/tool.git;a=tree;f=src;hb=v1.0`;
    const links = [...(await pageAt(sandbox, folder)).querySelectorAll("a[href]")].map(({ href }) => href);
    const toFile = links.filter((href) => href.includes("src/log"));
    expect(toFile.length).toBeGreaterThan(2);
    for (const href of toFile) expect((await world.cite(href)).swhid?.id, href).toBe(project.git.find("v1.0:src/log"));
  });

  test("has no badge on its index, and keeps a missing repository from the archive", async ({ world, sandbox }) => {
    expect(await world.open(`${base}/`)).toBeNull();
    expect(await world.state(missing)).toBe("private");
    expect(sandbox.calls(ARCHIVE_CALLS)).toEqual([]);
  });

  test("is compared ref by ref with git's own server beside it, or unverified with no way to its refs", async ({
    world,
    sandbox,
    archive,
  }) => {
    archive.visit(project, { date: sandbox.now() - DAY });
    if (type === "cgit") appendFileSync(configuration, "enable-http-clone=0\n");
    else sandbox.intercept(/\/git\/lab\/tool\.git\/info\/refs/, () => new Response(project.git.advertisement()));
    const expected = type === "cgit" ? { state: "unverified" } : { state: "current", basis: { reach: "all", tags: 1 } };
    expect(await world.status(home)).toMatchObject(expected);
  });
});
