import * as v from "valibot";
import { decodePath } from "../../base/text/addresses.ts";
import { OWNER_AND_NAME, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, advertisedOrigin, commitId, optionalDate, optionalName, reading } from "../readers.ts";
import { type Grammar, PACKED, readScene, type Scene, treeAt } from "../scene.ts";

const record = reading(
  v.object({
    is_private: v.boolean(),
    updated_on: optionalDate,
    created_on: optionalDate,
    mainbranch: v.nullish(v.object({ name: v.string() })),
    links: v.object({ html: v.object({ href: address }) }),
  }),
  (reply) => ({
    url: reply.links.html.href,
    origin: `${reply.links.html.href}.git`,
    isPublic: !reply.is_private,
    changedAt: reply.updated_on,
    createdAt: reply.created_on,
    defaultBranch: reply.mainbranch?.name,
  }),
);

const owned = reading(
  v.object({
    is_private: v.optional(v.boolean(), false),
    parent: v.nullish(v.object({})),
    links: v.object({
      html: v.optional(v.object({ href: address })),
      clone: v.optional(v.array(v.object({ href: v.string() })), []),
    }),
  }),
  ({ is_private, parent, links }) => ({
    url: links.html?.href ?? advertisedOrigin(links.clone.map(({ href }) => href)) ?? "",
    isPublic: !is_private,
    isFork: Boolean(parent),
  }),
);

const commit = v.object({ hash: commitId });
const ref = v.object({ target: commit });

const grammar: Grammar = {
  wiki: /^wiki(?:\/|$)/,
  commit: /^(?:commits|changeset|pull-requests\/\d+\/commits)\/([0-9a-f]{4,64})(?:\/raw)?$/i,
  release: /^commits\/tag\/(.+)/s,
  attachment: /^downloads\/./,
  tree: [/^(?:commits\/)?branch\/(.+)/s, new RegExp(`^get/(.+?)${PACKED}$`, "s")],
  code: /^(?:src|annotate|raw|history-node)\/(.+)/s,
  lines: /^#.+-(\d+)(?::(\d+))?$/,
};

function scene(rest: string, page: URL): Scene | undefined {
  if (/^(?:src|overview)?$/.test(rest)) {
    const at = page.searchParams.get("at");
    return at ? treeAt(at) : { kind: "home" };
  }
  const found = readScene(grammar, rest, page, /^(?:commits\/)?branch\//.test(rest) ? "branch" : undefined);
  // A heading's anchor can end in a number too. Lines follow `lines`, or in the older forms `cl` or the file's name.
  const label = decodePath(page.hash.slice(1, page.hash.lastIndexOf("-")));
  const selectsLines = ["lines", "cl", rest.split("/").at(-1)].includes(label);
  return found?.kind === "code" && !selectsLines ? { ...found, lines: undefined } : found;
}

export const bitbucket: ForgeHandler = {
  type: "bitbucket",
  name: "Bitbucket",
  apiCallsAnHour: 60,
  webhook: { receiver: "bitbucket", settings: (url) => `${url}/admin/webhooks` },
  pattern: OWNER_AND_NAME,
  reject: new RegExp(
    `${reservedFirst("account api blog dashboard product repo site snippets socialauth support").source}|/workspace$`,
    "i",
  ),
  setup(base, path) {
    const url = `${base}/${path}`;
    const api = `https://api.bitbucket.org/2.0/repositories/${path}`;
    const tip = reading(ref, ({ target }) => ({ commit: target.hash }));
    return {
      url,
      origin: `${url}.git`,
      gitUrl: `${url}.git`,
      api: { url: api, reply: record },
      tip: ({ defaultBranch }) =>
        defaultBranch ? { url: `${api}/refs/branches/${encodeURIComponent(defaultBranch)}`, reply: tip } : undefined,
      commit(name) {
        const [, kind, short] = /^refs\/(heads|tags)\/(.+)/s.exec(name) ?? [];
        if (!short)
          return { url: `${api}/commit/${encodeURIComponent(name)}`, reply: reading(commit, ({ hash }) => hash) };
        const url = `${api}/refs/${kind === "heads" ? "branches" : "tags"}/${encodeURIComponent(short)}`;
        return { url, reply: reading(ref, ({ target }) => target.hash) };
      },
    };
  },
  scene,
  owners: {
    pattern: /^([\w.-]+)(?:\/workspace(?:\/.*)?)?$/,
    listings: (_, name) => [`https://api.bitbucket.org/2.0/repositories/${name}?pagelen=100`],
    page: reading(v.object({ values: v.array(owned), next: optionalName }), ({ values, next }) => ({
      repositories: values,
      next,
    })),
  },
  versionExamples: {
    "/src": "home",
    "/pull-requests/3": ["default"],
    "/wiki/Home": "wiki",
    "/src/?at=v1": ["v1"],
    "/src/fix/x/a.c#lines-3:9": ["fix/x", "a.c", "3-9"],
    "/src/v1/a.c#a.c-3": ["v1", "a.c", "3"],
    "/src/v1/README.md#markdown-header-python-3": ["v1", "README.md"],
    "/raw/1a2b3c4/a.c": ["1a2b3c4", "a.c"],
    "/branch/fix/x": ["fix/x"],
    "/commits/branch/fix/x": ["fix/x"],
    "/commits/tag/v1": ["v1"],
    "/commits/1a2b3c4": ["1a2b3c4"],
    "/get/v1.tar.bz2": ["v1"],
  },
  examples: {
    "/team/atlas/src/main/README.md": "team/atlas",
    "/team/atlas.git": "team/atlas",
    "/team/workspace/projects/MAP": null,
    "/dashboard/overview": null,
  },
};
