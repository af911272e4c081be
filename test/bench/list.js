import { ListTab } from "../driver/list-tab.js";
import { allowRegistries } from "../driver/stage.js";
import { pause } from "../driver/wait.js";
import { addCrowd } from "../sandbox/crowd.js";
import { makePdf } from "../sandbox/pdf.js";
import { atLeast, atMost } from "./figures.js";
import { START_UP_MS, timeRoundTrip } from "./latency.js";
import { countInChrome } from "./leaks.js";

const LATENCY_MS = 150;
/** How many of a paper's repositories have had a push since the archive's visit. */
const CHANGED_OF_TEN = 4;
const HOURLY_BUCKET = /softwareheritage.*\/(?:known|snapshot|revision|release|directory|content|visits)\//;

const paragraph = (page) =>
  Array.from(
    { length: 48 },
    (_, line) => `Line ${line} of page ${page} tells of tides, and of the models that are fitted to them.`,
  );

async function measurePdf(list, report) {
  const pages = Array.from({ length: 30 }, (_, page) => [...paragraph(page), `See github.com/paper/tool${page}.`]);
  const start = performance.now();
  await list.drop({ "paper.pdf": makePdf(pages) });
  report("A 30-page PDF, from picking to its rows, ms", performance.now() - start, atMost(2000));
  report("Its rows", Object.keys(await list.states()).length, atLeast(30));
  await list.press("#list-new");
}

/** Runs in the page. Gives the time at which each row count was reached, and whether a wait was announced with its end. */
function watchProgress() {
  const seen = { marks: [], waits: [] };
  const start = performance.now();
  const status = document.querySelector(".summary [role=status]");
  new MutationObserver(() => {
    const done = Number(/^([\d,]+) of/.exec(status.textContent)?.[1].replaceAll(",", ""));
    const until = /until (\d+:\d\d)/.exec(status.textContent)?.[1];
    if (done) seen.marks.push([done, performance.now() - start]);
    if (until && !seen.waits.includes(until)) seen.waits.push(until);
  }).observe(status, { subtree: true, characterData: true, childList: true });
  window.seen = seen;
}

async function countWrong({ driver }, list, crowd) {
  const { bytes } = await driver.download(() => list.tab.click('[data-export="json"]'));
  const states = new Map(JSON.parse(bytes).rows.map(({ link, state }) => [link, state]));
  return crowd.filter(({ url, state }) => states.get(url) !== state).length;
}

/** The driver asks seldom, since asking would slow the page down. */
async function untilChecked(list) {
  while (await list.page.evaluate(() => document.querySelector("#list-stop") !== null)) await pause(250);
}

async function begin({ sandbox }, list, crowd) {
  await list.paste(crowd.map(({ url }) => url).join("\n"));
  await list.page.evaluate(watchProgress);
  sandbox.log.length = 0;
  const start = performance.now();
  await list.tab.click("#list-check");
  return start;
}

export async function measureList(stage, report) {
  const { sandbox, driver } = stage;
  const crowd = addCrowd(sandbox, 300);
  sandbox.latencyMs = LATENCY_MS;
  const roundTrip = await timeRoundTrip(driver, crowd[0].url);
  const list = await ListTab.open(driver);
  await measurePdf(list, report);

  const start = await begin(stage, list, crowd);
  await untilChecked(list);
  report("300 repositories, round trips each", (performance.now() - start) / roundTrip / 300, atMost(0.3));
  report("Of those, wrong or limited", await countWrong(stage, list, crowd), atMost(0));
  report("Their requests from the archive's hourly bucket", sandbox.calls(HOURLY_BUCKET).length, atMost(10));
  report("Most requests at once to one host", sandbox.mostAtOnce, atMost(6));
}

/** Ten DOIs that name a tag, of which half have a deposit too, and ten packages in a cited version. */
function addPublished(sandbox) {
  const { registries } = sandbox;
  const dois = Array.from({ length: 10 }, (_, index) => {
    const project = sandbox.addProject(`https://github.com/released/r${index}`);
    project.git.tag("v1.0");
    sandbox.archive.visit(project);
    if (index < CHANGED_OF_TEN) project.push();
    const record = registries.addRecord(1_000_001 + 10 * index, { related: `${project.url}/tree/v1.0` });
    if (index % 2 === 0) registries.deposit(record);
    return { url: `https://doi.org/10.5281/zenodo.${record.id}`, state: "current" };
  });
  const packages = Array.from({ length: 10 }, (_, index) => {
    const type = index % 2 === 0 ? "cran" : "pypi";
    registries.load(registries.addPackage(type, `tide${index}`, { "1.0": {}, "2.0": {} }));
    const url =
      type === "cran"
        ? `https://cran.r-project.org/package=tide${index}`
        : `https://pypi.org/project/tide${index}/1.0/`;
    return { url, state: "current" };
  });
  return [...dois, ...packages];
}

export async function measurePaper(stage, report) {
  const { sandbox, driver } = stage;
  const repositories = Array.from({ length: 20 }, (_, index) => {
    const project = sandbox.addArchived(`https://github.com/cited/r${index}`);
    if (index % 10 < CHANGED_OF_TEN) project.push();
    return { url: project.url, state: index % 10 < CHANGED_OF_TEN ? "outdated" : "current" };
  });
  const cited = [...repositories, ...addPublished(sandbox)];
  await allowRegistries(driver);
  // While the sandbox waits for git, none of its hosts answers.
  for (const { git } of sandbox.siteAt("https://github.com").projects) git.advertisement();
  await pause(START_UP_MS);
  sandbox.latencyMs = LATENCY_MS;
  const roundTrip = await timeRoundTrip(driver, cited[0].url);
  // That has spent a quarter of the hour's calls.
  const hourAtGitHub = sandbox.siteAt("https://github.com").bucket();
  hourAtGitHub.leave(hourAtGitHub.limit);
  const list = await ListTab.open(driver);
  const start = await begin(stage, list, cited);
  const roundTrips = () => (performance.now() - start) / roundTrip;
  await list.page.evaluate(untilJudged);
  report("20 repositories, 10 DOIs and 10 packages, round trips", roundTrips(), atMost(20));
  await untilChecked(list);
  report("The same until their caveats are in too", roundTrips());
  report(
    "Of those, wrong or not fully checked",
    (await countWrong(stage, list, cited)) + (await list.page.$$("[data-unchecked]")).length,
    atMost(0),
  );
  report("Their requests from the archive's hourly bucket ", sandbox.calls(HOURLY_BUCKET).length, atMost(50));
}

/** Runs in the page. A row that lacks only its caveats about submodules and LFS has its verdict. */
function untilJudged() {
  const lacksVerdict = ({ textContent }) => !textContent.includes("Not yet checked: submodules and Git LFS.");
  const isBusy = () =>
    performance.now() < 60_000 &&
    [...document.querySelectorAll('[data-state="idle"], [data-state="checking"], [data-unchecked]')].some(lacksVerdict);
  return new Promise((resolve) => {
    const look = () => (isBusy() ? setTimeout(look, 20) : resolve());
    look();
  });
}

/** What the list page's heap holds after a garbage collection. Only Chromium tells. */
async function heapOf({ driver }, { page }) {
  return driver.name === "chrome" ? (await countInChrome(driver, page))["heap, kB"] : undefined;
}

/** Takes as long as the archive's quota by the minute makes it. */
export async function measureLongList(stage, report) {
  const { sandbox, driver } = stage;
  const crowd = addCrowd(sandbox, 3000);
  const visited = [1, 2, 3].map((index) => sandbox.addArchived(`https://github.com/bench/visited${index}`).url);
  sandbox.latencyMs = LATENCY_MS;
  const list = await ListTab.open(driver);
  const heaps = [await heapOf(stage, list)];
  const start = await begin(stage, list, crowd);

  let answered = 0;
  for (const url of visited) {
    await pause(25_000);
    const tab = await driver.open(url);
    answered += await tab.becomes("current").then(
      () => 1,
      () => 0,
    );
    await tab.page.close();
  }
  await list.page.bringToFront().catch(() => undefined);
  await untilChecked(list);
  const ms = performance.now() - start;
  const { marks, waits } = await list.page.evaluate(() => window.seen);
  const timeAt = (count) => marks.find(([done]) => done >= count)[1];
  heaps.push(await heapOf(stage, list));

  report("3,000 repositories, s", ms / 1000);
  report(
    "Their last 1,000 against the 1,000 before, in time",
    (ms - timeAt(2000)) / (timeAt(2000) - timeAt(1000)),
    atMost(1.5),
  );
  report("Of those, wrong or limited ", await countWrong(stage, list, crowd), atMost(0));
  report("Waits for a quota that were told with their end", waits.length, atLeast(1));
  report("Badges that answered meanwhile, of 3", answered, atLeast(3));
  report("Requests from the archive's hourly bucket", sandbox.calls(HOURLY_BUCKET).length, atMost(80));
  if (heaps[0]) report("The page's heap for each row, kB", (heaps[1] - heaps[0]) / 3000);
}
