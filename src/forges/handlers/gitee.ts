import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst, withoutGitSuffix } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, commitId, optionalDate, optionalName, reading } from "../readers.ts";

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
    };
  },
  examples: { "/lin/abacus/blob/v1/main.go": "lin/abacus", "/explore/all": null },
};
