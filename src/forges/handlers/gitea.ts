import * as v from "valibot";
import { OWNER_AND_NAME, reservedFirst } from "../grammar.ts";
import type { ForgeHandler } from "../handler.ts";
import { address, commitId, logPage, logQuery, optionalDate, optionalName, ownedPage, reading } from "../readers.ts";
import { type Grammar, PACKED, type RefKind, readScene, type Scene } from "../scene.ts";

const record = reading(
  v.object({
    html_url: address,
    clone_url: address,
    private: v.boolean(),
    internal: v.optional(v.boolean()),
    empty: v.optional(v.boolean()),
    mirror: v.optional(v.boolean()),
    updated_at: optionalDate,
    created_at: optionalDate,
    default_branch: optionalName,
    object_format_name: v.optional(v.string()),
  }),
  (reply) => ({
    url: reply.html_url,
    origin: reply.clone_url,
    isPublic: !reply.private && !reply.internal,
    // A mirror's date is that of its newest commit, which says nothing of when it arrived.
    changedAt: reply.mirror ? undefined : reply.updated_at,
    createdAt: reply.created_at,
    empty: reply.empty,
    sha256: reply.object_format_name === "sha256",
    defaultBranch: reply.default_branch,
  }),
);

const commit = v.object({ sha: commitId });
const BRIEFLY = "stat=false&verification=false&files=false";
const REF_KINDS: RefKind[] = ["branch", "tag", "commit"];

/** Gogs has these routes too. */
export const giteaGrammar: Grammar = {
  wiki: /^wiki(?:\/|$)/,
  commit: /^(?:commit|pulls\/\d+\/(?:commits|files))\/(?:\w+\.\.)?([0-9a-f]{4,64})(?:\.patch|\.diff)?$/i,
  release: [/^releases\/(?:tag|edit)\/(.+)/s, /^releases\/download\/(?!latest\/)(.+)\/[^/]+$/s],
  attachment: /^(?:releases\/download|attachments)\/./,
  tree: new RegExp(`^archive/(.+?)${PACKED}$`, "s"),
  code: /^(?:src|raw|media|blame|commits|find|_edit|_new|_upload|_delete)\/(.+)/s,
  lines: /^#[Ln](\d+)(?:-L?(\d+))?$/,
  isRendered: (rest, { searchParams }) =>
    /^src\/.+\.(?:md|markdown|mdown|mkd|org)$/is.test(rest) && searchParams.get("display") !== "source",
};

function scene(rest: string, page: URL): Scene | undefined {
  const [, view, kind, after] = /^(src|raw|media|blame|commits|find)\/(branch|tag|commit)\/(.+)/s.exec(rest) ?? [];
  const refKind = rest.startsWith("_") ? "branch" : REF_KINDS.find((each) => each === kind);
  return readScene(giteaGrammar, after ? `${view}/${after}` : rest, page, refKind);
}

export const gitea = {
  type: "gitea",
  name: "Gitea",
  webhook: { receiver: "gitea", settings: (url) => `${url}/settings/hooks` },
  pattern: OWNER_AND_NAME,
  reject: new RegExp(
    `${
      reservedFirst(`- .well-known admin api assets attachments avatar avatars captcha commits debug error explore ghost
    gitea-actions issues login metrics milestones new notifications org pulls raw repo repo-avatars search ssh_info user v2`)
        .source
    }|/-$`,
    "i",
  ),
  probe: "api/v1/version",
  setup(base, path) {
    const url = `${base}/${path}`;
    const api = `${base}/api/v1/repos/${path}`;
    return {
      url,
      origin: `${url}.git`,
      gitUrl: `${url}.git`,
      api: { url: api, reply: record },
      tip: () => ({
        url: `${api}/commits?limit=1&${BRIEFLY}`,
        reply: reading(v.array(commit), ([newest]) => ({ commit: newest?.sha })),
      }),
      commit: (name) => ({
        url: `${api}/git/commits/${encodeURIComponent(name)}?${BRIEFLY}`,
        reply: reading(commit, ({ sha }) => sha),
      }),
      history: {
        page: (from, until) => ({
          url: `${api}/commits?sha=${from}&${logQuery("limit", 50, until)}&${BRIEFLY}`,
          reply: logPage,
        }),
      },
    };
  },
  scene,
  owners: {
    pattern: /^([\w.-]+)$/,
    listings: (base, name) => ["orgs", "users"].map((kind) => `${base}/api/v1/${kind}/${name}/repos?limit=50`),
    page: ownedPage,
  },
  recognise(page) {
    const scripts = Array.from(page.querySelectorAll("script:not([src])"), (script) => script.textContent).join("\n");
    const subPath = /\bappSubUrl:\s*['"]([^'"]*)['"]/.exec(scripts)?.[1]?.replaceAll("\\/", "/");
    return subPath ?? (page.querySelector(".page-content.repository") ? "" : undefined);
  },
  versionExamples: {
    "/issues": ["default"],
    "/wiki": "wiki",
    "/src/branch/fix/x/src": ["fix/x", "src"],
    "/src/commit/1a2b3c4/a.c#L3-L9": ["1a2b3c4", "a.c", "3-9"],
    "/src/v1/a.c#n3": ["v1", "a.c", "3"],
    "/raw/tag/v1/a.c": ["v1", "a.c"],
    "/_edit/fix/x/a.c": ["fix/x", "a.c"],
    "/commits/tag/v1": ["v1"],
    "/commit/1a2b3c4.patch": ["1a2b3c4"],
    "/releases/tag/v1": ["v1"],
    "/releases/download/v1/loom.zip": ["v1"],
    "/archive/v1.tar.gz": ["v1"],
  },
  examples: {
    "/ada/loom/src/branch/main/card.go": "ada/loom",
    "/ada/loom.git": "ada/loom",
    "/ada/-/packages": null,
    "/explore/repos": null,
    "/user/login": null,
  },
} satisfies ForgeHandler;
