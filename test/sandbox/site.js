import { Bucket, SlidingBucket } from "./bucket.js";
import { DIALECTS } from "./dialects.js";
import { list, page } from "./pages.js";
import { html, redirect, text } from "./replies.js";

const GIT_PATH = /^(.+?)(\.git)?\/(info\/refs|git-upload-pack)$/;

/** One install of a forge: its API, its git server and its pages. */
export class Site {
  projects = [];
  /** Projects by their former path, in lower case. */
  renamed = new Map();
  tokens = new Set();
  /** The owners that are people, where that matters. */
  users = new Set();
  /** How long a page's body trails its head. */
  bodyDelayMs = 0;
  pageHeaders = {};
  extraHead = "";
  asksAllToSignIn = false;
  /** As GitHub's does to a stranger who asks too often, git wants a password even for what is public. */
  throttlesGit = false;
  #buckets;
  #listings = new Map();

  constructor(base, type, now) {
    Object.assign(this, { base, type, now, dialect: DIALECTS[type] });
    this.#buckets = [60, 5000].map(
      (limit) => new (type === "bitbucket" ? SlidingBucket : Bucket)(limit, 3_600_000, now),
    );
  }

  /** GitHub's and Bitbucket's hourly quota. */
  bucket(hasToken = false) {
    return this.#buckets[Number(hasToken)];
  }

  find(path) {
    return this.projects.find((project) => project.path.toLowerCase() === path?.toLowerCase());
  }

  findPublic(path) {
    const project = this.find(path);
    return project?.isPublic ? project : undefined;
  }

  isGroup(path) {
    return this.projects.some((project) => project.path.startsWith(`${path}/`));
  }

  rename(project, path) {
    this.renamed.set(project.path.toLowerCase(), project);
    project.path = path;
  }

  remove(project) {
    this.projects = this.projects.filter((other) => other !== project);
  }

  /** Nothing if the request is not for this site. */
  serve(request) {
    const { origin, pathname } = new URL(request.url);
    const below = (root) =>
      root && `${origin}${pathname}/`.startsWith(root) ? (origin + pathname).slice(root.length) : undefined;
    const apiPath = below(this.dialect.api?.(this));
    if (apiPath !== undefined) return this.dialect.answer(this, apiPath, request);
    const git = GIT_PATH.exec(below(`${this.dialect.gitBase ?? this.base}/`) ?? "");
    if (git) return this.#serveGit(request, git);
    const pagePath = below(`${this.base}/`);
    return pagePath === undefined ? undefined : this.#servePage(pagePath.replace(/\/$/, ""));
  }

  async #serveGit(request, [, path, suffix, action]) {
    const moved = this.renamed.get(path.toLowerCase());
    if (moved && !this.dialect.servesGitUnderFormerName) return redirect(request.url.replace(path, moved.path));
    const isForkByPageName = this.type === "pagure" && path.startsWith("fork/");
    const project = this.findPublic(moved?.path ?? (this.type === "pagure" ? path.replace(/^forks\//, "fork/") : path));
    if (isForkByPageName || (this.dialect.needsGitSuffix && !suffix) || project?.vcs === "hg" || project?.vcs === "svn")
      return text("Not Found", 404);
    if (project?.takenDownWith) return text("Repository unavailable due to DMCA takedown.", 403);
    if (!project || project.hidesCode || this.asksAllToSignIn || this.throttlesGit)
      return text("Access denied", this.dialect.hidesWith ?? 401, { "www-authenticate": 'Basic realm="git"' });

    const protocol = request.headers.get("git-protocol") ?? "";
    const reply = (kind, body) =>
      new Response(body, { headers: { "content-type": `application/x-git-upload-pack-${kind}` } });
    if (action === "git-upload-pack")
      return reply("result", project.git.uploadPack(Buffer.from(await request.arrayBuffer()), protocol));
    return reply(
      "advertisement",
      Buffer.concat([Buffer.from("001e# service=git-upload-pack\n0000"), project.git.advertisement(protocol)]),
    );
  }

  /** The visitor is signed in, and so sees private repositories too. */
  #servePage(path) {
    const holds = (project) =>
      `${path.replace(/\.git$/, "")}/`.toLowerCase().startsWith(`${project.path}/`.toLowerCase());
    const project = this.projects.find(holds);
    const group = !project && this.isGroup(path) ? path : undefined;
    const exists = path === "" || group || (project && !project.missingPages.has(path.slice(project.path.length + 1)));
    const [head, body] = page({
      title: project?.path ?? (exists ? path || "Home" : "Page not found"),
      banner: this.base,
      head: (this.dialect.head?.(this, project) ?? "") + this.extraHead,
      bodyAttributes: this.dialect.body?.(project, group),
      content: (this.dialect.content ?? "") + (project?.head ? this.#files(project) : ""),
    });
    return html(
      this.bodyDelayMs ? trickle(head, body, this.bodyDelayMs) : head + body,
      project?.takenDownWith === 451 ? 451 : exists ? 200 : 404,
      this.pageHeaders,
    );
  }

  #files({ git, head }) {
    if (!this.#listings.has(head))
      this.#listings.set(
        head,
        list(
          git
            .text("ls-tree", "--name-only", head)
            .split("\n")
            .map((label) => ({ label })),
        ),
      );
    return this.#listings.get(head);
  }
}

function trickle(first, rest, delayMs) {
  let timer;
  return new ReadableStream({
    start(stream) {
      stream.enqueue(Buffer.from(first));
      timer = setTimeout(() => {
        stream.enqueue(Buffer.from(rest));
        stream.close();
      }, delayMs);
    },
    cancel: () => clearTimeout(timer),
  });
}
