import { JSDOM } from "jsdom";
import * as v from "valibot";
import { expect, test } from "vitest";
import { recogniseSite } from "../../src/forges/recognise.ts";
import { handlerOf } from "../../src/forges/table.ts";
import { readJson, readText } from "./corpus.js";

const BASE = "https://forge.example.org";
const recorded = (name) => readJson(`forges/${name}.json`);
const access = (type, path = "a/b") => handlerOf(type).setup(BASE, path);
const recordOf = (type, reply, path) => v.parse(access(type, path).api.reply, reply);
const tipOf = (type, reply) => v.parse(access(type).tip({ defaultBranch: "master" }).reply, reply).commit;

/** A handler, its recorded replies, and the fields that the reference gives for the origin and for the date. */
test.each([
  ["github", [recorded("github-repo")], "html_url", "pushed_at"],
  ["github-enterprise", [recorded("github-repo")], "html_url", "pushed_at"],
  ["gitlab", [recorded("gitlab-repo"), ...recorded("gitlab-projects-list")], "http_url_to_repo", "last_activity_at"],
  ["heptapod", recorded("heptapod-projects-list"), "http_url_to_repo", "last_activity_at"],
  ["gitea", recorded("gitea-repos-search").data, "clone_url", "updated_at"],
  ["forgejo", [recorded("forgejo-repo")], "clone_url", "updated_at"],
  ["gogs", recorded("gogs-repos-search").data, "clone_url", "updated_at"],
  ["gitee", [recorded("gitee-repo")], "html_url", "pushed_at"],
])("%s's records", (type, replies, origin, date) => {
  expect(replies.map((reply) => recordOf(type, reply))).toMatchObject(
    replies.map((reply) => ({
      origin: reply[origin],
      changedAt: reply.mirror ? undefined : Date.parse(reply[date]),
      isPublic: true,
    })),
  );
});

test("Heptapod's Mercurial projects are hg", () => {
  const projects = recorded("heptapod-projects-list").filter(({ vcs_type }) => vcs_type !== "git");
  expect(new Set(projects.map((reply) => recordOf("heptapod", reply).vcs))).toEqual(new Set(["hg"]));
});

test("GitHub's size of 0 is no proof of emptiness", () => {
  expect(recordOf("github", recorded("github-repo")).empty).toBe("perhaps");
});

test("Bitbucket's record is private, and its origin has no user name", () => {
  const reply = recorded("bitbucket-repo");
  const clone = reply.links.clone.find(({ name }) => name === "https").href;
  expect(clone).toContain("@");
  expect(recordOf("bitbucket", reply)).toMatchObject({
    isPublic: false,
    origin: clone.replace(/[^/]+@/, ""),
    defaultBranch: "master",
  });
});

test("Pagure's fork has one spelling for pages and another for the crawler", () => {
  const [reply] = recorded("pagure-projects-list").projects;
  const path = reply.fullname.slice("forks/".length);
  expect(recordOf("pagure", reply)).toEqual({
    url: `${BASE}/fork/${path}`,
    origin: `${BASE}/forks/${path}`,
    isPublic: true,
  });
});

test("SourceForge's mounts each have their own system", () => {
  const mount = (name) => recordOf("sourceforge", recorded("sourceforge-project"), `p/mojunk/${name}`);
  expect(mount("git2")).toMatchObject({ vcs: "git", origin: "https://git.code.sf.net/p/mojunk/git2" });
  expect(mount("svn")).toMatchObject({ vcs: "svn", origin: "https://svn.code.sf.net/p/mojunk/svn" });
  expect(mount("home")).toBeNull();
});

test("Hugging Face's record gives a moved model's new name", () => {
  const reply = recorded("huggingface-model");
  expect(recordOf("huggingface", reply)).toMatchObject({ origin: `${BASE}/${reply.id}`, isPublic: true });
});

test.each([
  ["bitbucket", "bitbucket-branch", (reply) => reply.target.hash],
  ["gitee", "gitee-branch", (reply) => reply.commit.sha],
  ["pagure", "pagure-branches", (reply) => reply.default.master],
  ["huggingface", "huggingface-model", (reply) => reply.sha],
])("%s's default branch", (type, name, expected) => {
  expect(tipOf(type, recorded(name))).toBe(expected(recorded(name)));
});

test.each([
  ["cgit", "https://git.savannah.gnu.org/cgit", "elisp-es.git", "https://git.savannah.gnu.org/git/elisp-es.git"],
  ["gitweb", "https://git.distorted.org.uk/~mdw", "scad", "https://git.distorted.org.uk/~mdw/scad"],
])("%s's summary is recognised, and gives the advertised origin", (type, base, path, origin) => {
  const markup = readText(`forges/${type}-summary.html`);
  expect(recogniseSite(new JSDOM(markup).window.document, new URL(`${base}/${path}`))).toEqual({ base, type });
  expect(recordOf(type, markup, path).origin).toBe(origin);
});
