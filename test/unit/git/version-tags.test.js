import fc from "fast-check";
import { expect, test } from "vitest";
import { namesMeaning, namesNear } from "../../../src/base/git/version-tags.ts";
import { check } from "../support/seed.js";

test.each([
  [
    "1.2",
    "tide",
    "1.2 v1.2 V1.2 v.1.2 v1.2.0 1.2.0.0 tide-1.2 Tide_v1.2 tide@1.2.0 release/1.2 release-v1.2 r1.2 v1_2 TIDE_1_2",
    true,
  ],
  [
    "1.2",
    "tide",
    "1.20 1.2.1 v1.02 11.2 0.1.2 3-1.2 1.2rc1 1.2.0-beta v1.2-1 v1 12 docs-1.2 wave/v1.2 pre-1.2 tide2-1.2",
    false,
  ],
  ["v1.2.0", "Tide.jl", "1.2 tide-1.2.0 Tide.jl-v1.2", true],
  ["1.2", "h5py", "h5py-1.2", true],
  ["1.2", "sim2", "sim2-1.2 sim2_v1.2", true],
  ["2", "sim2", "sim2-1.2", false],
  ["0.7-0.1", "hydro", "v0.7-0.1 v0.7.0.1", true],
  ["1.0.0-RC.1", "tide", "v1.0rc1 1.0.0-rc1", true],
  ["1.0.0-DEV", "tide", "v1.0.0", false],
  ["1.2 (beta)", "tide", "v1.2-beta 1.2.0beta", true],
  ["1.2 beta", "tide", "v1.2", false],
  [">= 1.2", "tide", "v1.2", false],
  ["2019.05", "tide", "2019.5 v2019.05.0", true],
  ["Aurora", "tide", "aurora", true],
  ["Aurora", "tide", "v1 aurora2", false],
])("%s of %s, and the tags %s: %s", (version, project, tags, isMeant) => {
  expect(namesMeaning(version, tags.split(" "), project).sort()).toEqual(isMeant ? tags.split(" ").sort() : []);
});

test("two numbers are one version only if they differ by final zeros", () => {
  const numbers = fc.array(fc.constantFrom(0, 1, 2, 10, 20), { minLength: 1, maxLength: 4 });
  const padded = (parts) => [0, 1, 2, 3].map((at) => parts[at] ?? 0).join();
  check(
    fc.property(numbers, numbers, fc.constantFrom("", "v", "tide-", "release/"), (cited, tagged, prefix) => {
      const meant = namesMeaning(cited.join("."), [prefix + tagged.join(".")], "tide");
      expect(meant.length === 1).toBe(padded(cited) === padded(tagged));
    }),
    1000,
  );
});

test("the tags near a version are in the order of their numbers", () => {
  expect(namesNear("1.9.5", ["v1.10", "v0.1", "v1.9", "v2", "v1.8", "v3"], 2)).toEqual(["v1.8", "v1.9", "v1.10", "v2"]);
});
