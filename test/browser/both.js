import { afterAll, inject, test } from "vitest";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { setStage } from "../driver/stage.js";

export const GITHUB = "https://github.com/ada/engine";
export const GITLAB = "https://gitlab.com/lab/physics/solver";

/** The browsers that this file's tests share, by name. */
const shared = new Map();

afterAll(() => Promise.all([...shared.values()].map((stage) => stage.close())));

async function sharedStage(browser) {
  const kept = shared.get(browser);
  if (kept) await kept.reset();
  else shared.set(browser, await setStage(browser, inject("release")));
  return shared.get(browser);
}

/**
 * One test for each browser, or each of `only`, with a new sandbox and nothing stored. Automatic checks are on unless
 * `isFresh`. A test that changes the browser itself says `isAlone`, and gets one of its own, as does one with options, or a
 * second try.
 */
export function testInBoth(name, run, { isFresh = false, isAlone = false, only = BROWSERS, ...options } = {}) {
  test.for(only)(`%s: ${name}`, async (browser, { task, onTestFinished }) => {
    const isOwn = isAlone || Object.keys(options).length > 0 || task.result.retryCount > 0;
    const stage = await (isOwn ? setStage(browser, inject("release"), options) : sharedStage(browser));
    if (isOwn) onTestFinished(stage.close, 60_000);
    if (!isFresh) await stage.driver.checkAutomatically();
    await run({ ...stage, archive: stage.sandbox.archive });
  });
}

export const testAloneInBoth = (name, run, options) => testInBoth(name, run, { ...options, isAlone: true });
