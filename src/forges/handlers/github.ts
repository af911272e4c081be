import reservedNames from "github-reserved-names/reserved-names.json";
import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst, startsWithSegments, withoutGitSuffix } from "../grammar.ts";
import type { Access, Endpoint, ForgeHandler, Owners } from "../handler.ts";
import { address, commitId, logPage, logQuery, optionalDate, optionalName, ownedPage, reading } from "../readers.ts";
import { type Grammar, L_LINES, PACKED, readScene } from "../scene.ts";

const record = reading(
  v.object({
    html_url: address,
    private: v.boolean(),
    visibility: v.optional(v.string(), "public"),
    pushed_at: optionalDate,
    created_at: optionalDate,
    size: v.optional(v.number()),
    default_branch: optionalName,
  }),
  (reply) => ({
    url: reply.html_url,
    origin: reply.html_url,
    isPublic: !reply.private && reply.visibility === "public",
    // A fork inherits its parent's date, which can be older than the fork.
    changedAt: reply.pushed_at && Math.max(reply.pushed_at, reply.created_at ?? 0),
    createdAt: reply.created_at,
    empty: reply.size === 0 ? ("perhaps" as const) : false,
    defaultBranch: reply.default_branch,
  }),
);

const tip = reading(v.array(v.object({ sha: commitId })), ([newest]) => ({ commit: newest?.sha }));

export function githubAccess(base: string, path: string, apiRoot: string): Access {
  const url = `${base}/${path}`;
  const api = `${apiRoot}/repos/${path}`;
  // Asked for as JSON, a commit comes with its whole diff.
  const commit = (name: string): Endpoint<string> => ({
    url: `${api}/commits/${encodeURIComponent(name)}`,
    accept: "application/vnd.github.VERSION.sha",
    format: "text",
    reply: v.pipe(
      v.string(),
      v.transform((text) => /^(?:\s*\{\s*"sha"\s*:\s*")?([0-9a-f]{40})\b/.exec(text)?.[1]),
      commitId,
    ),
  });
  return {
    url,
    origin: url,
    gitUrl: `${url}.git`,
    api: { url: api, reply: record },
    tip: () => ({ url: `${api}/commits?per_page=1`, reply: tip }),
    commit,
    history: {
      page: (from, until) => ({
        url: `${api}/commits?sha=${from}&${logQuery("per_page", 100, until)}`,
        reply: logPage,
      }),
    },
  };
}

export const githubOwners = (apiRootOf: (base: string) => string): Owners => ({
  pattern: /^(?:orgs\/([\w-]+)(?:\/repositories)?|([\w-]+))$/,
  listings: (base, name) => ["users", "orgs"].map((kind) => `${apiRootOf(base)}/${kind}/${name}/repos?per_page=100`),
  page: ownedPage,
});

/** Gitee has the same routes. */
export const githubGrammar: Grammar = {
  wiki: /^wikis?(?:\/|$)/,
  commit: [
    /^commit\/(.+?)(?:\.patch|\.diff)?$/s,
    /^pull\/\d+\/(?:commits|changes|files)\/(?:\w+\.\.)?([0-9a-f]{4,64})$/i,
  ],
  release: [
    /^releases\/(?:tag|edit)\/(.+)/s,
    /^releases\/download\/(.+)\/[^/]+$/s,
    /^releases\/(?!(?:latest|new|tag)$)([^/]+)$/,
  ],
  attachment: /^(?:releases\/(?:latest\/)?download|(?:files|assets)\/\d+)\/./,
  tree: [new RegExp(`^(?:repository/)?archive/(.+?)${PACKED}$`, "s"), /^(?:tarball|zipball|find)\/(.+)/s],
  code: /^(?:tree|blob|blame|raw|edit|delete|new|upload|commits)\/(.+)/s,
  lines: L_LINES,
};

export const github = {
  type: "github",
  name: "GitHub",
  webhook: { receiver: "github", settings: (url) => `${url}/settings/hooks` },
  pattern: OWNER_AND_NAME,
  reject: reservedFirst(`${reservedNames.join(" ")} codespaces enterprises shop solutions`),
  dateMovesOnEveryPush: true,
  twinIsRare: true,
  apiCallsAnHour: 60,
  setup: (base, path) => githubAccess(base, path, "https://api.github.com"),
  owners: githubOwners(() => "https://api.github.com"),
  scene: (rest, page) => readScene(githubGrammar, rest, page),
  readPage({ githubRepository: path, githubPublic }, pagePath) {
    // After a navigation without a load, the metas may still describe the previous repository.
    const inAddress = withoutGitSuffix(OWNER_AND_NAME.exec(pagePath)?.[1] ?? "");
    if (!path || !OWNER_AND_NAME.test(path) || !startsWithSegments(inAddress, path)) return undefined;
    if (githubPublic !== "true" && githubPublic !== "false") return { path };
    return { path, visibility: githubPublic === "true" ? "public" : "private" };
  },
  versionExamples: {
    "": "home",
    "/issues/4": ["default"],
    "/compare/v1...main": ["default"],
    "/releases/latest": ["default"],
    "/wiki/Home": "wiki",
    "/tree/fix/x/src": ["fix/x", "src"],
    "/blob/1a2b3c4/a.c#L3C2-L9C7": ["1a2b3c4", "a.c", "3-9"],
    "/blame/v1/a.c#L3": ["v1", "a.c", "3"],
    "/raw/refs/heads/fix/x/a.c": ["fix/x", "a.c"],
    "/edit/fix/x/a.c": ["fix/x", "a.c"],
    "/commits/v1": ["v1"],
    "/commits/v1/a.c": ["v1", "a.c"],
    "/find/v1": ["v1"],
    "/commit/1a2b3c4.patch": ["1a2b3c4"],
    "/pull/4/commits/1a2b3c4": ["1a2b3c4"],
    "/releases/tag/v1": ["v1"],
    "/releases/v1": ["v1"],
    "/releases/download/v1/engine.zip": ["v1"],
    "/archive/refs/tags/v1.tar.gz": ["v1"],
    "/archive/1a2b3c4.zip": ["1a2b3c4"],
    "/tarball/fix/x": ["fix/x"],
  },
  examples: {
    "/ada/engine": "ada/engine",
    "/Ada/Engine.git?tab=readme#top": "Ada/Engine",
    "/ada/engine/blob/main/src/mill.c": "ada/engine",
    "/appsmithorg/appsmith": "appsmithorg/appsmith",
    "/ada/settings": "ada/settings",
    "/ada": null,
    "/Settings/profile": null,
    "/orgs/analytical/people": null,
  },
} satisfies ForgeHandler;
