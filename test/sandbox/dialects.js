// How each forge's API answers a stranger, what moves its date, and what marks its pages.
import { withHeaders } from "./bucket.js";
import { json, redirect, text } from "./replies.js";

const toSecond = (time) => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");
const commitOf = (project, name) => project.git.find(`${decodeURIComponent(name)}^{commit}`);
const meta = (name, content) => `<meta name="${name}" content="${content}">`;
const withGit = (project) => `${project.url}.git`;
const plain = (project) => project.url;
const subPath = (site) => new URL(site.base).pathname.replace(/\/$/, "");

/** One page of an owner's public repositories, and the address of the next. Nothing if there is no such owner. */
function ownersPage(site, owner, request, sizeName, most) {
  const all = site.projects.filter(({ path }) => path.toLowerCase().startsWith(`${owner.toLowerCase()}/`));
  const url = new URL(request.url);
  const [size, page] = [
    Math.min(Number(url.searchParams.get(sizeName) ?? 20), most),
    Number(url.searchParams.get("page") ?? 1),
  ];
  const shown = all.filter(({ isPublic }) => isPublic);
  url.searchParams.set("page", page + 1);
  return (
    all.length > 0 && {
      items: shown.slice((page - 1) * size, page * size),
      next: shown.length > page * size ? url.href : undefined,
    }
  );
}

function ownersReply(page, show) {
  if (!page) return json({ message: "Not Found" }, 404);
  return json(page.items.map(show), 200, page.next ? { link: `<${page.next}>; rel="next"` } : {});
}

const showOwned = ({ url, createdAt = 0, isFork = false }) => ({
  html_url: url,
  private: false,
  fork: isFork,
  created_at: toSecond(createdAt),
});

/** A page of a log. `names` are the forge's own parameters, and those that it lacks are ignored. */
function logOf(project, request, names, most) {
  const query = new URL(request.url).searchParams;
  const [from, size, until, firstParent] = ["from", "size", "until", "firstParent"].map((name) =>
    query.get(names[name]),
  );
  const tip = commitOf(project, from ?? "HEAD");
  const options = [
    `--max-count=${Math.min(Number(size ?? 20), most)}`,
    until && `--until=${until}`,
    firstParent && "--first-parent",
  ];
  return tip ? project.git.log(tip, ...options.filter(Boolean)) : [];
}

const showLogged = ({ id, date, parents, message }) => ({
  sha: id,
  commit: { committer: { date }, message },
  parents: parents.map((sha) => ({ sha })),
});

function githubApi(site, path, request) {
  const token = request.headers.get("authorization")?.replace(/^Bearer /, "");
  if (token && !site.tokens.has(token)) return json({ message: "Bad credentials" }, 401);
  if (path === "rate_limit") return json({ resources: {} });
  const { isAllowed, headers } = site.bucket(Boolean(token)).take();
  return withHeaders(
    isAllowed ? githubAnswer(site, path, request, token) : json({ message: "API rate limit exceeded" }, 403),
    headers,
  );
}

function githubAnswer(site, path, request, token) {
  const owner = /^(?:users|orgs)\/([^/]+)\/repos$/.exec(path)?.[1];
  if (owner) return ownersReply(ownersPage(site, owner, request, "per_page", 100), showOwned);
  const [, name, id, rest] = /^(?:repos\/([^/]+\/[^/]+)|repositories\/(\d+))(.*)$/.exec(path) ?? [];
  const moved = site.renamed.get(name?.toLowerCase());
  if (moved) return redirect(request.url.replace(`repos/${name}`, `repositories/${site.projects.indexOf(moved)}`));
  const project = id ? site.projects[id] : site.find(name);
  if (!project || !(project.isPublic || token)) return json({ message: "Not Found" }, 404);
  if (project.takenDownWith)
    return json({ message: "Repository access blocked", block: { reason: "dmca" } }, project.takenDownWith);
  if (rest === "/commits")
    return project.head
      ? json(logOf(project, request, { from: "sha", size: "per_page", until: "until" }, 100).map(showLogged))
      : json({ message: "Git Repository is empty." }, 409);
  if (rest.startsWith("/commits/")) {
    const sha = commitOf(project, rest.slice("/commits/".length));
    if (!sha) return json({ message: "No commit found for SHA" }, 422);
    return request.headers.get("accept").endsWith(".sha") ? text(sha) : json({ sha });
  }
  return json({
    full_name: project.path,
    private: !project.isPublic,
    visibility: project.isPublic ? "public" : "private",
    html_url: project.url,
    clone_url: withGit(project),
    created_at: toSecond(project.createdAt),
    pushed_at: toSecond(project.changedAt),
    size: project.head ? 12 : 0,
    default_branch: "main",
  });
}

const github = {
  api: (site) => (site.base === "https://github.com" ? "https://api.github.com/" : `${site.base}/api/v3/`),
  answer: githubApi,
  origin: plain,
  datesMoveOn: ["push"],
  needsGitSuffix: true,
  servesGitUnderFormerName: true,
  head: (site, project) =>
    meta("expected-hostname", new URL(site.base).host) +
    (project
      ? meta("octolytics-dimension-repository_nwo", project.path) +
        meta("octolytics-dimension-repository_public", project.isPublic)
      : ""),
};

const gitlab = {
  api: (site) => `${site.base}/api/v4/`,
  answer(site, path, request) {
    if (path === "version") return json({ message: "401 Unauthorized" }, 401);
    const [kind, id = "", ...rest] = path.split("/");
    const name = decodeURIComponent(id);
    const isUser = site.users.has(name);
    if (kind === "groups" && isUser) return json({ message: "404 Group Not Found" }, 404);
    if (kind === (isUser ? "users" : "groups") && rest[0] === "projects")
      return ownersReply(ownersPage(site, name, request, "per_page", 100), ({ url, isFork }) => ({
        web_url: url,
        visibility: "public",
        ...(isFork && !isUser && { forked_from_project: { id: 1 } }),
      }));
    if (kind === "groups")
      return site.isGroup(name) ? json({ id: 1, full_path: name }) : json({ message: "404 Group Not Found" }, 404);
    const moved = site.renamed.get(name.toLowerCase());
    if (moved) return redirect(request.url.replace(id, encodeURIComponent(moved.path)));
    const project = site.findPublic(name);
    if (!project) return json({ message: "404 Project Not Found" }, 404);
    if (rest.length === 2) {
      const log = logOf(
        project,
        request,
        { from: "ref_name", size: "per_page", until: "until", firstParent: "first_parent" },
        100,
      );
      return json(
        log.map(({ id, date, parents, message }) => ({
          id,
          committed_date: date,
          parent_ids: parents,
          title: message,
          message,
        })),
      );
    }
    if (rest.length === 3)
      return commitOf(project, rest[2])
        ? json({ id: commitOf(project, rest[2]) })
        : json({ message: "404 Commit Not Found" }, 404);
    return json({
      path_with_namespace: project.path,
      web_url: project.url,
      http_url_to_repo: project.origin,
      visibility: "public",
      ...(!project.hidesCode && { default_branch: "main" }),
      created_at: new Date(project.createdAt).toISOString(),
      last_activity_at: new Date(project.changedAt).toISOString(),
      ...(site.type === "heptapod" && { vcs_type: project.vcs === "hg" ? "hg_git" : "git" }),
    });
  },
  origin: (project) => (project.vcs === "hg" ? project.url : withGit(project)),
  datesMoveOn: ["push", "comment", "settings"],
  throttlesDate: true,
  head: (site) =>
    `<meta property="og:site_name" content="${site.type === "heptapod" ? "Heptapod" : "GitLab"}"><link rel="search" href="${subPath(site)}/search/opensearch.xml">`,
  body: (project, group) =>
    project ? `data-project-full-path="${project.path}"` : group ? `data-group-full-path="${group}"` : "",
};

const bitbucket = {
  api: () => "https://api.bitbucket.org/2.0/",
  answer(site, path, request) {
    const bucket = site.bucket();
    if (!bucket.take().isAllowed)
      return text("Rate limit exceeded", 429, {
        "x-ratelimit-reset": `${Math.ceil((bucket.resetAt - site.now()) / 1000)}`,
      });
    const workspace =
      /^repositories\/[^/]+$/.test(path) && ownersPage(site, path.split("/")[1], request, "pagelen", 100);
    if (workspace) {
      const values = workspace.items.map(({ url, isFork }) => ({
        is_private: false,
        links: { html: { href: url } },
        ...(isFork && { parent: {} }),
      }));
      return json({ values, next: workspace.next });
    }
    const [, name, rest] = /^repositories\/([^/]+\/[^/]+)(.*)$/.exec(path) ?? [];
    const project = site.findPublic(name);
    const asked = rest
      ?.replace(/^\/commit\//, "")
      .replace("/refs/branches/", "refs/heads/")
      .replace(/^\//, "");
    const hash = project && rest && commitOf(project, asked);
    if (!project || (rest && !hash))
      return json({ type: "error", error: { message: `Repository ${name} not found` } }, 404);
    if (rest) return json(rest.startsWith("/commit/") ? { hash } : { target: { hash } });
    return json({
      scm: "git",
      is_private: false,
      created_on: new Date(project.createdAt).toISOString().replace("Z", "000+00:00"),
      updated_on: new Date(project.changedAt).toISOString().replace("Z", "000+00:00"),
      mainbranch: { name: "main" },
      links: { html: { href: project.url }, clone: [{ name: "https", href: withGit(project) }] },
    });
  },
  origin: withGit,
  datesMoveOn: ["push", "settings"],
};

const gitea = {
  api: (site) => `${site.base}/api/v1/`,
  answer(site, path, request) {
    if (site.asksAllToSignIn) return json({ message: "Only signed in user is allowed to call APIs." }, 403);
    const owner = /^users\/([^/]+)\/repos$/.exec(path)?.[1];
    if (owner) return ownersReply(ownersPage(site, owner, request, "limit", 50), showOwned);
    if (path === "version" && site.type !== "gogs") return json({ version: "1.22.0" });
    const [, name, rest] = /^repos\/([^/]+\/[^/]+)(.*)$/.exec(path) ?? [];
    const project = site.findPublic(name);
    const moved = site.renamed.get(name?.toLowerCase());
    if (moved) return redirect(request.url.replace(name, moved.path), 307);
    if (project && rest && site.type === "gogs") return text("", 401);
    const sha = project && rest && commitOf(project, rest === "/commits" ? "HEAD" : rest.split("/").at(-1));
    if (!project || (rest && !sha)) return json({ message: "The target couldn't be found." }, 404);
    // Older releases have no `until`, and say nothing of it.
    if (rest === "/commits") return json(logOf(project, request, { from: "sha", size: "limit" }, 50).map(showLogged));
    if (rest) return json({ sha });
    return json({
      full_name: project.path,
      private: false,
      empty: !project.head,
      html_url: project.url,
      clone_url: withGit(project),
      default_branch: "main",
      created_at: toSecond(project.createdAt),
      updated_at: toSecond(project.changedAt),
      ...(site.type !== "gogs" && {
        internal: false,
        object_format_name: project.head?.length === 64 ? "sha256" : "sha1",
      }),
    });
  },
  origin: withGit,
  datesMoveOn: ["push", "settings"],
  head: (site) =>
    `${meta("keywords", `git,forge,${site.type}`)}<script>window.config = { appSubUrl: '${subPath(site).replaceAll("/", "\\/")}' };</script>`,
};

const gitee = {
  api: (site) => `${site.base}/api/v5/`,
  answer(site, path) {
    const [, name, rest] = /^repos\/([^/]+\/[^/]+)(.*)$/.exec(path) ?? [];
    const project = site.findPublic(name);
    if (!project) return json({ message: "Not Found Project" }, 404);
    if (rest.startsWith("/commits/")) {
      const sha = commitOf(project, rest.slice("/commits/".length));
      return sha ? json({ sha }) : json({ message: "Not Found Commit" }, 404);
    }
    if (rest) return json({ commit: { sha: commitOf(project, "HEAD") } });
    const pushed_at = toSecond(project.changedAt + 8 * 3_600_000).replace("Z", "+08:00");
    return json({
      html_url: withGit(project),
      private: false,
      public: true,
      internal: false,
      empty_repo: !project.head,
      default_branch: "main",
      pushed_at,
    });
  },
  origin: withGit,
  datesMoveOn: ["push"],
};

const pagure = {
  api: (site) => `${site.base}/api/0/`,
  answer(site, path) {
    if (path === "version") return json({ version: "0.31" });
    const project = site.findPublic(path.replace("/git/branches", ""));
    if (!project) return json({ error: "Project not found", error_code: "ENOPROJECT" }, 404);
    if (path.endsWith("/git/branches"))
      return json({ default: project.head ? { main: commitOf(project, "HEAD") } : {} });
    return json({
      fullname: project.path.replace(/^fork\//, "forks/"),
      date_modified: `${Math.floor(project.changedAt / 1000)}`,
    });
  },
  origin: (project) => project.url.replace("/fork/", "/forks/"),
  datesMoveOn: ["settings"],
  head: (site) => `<script defer src="${subPath(site)}/static/vendor/site.js"></script>`,
  content: '<div class="repo-body-container"></div>',
};

const sourcehut = {
  origin: plain,
  datesMoveOn: [],
  hidesWith: 404,
  head: (_, project) => (project ? meta("vcs", "git") + meta("forge:summary", project.url) : ""),
};

const sourceforge = {
  api: (site) => `${site.base}/rest/`,
  answer(site, path) {
    const mounts = site.projects.filter((project) => `${project.path}/`.startsWith(`${path.replace("/commits", "")}/`));
    const [first] = mounts;
    if (!first) return text("Not Found", 404);
    if (path.endsWith("/commits"))
      return json({ commits: [{ id: first.head, committed_date: toSecond(first.changedAt).replace("Z", "+00:00") }] });
    const tools = mounts.map((mount) => ({ name: mount.vcs, mount_point: mount.path.split("/")[2] }));
    return json({
      shortname: path.split("/")[1],
      private: false,
      tools: [{ name: "wiki", mount_point: "manual" }, ...tools],
    });
  },
  origin: ({ vcs, path }) => `${vcs === "hg" ? "http" : "https"}://${vcs}.code.sf.net/${path}`,
  gitBase: "https://git.code.sf.net",
  datesMoveOn: ["push"],
};

const huggingface = {
  api: (site) => `${site.base}/api/`,
  answer(site, path) {
    const [name, revision = "HEAD"] = path.replace(/^models\//, "").split("/revision/");
    const project = site.findPublic(name);
    if (!project) return json({ error: "Invalid username or password." }, 401);
    const sha = commitOf(project, revision);
    if (!sha && revision !== "HEAD") return json({ error: "Invalid rev id" }, 404);
    return json({
      id: project.path.split("/").slice(-2).join("/"),
      private: false,
      gated: false,
      sha,
      lastModified: toSecond(project.createdAt),
    });
  },
  origin: plain,
  datesMoveOn: [],
};

export const DIALECTS = {
  github,
  "github-enterprise": github,
  gitlab,
  heptapod: gitlab,
  bitbucket,
  gitea,
  forgejo: gitea,
  gogs: { ...gitea, head: (site) => meta("keywords", "go, git, self-hosted, gogs") + meta("_suburl", subPath(site)) },
  gitee,
  pagure,
  sourcehut,
  sourceforge,
  huggingface,
};
