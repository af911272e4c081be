import { JSDOM } from "jsdom";
import { expect } from "vitest";
import { recogniseSite } from "../../../src/forges/recognise.ts";
import { test } from "../support/world.js";

const recognise = (markup, href) => recogniseSite(new JSDOM(markup).window.document, new URL(href));

test.for([
  ["gitlab", "https://code.example.org", "lab/physics/solver"],
  ["gitlab", "https://example.org/gitlab", "lab/solver"],
  ["heptapod", "https://hg.example.org", "lab/solver"],
  ["gitea", "http://example.org:3000/tools/tea", "ada/loom"],
  ["forgejo", "https://example.org/git", "ada/loom"],
  ["gogs", "https://example.org/gogs", "ada/notes"],
  ["github-enterprise", "https://github.example.org", "lab/tools"],
  ["pagure", "https://example.org/pagure", "koji"],
  ["sourcehut", "https://git.example.org", "~ada/quill"],
])("recognises %s at %s", async ([type, base, path], { sandbox }) => {
  sandbox.addSite(base, type);
  const { url } = sandbox.addProject(`${base}/${path}`);
  expect(recognise(await (await sandbox.fetch(url)).text(), url)).toEqual({ base, type });
});

test("a page that only talks about forges is none", () => {
  expect(
    recognise("<title>GitLab</title><p>Gitea, Forgejo and cgit compared", "https://example.org/a/b"),
  ).toBeUndefined();
});

test.for(["//elsewhere.example", "@elsewhere.example", "/another/path"])(
  "a page cannot move its site to %s",
  (subPath) => {
    const markup = `<script>window.config = { appSubUrl: '${subPath}' }</script>`;
    expect(recognise(markup, "https://example.org/ada/loom")).toEqual({ base: "https://example.org", type: "gitea" });
  },
);
