import { expect, test } from "vitest";
import { buildRelease } from "./releases.js";

test("a release whose commit is missing says how to get it", () => {
  expect(() => buildRelease({ version: "0.1.0", commit: "1".repeat(40) })).toThrow(/0\.1\.0 .*`git fetch --unshallow`/);
});
