import { createHash } from "node:crypto";
import { packet } from "./git.js";
import { Project } from "./project.js";
import { json } from "./replies.js";
import { DAY } from "./sandbox.js";

/**
 * Hundreds of archived GitHub repositories, of which every second has had a push since. A real repository each would
 * take minutes to make, so the archived commits are made in one go, and each listing is written out.
 */
export function addCrowd(sandbox, count, owner = "crowd") {
  const { archive } = sandbox;
  const site = sandbox.siteAt("https://github.com");
  const names = Array.from({ length: count }, (_, index) => `${owner}/r${index}`);
  const commitOf = (name) =>
    `commit refs/crowd/${name}\ncommitter Sandbox <sandbox@example.org> 1700000000 +0000\ndata ${name.length}\n${name}\n`;
  archive.objects.change(["fast-import", "--quiet"], names.map(commitOf).join(""));
  const archived = new Map(archive.objects.refs().map(({ name, target }) => [name.replace("refs/crowd/", ""), target]));

  return names.map((name, index) => {
    const hasChanged = index % 2 === 1;
    const head = hasChanged ? createHash("sha1").update(name).digest("hex") : archived.get(name);
    const listing = `${packet(`${head} HEAD\0symref=HEAD:refs/heads/main\n`)}${packet(`${head} refs/heads/main\n`)}0000`;
    const project = Object.assign(new Project(site, name, { advertisement: () => Buffer.from(listing) }), { head });
    if (hasChanged) project.record("push");
    site.projects.push(project);
    const snapshot = archive.recordSnapshot([
      ["HEAD", { target: "refs/heads/main", target_type: "alias" }],
      ["refs/heads/main", { target: archived.get(name), target_type: "revision" }],
    ]);
    archive.recordVisit({ origin: project.url, date: sandbox.now() - DAY, status: "full", snapshot, type: "git" });
    return { url: project.url, state: hasChanged ? "outdated" : "current" };
  });
}

/** What a list hands to the queue for a GitHub repository with no copy. */
export const orderFor = (url) => ({
  key: url,
  place: { base: "https://github.com", type: "github", path: new URL(url).pathname.slice(1) },
  origin: url,
  vcs: "git",
  hasNoCopy: true,
});

/** Has GitHub's API show any name under that owner as a public repository. The archive will not find them. */
export function pretendPublic(sandbox, owner) {
  return sandbox.intercept(new RegExp(`api\\.github\\.com/repos/${owner}/[^/]+$`), ({ url }, serve) => {
    const path = url.split("/repos/")[1];
    return sandbox.siteAt("https://github.com").find(path)
      ? serve()
      : json({ html_url: `https://github.com/${path}`, private: false });
  });
}
