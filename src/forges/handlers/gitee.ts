import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst, withoutGitSuffix } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, commitId, optionalDate, optionalName, reading } from "../readers.ts";
import { readScene } from "../scene.ts";
import { githubGrammar } from "./github.ts";

const record = reading(
  v.object({
    html_url: v.pipe(address, v.transform(withoutGitSuffix)),
    private: v.boolean(),
    internal: v.optional(v.boolean()),
    empty_repo: v.optional(v.boolean()),
    pushed_at: optionalDate,
    default_branch: optionalName,
  }),
  (reply) => ({
    url: reply.html_url,
    origin: `${reply.html_url}.git`,
    isPublic: !reply.private && !reply.internal,
    changedAt: reply.pushed_at,
    empty: reply.empty_repo,
    defaultBranch: reply.default_branch,
  }),
);

const tip = reading(v.object({ commit: v.object({ sha: commitId }) }), ({ commit }) => ({ commit: commit.sha }));

export const gitee: ForgeHandler = {
  type: "gitee",
  name: "Gitee",
  pattern: OWNER_AND_NAME,
  reject: reservedFirst(
    "api dashboard enterprises explore help login notifications oauth organizations profile projects search signup",
  ),
  setup(base, path) {
    const gitUrl = `${base}/${path}.git`;
    const api = `${base}/api/v5/repos/${path}`;
    return {
      url: `${base}/${path}`,
      origin: gitUrl,
      gitUrl,
      api: { url: api, reply: record },
      tip: ({ defaultBranch }) =>
        defaultBranch ? { url: `${api}/branches/${encodeURIComponent(defaultBranch)}`, reply: tip } : undefined,
      commit: (name) => ({
        url: `${api}/commits/${encodeURIComponent(name)}`,
        reply: reading(v.object({ sha: commitId }), ({ sha }) => sha),
      }),
    };
  },
  scene: (rest, page) => readScene(githubGrammar, rest, page),
  versionExamples: {
    "/issues": ["default"],
    "/wikis/Home": "wiki",
    "/tree/fix/x/src": ["fix/x", "src"],
    "/blob/v1/a.c#L3-L9": ["v1", "a.c", "3-9"],
    "/raw/v1/a.c": ["v1", "a.c"],
    "/commits/v1": ["v1"],
    "/commit/1a2b3c4": ["1a2b3c4"],
    "/releases/tag/v1": ["v1"],
    "/repository/archive/v1.zip": ["v1"],
  },
  examples: { "/lin/abacus/blob/v1/main.go": "lin/abacus", "/explore/all": null },
};
