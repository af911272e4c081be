import * as v from "valibot";
import { datedCommit } from "../../base/git/listing.ts";
import { metaContent, pathBefore } from "../clues.ts";
import { anyOf, reservedFirst, startsWithSegments } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, commitId, logQuery, optionalDate, optionalName, reading } from "../readers.ts";
import { type Grammar, L_LINES, PACKED, readScene, type Scene, treeAt } from "../scene.ts";

const NEVER_A_NAME =
  "- badges blame blob builds commits create create_dir edit files find_file new preview raw refs tree update wikis";
/** Pages from before `/-/`. They are legal names too, so `/-/` or the page itself can overrule them. */
const OLD_PAGES = "activity branches commit compare issues merge_requests pipelines tags";

const FIRST = "[\\w.+-]+";
const NEXT = `/(?!${anyOf(NEVER_A_NAME)}(?:/|$))[\\w.+-]+`;
const UP_TO_DASH = `${FIRST}(?:${NEXT})+(?=/-(?:/|$))`;
const UP_TO_PAGE = `${FIRST}(?:${NEXT})+?(?=/${anyOf(`${NEVER_A_NAME} ${OLD_PAGES}`)}(?:/|$)|$)`;

const record = reading(
  v.object({
    web_url: address,
    http_url_to_repo: address,
    // Older releases leave it out, and then only show public projects to strangers.
    visibility: v.optional(v.string(), "public"),
    last_activity_at: optionalDate,
    created_at: optionalDate,
    default_branch: v.optional(optionalName),
    empty_repo: v.optional(v.boolean()),
    vcs_type: v.optional(v.picklist(["git", "hg", "hg_git"]), "git"),
  }),
  (reply) => ({
    url: reply.web_url,
    origin: reply.http_url_to_repo,
    isPublic: reply.visibility === "public",
    mayHideCode: reply.default_branch === undefined && !reply.empty_repo,
    vcs: reply.vcs_type === "git" ? ("git" as const) : ("hg" as const),
    changedAt: reply.last_activity_at,
    createdAt: reply.created_at,
    empty: reply.empty_repo,
    defaultBranch: reply.default_branch,
  }),
);

const commit = v.object({ id: commitId });

const log = reading(
  v.array(
    v.object({
      id: commitId,
      parent_ids: v.nullish(v.array(commitId), []),
      committed_date: optionalDate,
      message: optionalName,
    }),
  ),
  (items) =>
    items.map(({ id, parent_ids, committed_date, message }) => datedCommit(id, parent_ids, committed_date, message)),
);

const grammar: Grammar = {
  wiki: /^wikis(?:\/|$)/,
  commit: /^commit\/([^/]+?)(?:\.patch|\.diff|\/pipelines)?$/,
  release: /^(?:tags|releases)\/(?!new$|permalink\/)(.+?)(?:\/downloads\/.*|\/edit|\/release\/edit)?$/s,
  attachment: /^(?:releases\/.+\/downloads|uploads\/[0-9a-f]{32}|package_files|jobs\/(?:\d+\/)?artifacts)\/./s,
  tree: [
    /^archive\/(.+)\/[^/]+$/s,
    new RegExp(`^repository/(.+)/archive(?:${PACKED})?$`, "s"),
    /^(?:find_file|graphs|network)\/(.+?)(?:\/charts)?$/s,
  ],
  code: /^(?:tree|blob|blame|raw|edit|new|commits)\/(.+)/s,
  lines: L_LINES,
};

function scene(below: string, page: URL): Scene | undefined {
  const rest = below.replace(/^-\//, "");
  const query = page.searchParams;
  const name = query.get("commit_id");
  if (name && /^merge_requests\/\d+/.test(rest)) return { kind: "commit", name };
  if (rest.startsWith("repository/archive")) return treeAt(query.get("ref") ?? query.get("sha"));
  const refType = query.get("ref_type")?.toLowerCase();
  const found = readScene(grammar, rest, page, refType === "heads" ? "branch" : refType === "tags" ? "tag" : undefined);
  // A download can be of one folder.
  return found?.kind === "tree" ? { ...found, path: query.get("path") ?? "" } : found;
}

export const gitlab = {
  type: "gitlab",
  name: "GitLab",
  webhook: { receiver: "gitlab", settings: (url) => `${url}/-/hooks` },
  pattern: new RegExp(`^(${UP_TO_DASH}|${UP_TO_PAGE})`, "i"),
  reject: reservedFirst(`- .well-known admin api assets dashboard explore groups health_check help import jwt login o
    oauth profile projects public s search sitemap snippets unsubscribes uploads users v2`),
  probe: "api/v4/version",
  setup(base, path) {
    const url = `${base}/${path}`;
    const api = `${base}/api/v4/projects/${encodeURIComponent(path)}`;
    return {
      url,
      origin: `${url}.git`,
      gitUrl: `${url}.git`,
      api: { url: api, reply: record },
      groupUrl: `${base}/api/v4/groups/${encodeURIComponent(path)}?with_projects=false`,
      tip: () => ({
        url: `${api}/repository/commits?per_page=1`,
        reply: reading(v.array(commit), ([newest]) => ({ commit: newest?.id })),
      }),
      commit: (name) => ({
        url: `${api}/repository/commits/${encodeURIComponent(name)}`,
        reply: reading(commit, ({ id }) => id),
      }),
      history: {
        page: (from, until) => ({
          url: `${api}/repository/commits?ref_name=${from}&first_parent=true&${logQuery("per_page", 100, until)}`,
          reply: log,
        }),
        keepsToMainLine: true,
      },
    };
  },
  scene,
  owners: {
    // A subgroup's address can have a project's shape too. Only the forge can tell those apart.
    pattern: /^(?:groups\/([\w./+-]+?)(?:\/-\/.*)?|users\/([\w.-]+)(?:\/projects)?|([\w.-]+))$/,
    listings: (base, name) => [
      `${base}/api/v4/groups/${encodeURIComponent(name)}/projects?include_subgroups=true&with_shared=false&per_page=100`,
      `${base}/api/v4/users/${encodeURIComponent(name)}/projects?per_page=100`,
    ],
    hidesForks: (url) => url.includes("/api/v4/users/"),
    page: reading(
      v.array(
        v.object({
          web_url: address,
          visibility: v.optional(v.string(), "public"),
          forked_from_project: v.nullish(v.object({})),
        }),
      ),
      (items) => ({
        repositories: items.map((item) => ({
          url: item.web_url,
          isPublic: item.visibility === "public",
          isFork: Boolean(item.forked_from_project),
        })),
      }),
    ),
  },
  readPage({ gitlabProject, gitlabGroup }, pagePath) {
    if (gitlabProject) return startsWithSegments(pagePath, gitlabProject) ? { path: gitlabProject } : undefined;
    const beforeDash = pagePath.split("/-/")[0]?.toLowerCase();
    return gitlabGroup && beforeDash === gitlabGroup.toLowerCase() ? { isGroup: true } : undefined;
  },
  recognise(page, at) {
    const project = page.body.getAttribute("data-project-full-path");
    const projectAt = project ? at.pathname.toLowerCase().indexOf(`/${project.toLowerCase()}`) : -1;
    if (!project && metaContent(page, "og:site_name") !== "GitLab") return undefined;
    return (
      pathBefore("/search/opensearch.xml", page, 'link[rel="search"]', at) ??
      at.pathname.slice(0, Math.max(projectAt, 0))
    );
  },
  versionExamples: {
    "": "home",
    "/-/merge_requests/3/diffs": ["default"],
    "/-/releases/new": ["default"],
    "/-/wikis/home": "wiki",
    "/-/tree/fix/x/src?ref_type=heads": ["fix/x", "src"],
    "/-/blob/v1/a.c?ref_type=tags#L3-9": ["v1", "a.c", "3-9"],
    "/blob/v1/a.c": ["v1", "a.c"],
    "/-/raw/1a2b3c4/a.c": ["1a2b3c4", "a.c"],
    "/-/edit/fix/x/a.c": ["fix/x", "a.c"],
    "/-/commits/v1": ["v1"],
    "/-/graphs/fix/x/charts": ["fix/x"],
    "/-/commit/1a2b3c4.diff": ["1a2b3c4"],
    "/-/merge_requests/3/diffs?commit_id=1a2b3c4": ["1a2b3c4"],
    "/-/tags/v1": ["v1"],
    "/-/releases/v1/downloads/bin/solver": ["v1"],
    "/-/archive/v1/solver-v1.tar.gz?path=src": ["v1", "src"],
    "/-/repository/archive.zip?ref=v1": ["v1"],
  },
  examples: {
    "/lab/solver": "lab/solver",
    "/lab/physics/fluids/solver.git": "lab/physics/fluids/solver",
    "/lab/physics/solver/-/blob/main/tree/a.py": "lab/physics/solver",
    "/lab/solver/tree/main/src": "lab/solver",
    "/lab/solver/issues": "lab/solver",
    "/lab/physics/issues/-/tags": "lab/physics/issues",
    "/explorers/maps": "explorers/maps",
    "/lab": null,
    "/lab/-/issues": null,
    "/groups/lab/physics/-/issues": null,
  },
} satisfies ForgeHandler;
