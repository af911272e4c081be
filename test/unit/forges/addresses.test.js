import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchAddress } from "../../../src/forges/match.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { forgeHandlers, handlerOf } from "../../../src/forges/table.ts";
import { check } from "../support/seed.js";

const HOST = "https://forge.example.org";
const match = (type, address, base = HOST, facts) => matchAddress(base + address, [{ base, type }], facts);
const pathOf = (...question) => match(...question)?.repository.place.path ?? null;
const allExamples = forgeHandlers.flatMap(({ examples }) => Object.keys(examples));

describe.each(forgeHandlers)("$type", ({ type, examples, pattern }) => {
  test("has examples of repositories and of other pages", () => {
    expect(Object.values(examples)).toContain(null);
    expect(Object.values(examples).some(Boolean)).toBe(true);
  });

  test.each(Object.entries(examples))("%s is %s, at the root and under a sub-path", (address, path) => {
    expect(pathOf(type, address)).toBe(path);
    expect(pathOf(type, address, "http://forge.example.org:8080/tools/git")).toBe(path);
  });

  test("finds the same repository at its own address, on every forge's examples", () => {
    const found = allExamples.flatMap((address) => match(type, address)?.repository ?? []);
    expect(found.length).toBeGreaterThan(0);
    for (const { url, key, place } of found) {
      expect(matchAddress(url, [{ base: HOST, type }], { gitlabProject: place.path })?.repository.key).toBe(key);
    }
  });

  test("never throws, and never leaves the site", () => {
    const pieces = [
      "/",
      "/",
      "a",
      "B",
      "-",
      "~",
      ".",
      "..",
      "%2e",
      "%2F",
      "%",
      ".git",
      "tree",
      "?p=",
      "?r=",
      "#",
      "\\",
      "@",
    ];
    const address = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 2 })), {
      size: "medium",
    });
    check(
      fc.property(address, (parts) => {
        const url = match(type, `/${parts.join("")}`, `${HOST}/git`)?.repository.url;
        if (url) expect(new URL(url).href).toMatch(/^https:\/\/forge\.example\.org\/git[/?]/);
      }),
    );
  });

  test("shows its pattern no more of a long address than of a short one", () => {
    const lengths = [];
    const handler = handlerOf(type);
    handler.pattern = { exec: (path) => lengths.push(path.length) && pattern.exec(path) };
    try {
      for (const unit of ["a/", "a", "a.git", "-/", "~a/"]) {
        for (const count of [1000, 100_000]) match(type, `/${unit.repeat(count)}!`);
      }
    } finally {
      handler.pattern = pattern;
    }
    expect(new Set(lengths).size).toBe(1);
    expect(lengths[0]).toBeLessThan(1000);
  });
});

test("types are unique, and each built-in site has one of them", () => {
  const types = forgeHandlers.map(({ type }) => type);
  expect(new Set(types).size).toBe(types.length);
  expect(types).toEqual(expect.arrayContaining(builtInSites.map(({ type }) => type)));
});

test("every spelling of a repository has one key", () => {
  const keys = ["/ada/engine", "/ADA/Engine.git", "/ada/engine/", "//ada//engine/issues?q=a/b#c"].map(
    (address) => match("github", address).repository.key,
  );
  expect(new Set(keys)).toEqual(new Set([`${HOST}/ada/engine`]));
});

test.each([
  "https://github.com.example.org/ada/engine",
  "https://github.com@example.org/ada/engine",
  "https://example.org/https://github.com/ada/engine",
  "https://gist.github.com/ada/1a2b3c",
  "https://github.com:8443/ada/engine",
  "http://github.com/ada/engine",
  "not an address",
])("%s is on no built-in site", (href) => {
  expect(matchAddress(href, builtInSites)).toBeUndefined();
});

test("of two installs on one host, the one whose whole sub-path fits is taken", () => {
  const sites = [
    { base: HOST, type: "gitlab" },
    { base: `${HOST}/tea`, type: "gitea" },
  ];
  expect(matchAddress(`${HOST}/tea/ada/loom`, sites).site.type).toBe("gitea");
  expect(matchAddress(`${HOST}/team/ada/loom`, sites).site.type).toBe("gitlab");
});

describe("what a page says", () => {
  const facts = { githubRepository: "Ada/Engine", githubPublic: "true" };

  test("gives the true letter case", () => {
    expect(match("github", "/ada/engine/issues", HOST, facts).claim).toEqual({
      path: "Ada/Engine",
      visibility: "public",
    });
  });

  test.each(["/ada/engine-secret", "/ada/other"])("is not believed of %s", (address) => {
    expect(match("github", address, HOST, facts).claim).toBeUndefined();
  });

  test("overrules a reserved name that this install does not reserve", () => {
    expect(pathOf("github-enterprise", "/lab/tools")).toBeNull();
    expect(pathOf("github-enterprise", "/lab/tools", HOST, { githubRepository: "lab/tools" })).toBe("lab/tools");
  });

  test("tells a GitLab subgroup from a project", () => {
    expect(match("gitlab", "/lab/physics", HOST, { gitlabGroup: "lab/physics" })).toBeUndefined();
    expect(pathOf("gitlab", "/lab/physics/issues", HOST, { gitlabProject: "lab/physics/issues" })).toBe(
      "lab/physics/issues",
    );
  });
});
