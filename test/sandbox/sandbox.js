import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Archive } from "./archive.js";
import { ARCHIVE_HOST, serveArchive } from "./archive-api.js";
import { GitRepository } from "./git.js";
import { Project } from "./project.js";
import { REGISTRY_HOSTS, Registries } from "./registries.js";
import { botWall, html } from "./replies.js";
import { Site } from "./site.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const PUBLIC_SITES = {
  "github.com": "github",
  "gitlab.com": "gitlab",
  "bitbucket.org": "bitbucket",
  "codeberg.org": "forgejo",
  "gitea.com": "gitea",
  "pagure.io": "pagure",
  "gitee.com": "gitee",
  "git.sr.ht": "sourcehut",
  "foss.heptapod.net": "heptapod",
  "sourceforge.net": "sourceforge",
  "huggingface.co": "huggingface",
};

/** Forges, registries and an archive under their real host names. Nothing is ever forwarded anywhere. */
export class Sandbox {
  folder = mkdtempSync(join(tmpdir(), "heirloom-sandbox-"));
  /** Every request that reached a host of the sandbox, and those for any other. */
  log = [];
  strays = [];
  isOffline = false;
  /** Added to every request but a page's. */
  latencyMs = 0;
  /** The most requests that one host has had under way. */
  mostAtOnce = 0;
  #atOnce = new Map();
  #skipped = 0;
  #intercepts = [];
  #repositories = 0;

  now = () => Date.now() + this.#skipped;

  constructor() {
    this.sites = Object.entries(PUBLIC_SITES).map(([host, type]) => new Site(`https://${host}`, type, this.now));
    const findProject = (origin) => {
      const bare = (address) => address.replace(/\.git$/, "").toLowerCase();
      return this.sites.flatMap((site) => site.projects).find((project) => bare(project.origin) === bare(origin));
    };
    this.archive = new Archive({ objects: this.newGitRepository(), now: this.now, findProject });
    this.registries = new Registries(this.archive, this.now);
  }

  skip(ms) {
    this.#skipped += ms;
  }

  newGitRepository(options) {
    return new GitRepository(join(this.folder, `${this.#repositories++}.git`), options);
  }

  addSite(base, type) {
    this.sites.unshift(new Site(base, type, this.now));
    return this.sites[0];
  }

  siteAt(url) {
    return this.sites.find(({ base }) => `${url}/`.startsWith(`${base}/`));
  }

  /** Its one commit is a month old. With `files: null` it has none. */
  addProject(url, { files = { "README.md": `# ${url}\n` }, sha256, ...traits } = {}) {
    const site = this.siteAt(url);
    const project = Object.assign(
      new Project(site, url.slice(site.base.length + 1), this.newGitRepository({ sha256 })),
      traits,
    );
    if (files) project.head = project.git.commit(files);
    site.projects.push(project);
    return project;
  }

  addFork(parent, url) {
    const fork = this.addProject(url, { files: null, isFork: true, head: parent.head });
    fork.git.change(["fetch", "--quiet", parent.git.folder, "refs/*:refs/*"]);
    return fork;
  }

  /** A project that was visited yesterday, and has not changed since. */
  addArchived(url, options) {
    const project = this.addProject(url, options);
    this.archive.visit(project, { date: this.now() - DAY });
    return project;
  }

  /** Answers in the sandbox's place where `pattern` matches "METHOD url". Returns the way to stop. */
  intercept(pattern, respond) {
    const entry = { pattern, respond };
    this.#intercepts.unshift(entry);
    return () => {
      this.#intercepts = this.#intercepts.filter((other) => other !== entry);
    };
  }

  /** Anubis's default policy: whatever calls itself Mozilla is challenged. The visitor's own pages have passed. */
  addBotFilter(host) {
    const isChallenged = ({ headers }) =>
      headers.get("user-agent")?.includes("Mozilla") && !headers.get("accept")?.startsWith("text/html");
    return this.intercept(new RegExp(`^\\w+ https://${host}/`), (request, serve) =>
      isChallenged(request) ? botWall() : serve(),
    );
  }

  /** Serves matching requests at once, but keeps their replies back until the returned function is called. */
  holdReplies(pattern) {
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    const stop = this.intercept(pattern, async (_, serve) => {
      const response = await serve();
      await released;
      return response;
    });
    return () => {
      stop();
      release();
    };
  }

  /** The requests, other than for pages, whose "METHOD url" matches. */
  calls(pattern = /./) {
    return this.log.filter(({ line, isPage }) => !isPage && pattern.test(line));
  }

  /** Rejects, as a dead connection would, when offline or for a host that the sandbox does not have. */
  async handle(request) {
    const line = `${request.method} ${request.url}`;
    const isPage = request.headers.get("accept")?.startsWith("text/html") ?? false;
    const entry = { line, url: request.url, isPage, headers: Object.fromEntries(request.headers) };
    const intercept = this.#intercepts.find(({ pattern }) => pattern.test(line));
    const isKnown = intercept || this.#hosts().has(new URL(request.url).host);
    if (this.isOffline) throw new TypeError("offline");
    (isKnown ? this.log : this.strays).push(entry);
    if (!isKnown) throw new TypeError("no such host");

    const { host } = new URL(request.url);
    this.#atOnce.set(host, (this.#atOnce.get(host) ?? 0) + 1);
    this.mostAtOnce = Math.max(this.mostAtOnce, this.#atOnce.get(host));
    const delay = isPage || !this.latencyMs ? undefined : pause(this.latencyMs);
    const response = await (intercept ? intercept.respond(request, () => this.#serve(request)) : this.#serve(request));
    await delay;
    if (!response.headers.has("date")) response.headers.set("date", new Date(this.now()).toUTCString());
    this.#atOnce.set(host, this.#atOnce.get(host) - 1);
    return response;
  }

  #hosts() {
    const addresses = this.sites.flatMap((site) => [site.base, site.dialect.api?.(site), site.dialect.gitBase]);
    return new Set([
      ARCHIVE_HOST,
      ...REGISTRY_HOSTS,
      ...addresses.filter(Boolean).map((address) => new URL(address).host),
    ]);
  }

  #serve(request) {
    if (new URL(request.url).host === ARCHIVE_HOST) return serveArchive(this.archive, request);
    if (REGISTRY_HOSTS.includes(new URL(request.url).host)) return this.registries.serve(request);
    for (const site of this.sites) {
      const response = site.serve(request);
      if (response) return response;
    }
    return html("<!doctype html><title>Not Found</title>", 404);
  }

  /** `fetch` without a socket, for tests that run the product's code in this process. */
  fetch = async (url, init) => {
    const aborted = new Promise((_, reject) =>
      init?.signal?.addEventListener("abort", () => reject(init.signal.reason)),
    );
    aborted.catch(() => undefined);
    const response = await Promise.race([this.handle(new Request(url, init)), aborted]);
    const location = response.headers.get("location");
    return location ? this.fetch(new URL(location, url).href, init) : response;
  };

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
