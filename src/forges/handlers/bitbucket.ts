import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, commitId, optionalDate, reading } from "../readers.ts";
import { readScene } from "../scene.ts";

const record = reading(
  v.object({
    is_private: v.boolean(),
    updated_on: optionalDate,
    mainbranch: v.nullish(v.object({ name: v.string() })),
    links: v.object({ html: v.object({ href: address }) }),
  }),
  (reply) => ({
    url: reply.links.html.href,
    origin: `${reply.links.html.href}.git`,
    isPublic: !reply.is_private,
    changedAt: reply.updated_on,
    defaultBranch: reply.mainbranch?.name,
  }),
);

const commit = v.object({ hash: commitId });

const grammar = {
  commit: /^commits\/([0-9a-f]{4,64})$/i,
  release: /^commits\/tag\/(.+)/s,
  code: /^(?:src|annotate)\/(.+)/s,
  // The older form has the file's name in place of `lines`.
  lines: /^#[^:]+-(\d+)(?::(\d+))?$/,
};

export const bitbucket: ForgeHandler = {
  type: "bitbucket",
  name: "Bitbucket",
  pattern: OWNER_AND_NAME,
  reject: new RegExp(
    `${reservedFirst("account api blog dashboard product repo site snippets socialauth support").source}|/workspace$`,
    "i",
  ),
  setup(base, path) {
    const url = `${base}/${path}`;
    const api = `https://api.bitbucket.org/2.0/repositories/${path}`;
    const tip = reading(v.object({ target: commit }), ({ target }) => ({ commit: target.hash }));
    return {
      url,
      origin: `${url}.git`,
      gitUrl: `${url}.git`,
      api: { url: api, reply: record },
      tip: ({ defaultBranch }) =>
        defaultBranch ? { url: `${api}/refs/branches/${encodeURIComponent(defaultBranch)}`, reply: tip } : undefined,
      commit: (name) => ({
        url: `${api}/commit/${encodeURIComponent(name)}`,
        reply: reading(commit, ({ hash }) => hash),
      }),
    };
  },
  scene: (rest, page) => readScene(grammar, rest, page),
  examples: {
    "/team/atlas/src/main/README.md": "team/atlas",
    "/team/atlas.git": "team/atlas",
    "/team/workspace/projects/MAP": null,
    "/dashboard/overview": null,
  },
};
