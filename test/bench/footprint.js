import { pause } from "../driver/wait.js";
import { atLeast, atMost } from "./figures.js";
import { countInChrome, countInFirefox } from "./leaks.js";
import { profileInChrome, profileInFirefox } from "./profilers.js";

const IDLE_MS = 10_000;

/** Runs in the page: 100 tasks of 100 changes, so that an observer would be called again and again. */
async function changeTheDom() {
  const parents = [document.body, document.head, document.querySelector("main")];
  for (let task = 0; task < 100; task++) {
    for (let change = 0; change < 100; change += 2)
      parents[change % 3].appendChild(document.createElement("p")).remove();
    await new Promise(requestAnimationFrame);
  }
}

/** Runs in the page: visits each address in turn without a load, and waits for the badge to follow. */
async function navigate(count, stops) {
  for (let step = 0; step < count; step++) {
    const [url, state] = stops[step % stops.length];
    history.pushState(null, "", url);
    while (document.querySelector("heirloom-badge")?.dataset.state !== (state ?? undefined)) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }
}

export async function measureFootprint({ sandbox, driver }, report) {
  const [profile, count] =
    driver.name === "chrome" ? [profileInChrome, countInChrome] : [profileInFirefox, countInFirefox];
  const stops = [
    [sandbox.addProject("https://github.com/bench/absent").url, "absent"],
    ["https://github.com/settings/profile", null],
    [sandbox.addArchived("https://github.com/bench/current").url, "current"],
    ["https://github.com/pricing", null],
  ];
  const tab = await driver.open(stops[2][0]);
  await tab.becomes("current");
  await pause(1000);
  const { page } = tab;

  const busy = await profile(driver, page, () => page.evaluate(changeTheDom));
  report("Our time during 10,000 DOM changes, ms", busy.ms, atMost(5));
  const idle = await profile(driver, page, () => pause(IDLE_MS));
  report(`Timers on a page idle for ${IDLE_MS / 1000} s`, idle.timers, atMost(0));
  // A profiler that cannot see us would also report nothing above.
  const seen = await profile(driver, page, () => page.evaluate(navigate, 200, stops));
  report("Control: our time in 200 navigations, ms", seen.ms, atLeast(0.1));
  report("Control: timers in 200 navigations", seen.timers, atLeast(1));

  await page.evaluate(navigate, 500, stops);
  const before = await count(driver, page);
  await page.evaluate(navigate, 500, stops);
  const after = await count(driver, page);
  // Compiled code and the browser's own caches move the heap a little, either way.
  const slack = { "heap, kB": 5 };
  for (const [name, value] of Object.entries(after))
    report(`500 more navigations: growth in %, of ${name}`, 100 * (value / before[name] - 1), atMost(slack[name] ?? 0));
}
