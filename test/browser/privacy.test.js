// Holds the product to docs/privacy.md.
import { expect } from "vitest";
import packageFile from "../../package.json" with { type: "json" };
import { ListTab } from "../driver/list-tab.js";
import { allowRegistries } from "../driver/stage.js";
import { pause } from "../driver/wait.js";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { addPaper } from "../sandbox/paper.js";
import { json, redirect } from "../sandbox/replies.js";
import { GITHUB, GITLAB, testAloneInBoth, testInBoth } from "./both.js";

const readStorage = (driver) =>
  driver.inExtension(async () => ({
    local: await chrome.storage.local.get(),
    session: await chrome.storage.session.get(),
  }));

testInBoth(
  "nothing is sent until a click, or until automatic checks are chosen",
  async ({ sandbox, driver }) => {
    const clicked = await driver.open(sandbox.addArchived(GITHUB).url);
    const untouched = await driver.open(sandbox.addArchived(GITLAB).url);
    await clicked.becomes("idle");
    await untouched.page.reload();
    await untouched.becomes("idle");
    await (await driver.openPopup(untouched)).find("button", "Check now");
    await pause(500);
    expect(sandbox.calls()).toEqual([]);

    await clicked.clickPrimary();
    await clicked.becomes("current");
    expect(sandbox.calls(/gitlab/)).toEqual([]);
    await driver.options.click("#check-automatically");
    await untouched.becomes("current");
  },
  { isFresh: true },
);

testInBoth(
  "only the forge and the archive hear anything, and only what the policy lists",
  async ({ sandbox, driver }) => {
    const project = sandbox.addProject(GITHUB, { files: { "src/mill.c": "turn\n" } });
    project.site.pageHeaders = { "set-cookie": "session=signed-in; Domain=github.com; Path=/; Secure; SameSite=None" };
    const tab = await driver.open(`${GITHUB}/blob/main/src/mill.c?secret=1#secret`);
    await tab.becomes("absent");
    await tab.clickPrimary();
    await tab.becomes("current");
    expect(sandbox.calls(/mill/)).toEqual([]);
    await tab.openPanel();
    await tab.swhid();

    const archive = "https://archive.softwareheritage.org/api/1";
    expect(new Set(sandbox.calls().map(({ line }) => decodeURIComponent(line)))).toEqual(
      new Set([
        "GET https://api.github.com/repos/ada/engine",
        `GET ${GITHUB}.git/info/refs?service=git-upload-pack`,
        `GET ${archive}/origin/${GITHUB}/visit/latest/`,
        `GET ${archive}/origin/${GITHUB}.git/visit/latest/`,
        `POST ${archive}/known/`,
        `POST ${archive}/origin/save/?visit_type=git&origin_url=${GITHUB}`,
        `GET ${archive}/origin/save/1/`,
        `GET ${archive}/revision/${project.head}/`,
        `GET ${archive}/directory/${project.git.find("main^{tree}")}/src/mill.c/`,
      ]),
    );
    expect(sandbox.calls().filter(({ headers }) => headers.cookie || headers.referer)).toEqual([]);
    // Browsers call their own makers. Nothing else may be called.
    const isBrowsers = ({ url }) =>
      /(google(apis)?|gstatic|gvt1|mozilla|firefox|chromium)\.(com|net|org)$/.test(new URL(url).hostname);
    expect(sandbox.strays.filter((request) => !isBrowsers(request))).toEqual([]);
  },
);

/** Ours, and those that a browser adds to any request. None may tell one installation from another. */
const HEADERS = {
  accept: /^(?:application\/[\w.+-]+|\*\/\*)$/,
  "accept-encoding": /^[a-z, ]+$/,
  "accept-language": /^en-US,en;q=0\.\d$/,
  authorization: /^Bearer secret$/,
  "cache-control": /^no-cache$/,
  connection: /^keep-alive$/,
  "content-length": /^\d+$/,
  "content-type": /^application\/[\w-]+$/,
  "git-protocol": /^version=2$/,
  host: /^[a-z.]+$/,
  pragma: /^no-cache$/,
  priority: /^u=\d(?:, i)?$/,
  "sec-fetch-dest": /^empty$/,
  "sec-fetch-mode": /^cors$/,
  "sec-fetch-site": /^(?:none|same-origin|cross-site)$/,
  "user-agent": /^Heirloom\/[\d.]+$/,
};

testInBoth("every header that is sent is on a short list", async ({ sandbox, archive, driver }) => {
  archive.tokens.add("secret");
  await driver.send({ type: "setToken", service: "archive", secret: "secret" });
  const tab = await driver.open(sandbox.addProject(GITHUB).url);
  await tab.becomes("absent");
  await tab.clickPrimary();
  await tab.becomes("current");
  await tab.openPanel();
  await tab.swhid();
  await allowRegistries(driver);
  const list = await ListTab.open(driver);
  await list.drop({ "paper.pdf": addPaper(sandbox).pdf });
  await list.paste("github.com/ada");
  await list.press("#list-check");
  await list.press("#list-rescue");

  expect(sandbox.calls(/^POST/)).not.toEqual([]);
  const sent = sandbox.calls().flatMap(({ headers }) => Object.entries(headers));
  const unlisted = sent.filter(([name, value]) => !HEADERS[name]?.test(value));
  expect([...new Set(unlisted.map((header) => header.join(": ")))]).toEqual([]);
});

testInBoth(
  "our requests give our name, and so pass a bot filter, while the page's keep the browser's",
  async ({ sandbox, driver }) => {
    for (const host of ["codeberg.org", "archive.softwareheritage.org"]) sandbox.addBotFilter(host);
    const tab = await driver.open(sandbox.addArchived("https://codeberg.org/ada/loom").url);
    await tab.becomes("current");
    const agents = (requests) => [...new Set(requests.map(({ headers }) => headers["user-agent"]))];
    expect(agents(sandbox.calls())).toEqual([`Heirloom/${packageFile.version}`]);
    await tab.page.evaluate(() => fetch("/the-pages-own"));
    await tab.clickPrimary();
    await driver.findTab("https://archive.softwareheritage.org/browse");
    expect(agents(sandbox.log.filter(({ isPage, url }) => isPage || url.endsWith("own")))).toEqual([
      expect.stringMatching(/^Mozilla/),
    ]);

    sandbox.intercept(/codeberg\.org\/(api|.*info\/refs)/, () => new Response("", { status: 401 }));
    await tab.page.goto(sandbox.addProject("https://codeberg.org/ada/walled").url);
    await tab.becomes("unreachable");
    await tab.openPanel();
    await tab.find(".panel", "bot filter");
    expect(sandbox.calls(/softwareheritage.*walled/)).toEqual([]);
    await tab.press("Ask the archive anyway");
    await tab.becomes("absent");
    await tab.press("Save now");
    await tab.becomes("unverified");
  },
);

testInBoth(
  "the archive never hears of a private repository, even one reached without a load",
  async ({ sandbox, driver }) => {
    const tab = await driver.open(sandbox.addArchived(GITHUB).url);
    await tab.becomes("current");
    await tab.pushState(sandbox.addProject(`${GITHUB}-secret`, { isPublic: false }).url);
    await tab.becomes("private");
    for (const url of ["https://github.com/ada/secret", "https://gitlab.com/lab/secret"]) {
      await tab.page.goto(sandbox.addProject(url, { isPublic: false }).url);
      await tab.becomes("private");
      await tab.clickPrimary();
      await tab.find(".panel", "is not public");
    }
    expect(sandbox.calls(/softwareheritage.*secret|ada\/secret/)).toEqual([]);
  },
);

testAloneInBoth(
  "a token reaches its own host only, also across a redirect, and is kept from content scripts",
  async ({ sandbox, driver }) => {
    const { options } = driver;
    sandbox.addArchived(GITHUB).site.tokens.add("github-secret");
    for (const [service, answer] of [
      ["github", "accepts"],
      ["archive", "rejects"],
    ]) {
      await options.type(`[data-service="${service}"] input`, `${service}-secret`);
      await options.click(`[data-service="${service}"] button`, "Test");
      await options.find(`[data-service="${service}"]`, `${answer} the token`);
    }
    sandbox.intercept(/api\.github\.com\/repos\/ada\/engine/, () => redirect("https://gitea.com/elsewhere"));
    sandbox.intercept(/elsewhere/, () => json({ html_url: GITHUB, private: false, pushed_at: "2020-01-01T00:00:00Z" }));
    const tab = await driver.open(GITHUB);
    await tab.becomes("current");
    await tab.openPanel();
    await tab.find(".panel", "Software Heritage rejected your token");

    expect(sandbox.calls(/elsewhere/)).not.toEqual([]);
    const authorised = sandbox.log.filter(({ headers }) => JSON.stringify(headers).includes("secret"));
    expect(new Set(authorised.map(({ url, headers }) => `${new URL(url).host} ${headers.authorization}`))).toEqual(
      new Set(["api.github.com Bearer github-secret", "archive.softwareheritage.org Bearer archive-secret"]),
    );
    expect(JSON.stringify(await readStorage(driver))).not.toContain("secret");
    await driver.restart();
    await driver.options.find('[data-service="github"]', "A token is stored.");
  },
);

testAloneInBoth("a private window stores nothing", async ({ sandbox, driver, archive }) => {
  archive.saveOutcome = "hold";
  sandbox.addProject(GITHUB);
  await driver.allowPrivateWindows();
  await expect.poll(async () => (await readStorage(driver)).session).toEqual({ "set up": true });
  const before = await readStorage(driver);
  const tab = await driver.openPrivately(GITHUB);
  await tab.becomes("absent");
  await tab.clickPrimary();
  await tab.becomes("saving");
  expect(await readStorage(driver)).toEqual(before);
  archive.saveOutcome = "succeed";
  await tab.becomes("current");
  await tab.openPanel();
  await tab.swhid();
  await tab.focus('[data-action="details"]');
  await tab.page.keyboard.press("ArrowDown");
  await pause(300);
  expect(await readStorage(driver)).toEqual(before);
  expect(sandbox.calls(ARCHIVE_CALLS)).not.toEqual([]);
});
