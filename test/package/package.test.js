import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { writeFiles } from "../../scripts/lib/extension.ts";
import { BROWSERS, ROOT } from "../../scripts/lib/paths.ts";
import { packageExtension, zipName } from "../../scripts/lib/zips.ts";
import { readZip } from "../driver/stage.js";
import { GIT_ENV } from "../sandbox/git.js";

const scratch = mkdtempSync(join(tmpdir(), "heirloom-package-"));
const release = join(scratch, "release");

/** Installs come from npm's cache alone, which the checkout's own install has filled. */
const OFFLINE = { npm_config_offline: "true", npm_config_audit: "false", npm_config_update_notifier: "false" };

function run(command, words, cwd, env) {
  return execFileSync(command, words, {
    cwd,
    env: { ...process.env, ...OFFLINE, ...env },
    encoding: "utf8",
    stdio: "pipe",
  });
}

const zipped = (browser) => readZip(join(release, zipName(browser)));
const manifestOf = (browser) => JSON.parse(Buffer.from(zipped(browser).get("manifest.json")));

beforeAll(() => packageExtension(release));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** The scripts that have Preact, whose own line the linter warns of. docs/building.md explains it. */
const WITH_PREACT = ["list.js", "notice.js", "options.js", "panel.js", "popup.js"];

test("Mozilla's linter warns of Preact's one line, and of nothing else", () => {
  const words = [
    "node_modules/web-ext/bin/web-ext.js",
    "lint",
    "--output=json",
    "--source-dir",
    join(release, "firefox"),
  ];
  const { errors, warnings, notices } = JSON.parse(run(process.execPath, words, ROOT, { NO_UPDATE_NOTIFIER: "1" }));
  expect([...errors, ...warnings, ...notices].map(({ file, code, message }) => [file, code, message]).sort()).toEqual(
    WITH_PREACT.map((file) => [file, "UNSAFE_VAR_ASSIGNMENT", "Unsafe assignment to innerHTML"]),
  );
});

test("our own source never has Preact, or the browser, turn text into markup", () => {
  const ours = [...zipped("source")].filter(([path]) => path.startsWith("src/"));
  expect(ours).not.toEqual([]);
  expect(ours.filter(([, bytes]) => /innerHTML/i.test(Buffer.from(bytes).toString())).map(([path]) => path)).toEqual(
    [],
  );
});

describe.each(BROWSERS)("the zip for %s", (browser) => {
  test("asks for few permissions, and for named hosts only", () => {
    const { permissions, host_permissions, web_accessible_resources, externally_connectable } = manifestOf(browser);
    expect(permissions).toEqual([
      "activeTab",
      "alarms",
      "contextMenus",
      "declarativeNetRequestWithHostAccess",
      "scripting",
      "storage",
    ]);
    for (const host of host_permissions) expect(host).toMatch(/^https:\/\/[a-z.]+\/\*$/);
    expect([web_accessible_resources, externally_connectable]).toEqual([undefined, undefined]);
  });

  test("keeps the content script within 30,000 bytes", () => {
    expect(manifestOf(browser).content_scripts).toMatchObject([{ js: ["content.js"], run_at: "document_start" }]);
    expect(zipped(browser).get("content.js").length).toBeLessThanOrEqual(30_000);
  });

  test("has no code of ours that logs, makes markup or knows of the sandbox", () => {
    const scripts = [...zipped(browser)].filter(([path]) => path.endsWith(".js"));
    expect(scripts).toHaveLength(9);
    const having = (pattern) =>
      scripts.filter(([, bytes]) => pattern.test(Buffer.from(bytes).toString())).map(([path]) => path);
    expect(having(/\beval\(|localhost|127\.0\.0\.1|process\.env/)).toEqual([]);
    expect([having(/console\.log/), having(/\.innerHTML/)]).toEqual([["pdf.js"], WITH_PREACT]);
  });
});

test("Firefox is told all that is sent, and nothing new is required, which would prompt on update", () => {
  expect(manifestOf("firefox").browser_specific_settings.gecko.data_collection_permissions).toEqual({
    required: ["browsingActivity"],
    optional: ["authenticationInfo", "websiteContent"],
  });
});

test("the source zip builds the very same zips, in another folder and time zone", async () => {
  const folder = join(scratch, "reviewer");
  await writeFiles(folder, zipped("source"));
  run("npm", ["run", "package"], folder, { TZ: "Pacific/Auckland" });
  for (const name of [...BROWSERS, "source"].map(zipName)) {
    expect(readFileSync(join(folder, "dist", name)).equals(readFileSync(join(release, name))), name).toBe(true);
  }
});

describe("npm gives a loadable dist/", () => {
  const clone = join(scratch, "clone");

  beforeAll(() => {
    const isSource = (path) => !/[\\/](node_modules|dist|artifacts|\.git)$/.test(path);
    cpSync(ROOT, clone, { recursive: true, filter: isSource });
    const identity = { ...GIT_ENV, GIT_AUTHOR_NAME: "Sandbox", GIT_AUTHOR_EMAIL: "sandbox@example.org" };
    for (const words of ["init --quiet", "add .", "commit --quiet -m Release"]) {
      execFileSync("git", words.split(" "), { cwd: clone, env: identity, stdio: "pipe" });
    }
  });

  test.each([
    ["the git URL", () => `git+${pathToFileURL(clone)}`],
    ["the packed tarball", () => join(clone, run("npm", ["pack", "--silent"], clone).trim())],
  ])("from %s", (name, source) => {
    const user = join(scratch, name);
    mkdirSync(user);
    writeFileSync(join(user, "package.json"), "{}");
    run("npm", ["install", source()], user);
    expect(readdirSync(join(user, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual(["heirloom"]);
    for (const browser of BROWSERS) {
      for (const [path, bytes] of zipped(browser)) {
        expect(readFileSync(join(user, "node_modules/heirloom/dist", browser, path)).equals(bytes), path).toBe(true);
      }
    }
  });
});
