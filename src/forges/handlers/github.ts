import reservedNames from "github-reserved-names/reserved-names.json";
import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst, startsWithSegments, withoutGitSuffix } from "../grammar.ts";
import type { Access, Endpoint, ForgeHandler } from "../handler.ts";
import { address, commitId, optionalDate, optionalName, reading } from "../readers.ts";
import { L_LINES, readScene } from "../scene.ts";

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
    empty: reply.size === 0 ? ("perhaps" as const) : false,
    defaultBranch: reply.default_branch,
  }),
);

export function githubAccess(base: string, path: string, apiRoot: string): Access {
  const url = `${base}/${path}`;
  const api = `${apiRoot}/repos/${path}`;
  const tip = reading(v.array(v.object({ sha: commitId })), ([newest]) => ({ commit: newest?.sha }));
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
  };
}

const grammar = {
  commit: /^(?:commit|pull\/\d+\/(?:commits|changes))\/([0-9a-f]{4,64})$/i,
  release: /^releases\/tag\/(.+)/s,
  code: /^(?:tree|blob|blame)\/(.+)/s,
  lines: L_LINES,
};

export const github = {
  type: "github",
  name: "GitHub",
  pattern: OWNER_AND_NAME,
  reject: reservedFirst(`${reservedNames.join(" ")} codespaces enterprises shop solutions`),
  dateMovesOnEveryPush: true,
  twinIsRare: true,
  setup: (base, path) => githubAccess(base, path, "https://api.github.com"),
  scene: (rest, page) => readScene(grammar, rest, page),
  readPage({ githubRepository: path, githubPublic }, pagePath) {
    // After a navigation without a load, the metas may still describe the previous repository.
    const inAddress = withoutGitSuffix(OWNER_AND_NAME.exec(pagePath)?.[1] ?? "");
    if (!path || !OWNER_AND_NAME.test(path) || !startsWithSegments(inAddress, path)) return undefined;
    if (githubPublic !== "true" && githubPublic !== "false") return { path };
    return { path, visibility: githubPublic === "true" ? "public" : "private" };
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
