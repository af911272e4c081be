import { inject, test } from "vitest";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { setStage } from "../driver/stage.js";

export const GITHUB = "https://github.com/ada/engine";
export const GITLAB = "https://gitlab.com/lab/physics/solver";

/** One test for each browser, on a new profile and a new sandbox. Automatic checks are on unless `isFresh`. */
export function testInBoth(name, run, { isFresh = false, ...options } = {}) {
  test.for(BROWSERS)(`%s: ${name}`, async (browser, { onTestFinished }) => {
    const stage = await setStage(browser, inject("release"), options);
    onTestFinished(stage.close, 60_000);
    if (!isFresh) await stage.driver.checkAutomatically();
    await run({ ...stage, archive: stage.sandbox.archive });
  });
}
