import { describe, expect, test } from "vitest";
import { ForgeRefs } from "../../../src/engine/versions/forge-refs.ts";
import { findVersion } from "../../../src/engine/versions/version.ts";
import { matchAddress } from "../../../src/forges/match.ts";
import { wordsOf } from "../../../src/forges/scene.ts";
import { forgeHandlers } from "../../../src/forges/table.ts";

const BASE = "https://forge.example.org";
const COMMITS = { main: "a", "fix/x": "b", v1: "c", "1a2b3c4": "1a2b3c4", default: "a" };
const idOf = (version) => COMMITS[version].padEnd(40, "0");
const refs = [
  { name: "HEAD", target: idOf("main") },
  { name: "refs/heads/main", target: idOf("main") },
  { name: "refs/heads/fix/x", target: idOf("fix/x") },
  { name: "refs/pull/1/head", target: idOf("1a2b3c4") },
  { name: "refs/tags/v1", target: "d".repeat(40), peeled: idOf("v1") },
];

async function read({ type, examples }, ending) {
  const sites = [{ base: BASE, type }];
  const { url } = matchAddress(BASE + Object.keys(examples).find((address) => examples[address]), sites).repository;
  // Gitweb's own address has a query, and its other form has none.
  const { scene, repository } = matchAddress((ending.startsWith("/") ? url.replace("?p=", "") : url) + ending, sites);
  if (scene.kind === "home" || scene.kind === "wiki") return scene.kind;
  const { value } = await findVersion(scene, new ForgeRefs(undefined, repository, {}, { refs, extent: "all" }));
  return { isNamed: wordsOf(scene) !== undefined, commit: value.commit, path: value.path, lines: scene.lines };
}

test("each of these forges has examples of a version, a file and its lines", () => {
  const shown = forgeHandlers.filter(({ versionExamples = {} }) =>
    Object.values(versionExamples).some((example) => Array.isArray(example) && example.length === 3),
  );
  const types = `bitbucket cgit forgejo gitea gitee github github-enterprise gitlab gitweb gogs heptapod huggingface pagure
    sourceforge sourcehut`;
  expect(shown.map(({ type }) => type)).toEqual(expect.arrayContaining(types.split(/\s+/)));
});

describe.each(forgeHandlers.filter((handler) => handler.versionExamples))("$type", (handler) => {
  test.each(Object.entries(handler.versionExamples))("%s names %j", async (ending, example) => {
    const [version, path = "", lines] = example;
    expect(await read(handler, ending)).toEqual(
      typeof example === "string" ? example : { isNamed: version !== "default", commit: idOf(version), path, lines },
    );
  });
});
