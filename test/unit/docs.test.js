import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../manifest.json" with { type: "json" };
import project from "../../package.json" with { type: "json" };
import { ROOT } from "../../scripts/lib/paths.ts";
import { QUESTIONS } from "../../src/engine/judge/finding.ts";
import { STATES } from "../../src/engine/verdict/status.ts";
import { builtInSites, siteLabel } from "../../src/forges/sites.ts";
import { forgeHandlers } from "../../src/forges/table.ts";
import { registries } from "../../src/registries/table.ts";
import { DOUBTS } from "../../src/words/assessment/doubts.ts";
import { GROUPS } from "../../src/words/assessment/groups.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => ending.test(name))
    .map((name) => join(folder, name));
const asCell = (name) => `| \`${name}\``;

test.each([
  ["each forge", "docs/forges.md", forgeHandlers.map(({ type }) => asCell(type))],
  ["each built-in site", "docs/forges.md", builtInSites.map(siteLabel)],
  [
    "each package registry",
    "docs/registries.md",
    registries.filter(({ kind }) => kind === "packages").map(({ type }) => asCell(type)),
  ],
  ["each registry's host", "docs/privacy.md", registries.flatMap(({ host }) => host ?? [])],
  ["each group and doubt", "docs/rows.md", [...GROUPS, ...DOUBTS, ...QUESTIONS].map((name) => `\`${name}\``)],
  ["each state", "docs/using.md", STATES.map(asCell)],
  ["each permission", "docs/store-listing.md", [...manifest.permissions, ...manifest.optional_permissions].map(asCell)],
])("%s has its line in %s", (_, page, wanted) => {
  expect(wanted.filter((words) => !read(page).includes(words))).toEqual([]);
});

test.each(["README.md", "CONTRIBUTING.md", ...filesIn("docs", /\.md$/)])(
  "%s names only files and scripts that exist",
  (page) => {
    const found = (pattern) => Array.from(read(page).matchAll(pattern), ([, name]) => name);
    const links = found(/\]\((?!https:)([^)#]+)/g).map((link) => join(dirname(page), link));
    const paths = found(/`((?:src|test|scripts)\/[^`<]*)`/g);
    expect([...links, ...paths].filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
    expect(found(/npm run ([\w:]+)/g).filter((script) => !project.scripts[script])).toEqual([]);
  },
);
