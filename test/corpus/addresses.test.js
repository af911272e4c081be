import { expect, test } from "vitest";
import { matchAddress } from "../../src/forges/match.ts";
import { builtInAt } from "../../src/forges/sites.ts";
import { readText } from "./corpus.js";

const rows = readText("urls.tsv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

test("the table is whole", () => {
  expect(rows.length).toBeGreaterThanOrEqual(714);
});

test.each(rows)("%s", (url, type, expected) => {
  const base = new URL(url).origin;
  // A host that is not built in is added as a user would add it. Gists are no forge's repositories.
  const sites = base === "https://gist.github.com" ? [] : [builtInAt(base) ?? { base, type }];
  expect(matchAddress(url, sites)?.repository.url ?? "-").toBe(expected);
});
