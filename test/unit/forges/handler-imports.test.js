// What the handlers of any release import has to stay, so that a handler written against that release still builds.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/lib/paths.ts";

const pathOf = (file) => join(ROOT, "src/forges/handlers", file);

test.for([
  ["../../base/text/addresses.ts", "decodePath"],
  ["../clues.ts", "linkedPath metaContent pathBefore"],
  ["../grammar.ts", "OWNER_AND_NAME anyOf decodePath reservedFirst startsWithSegments withoutGitSuffix"],
  [
    "../readers.ts",
    "address advertisedOrigin bareAddress commitId logPage logQuery optionalDate optionalName ownedPage reading unescapeHtml",
  ],
  ["../scene.ts", "L_LINES PACKED readScene selectedLines treeAt"],
  ["./gitea.ts", "gitea giteaGrammar"],
  ["./github.ts", "github githubAccess githubGrammar githubOwners"],
  ["./gitlab.ts", "gitlab"],
])("%s exports %s", async ([file, names]) => {
  expect(Object.keys(await import(pathOf(file)))).toEqual(expect.arrayContaining(names.split(" ")));
});

test.for([
  ["../handler.ts", "Access Endpoint ForgeHandler Owners"],
  ["../scene.ts", "Grammar RefKind Scene"],
])("%s exports the types %s", ([file, names]) => {
  const declared = readFileSync(pathOf(file), "utf8").match(/(?<=^export (?:type|interface) )\w+/gm);
  expect(declared).toEqual(expect.arrayContaining(names.split(" ")));
});
