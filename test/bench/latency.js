import { pause } from "../driver/wait.js";
import { atMost } from "./figures.js";
import { median, sample } from "./sample.js";
import { watchSteal } from "./steal.js";

const RUNS = 15;
/** A browser on a new profile has work of its own at first. */
export const START_UP_MS = 30_000;
/** Lets the browser finish with one page before the next is timed. */
const SETTLE_MS = 900;

/** Runs in the page. `performance.now()` counts from the start of the navigation. */
function reportVerdict() {
  const start = performance.now();
  const observer = new MutationObserver(() => {
    if (!document.querySelector('heirloom-badge[data-state="current"]')) return;
    observer.disconnect();
    fetch(`/verdict?${start},${performance.now()}`);
  });
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ["data-state"] });
}

/** The page times itself and the browser navigates it, because a driver that follows each load slows it down. */
async function makeTimer({ sandbox, driver }, pageStarts) {
  let onVerdict;
  for (const site of sandbox.sites) site.extraHead = `<script>(${reportVerdict})()</script>`;
  sandbox.intercept(/\/verdict\?/, ({ url }) => {
    const [start, verdict] = new URL(url).search.slice(1).split(",").map(Number);
    pageStarts.push(start);
    onVerdict(verdict);
    return new Response();
  });
  await driver.open("about:blank");
  if (driver.name === "firefox") await driver.controls.stopFollowingPages();

  return async (url, prepare) => {
    await pause(SETTLE_MS);
    await prepare?.();
    const verdict = new Promise((resolve) => {
      onVerdict = resolve;
    });
    await driver.inExtension((address) => void chrome.tabs.update({ url: address }), url);
    return verdict;
  };
}

export async function timeRoundTrip(driver, repository) {
  const times = await sample(RUNS, () =>
    driver.inExtension(
      async (url) => {
        const start = performance.now();
        await (await fetch(url, { cache: "no-store" })).json();
        return performance.now() - start;
      },
      repository.replace("github.com", "api.github.com/repos"),
    ),
  );
  return median(times);
}

export async function measureLatency({ sandbox, driver }, report) {
  sandbox.latencyMs = 150;
  for (const site of sandbox.sites) site.bodyDelayMs = 400;
  sandbox.siteAt("https://github.com").bucket().limit = 5000;
  const pageStarts = [];
  const timeVerdict = await makeTimer({ sandbox, driver }, pageStarts);
  await pause(START_UP_MS);
  const stolenShare = watchSteal();

  let projects = 0;
  async function addProject(host) {
    const project = sandbox.addArchived(`https://${host}/bench/project-${projects++}`);
    // The sandbox's own calls to git must not be timed.
    project.git.advertisement();
    await (await sandbox.fetch(project.url, { headers: { accept: "text/html" } })).body.cancel();
    return project.url;
  }

  const roundTrip = await timeRoundTrip(driver, await addProject("github.com"));
  report("One bare API round trip, ms", roundTrip);

  const reportTimes = (measure, times, target) =>
    report(`${measure}, round trips`, median(times) / roundTrip, target && atMost(target));

  reportTimes("GitHub, not cached", await sample(RUNS, async () => timeVerdict(await addProject("github.com"))), 1.5);

  const cached = await addProject("github.com");
  sandbox.log.length = 0;
  let issue = 0;
  reportTimes("GitHub, cached", await sample(19, () => timeVerdict(`${cached}/issues/${issue++}`), 1), 0.5);
  const calls = sandbox.calls(/^(?!.*\/verdict\?)/).length;
  report("API calls for those 20 pages", calls, atMost(2));

  for (const host of ["gitlab.com", "codeberg.org", "bitbucket.org"]) {
    reportTimes(`${host}, proof from refs`, await sample(RUNS, async () => timeVerdict(await addProject(host))), 2.5);
  }

  const stopWorker = () => driver.stopBackground().then(() => pause(SETTLE_MS));
  const asleep = await sample(RUNS, async () => timeVerdict(await addProject("github.com"), stopWorker));
  reportTimes("GitHub, not cached, worker asleep", asleep);
  reportTimes(
    "For scale: the page's own first script",
    pageStarts.sort((left, right) => left - right),
  );
  report("Processor time withheld by a shared host, %", stolenShare());
}
